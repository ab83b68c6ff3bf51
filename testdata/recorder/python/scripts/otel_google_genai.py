# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "opentelemetry-instrumentation-google-genai==1.3b0",
#   "google-genai==2.34.0",  # The instrumentation refuses version 3.
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
import base64

from google import genai
from google.genai import types
from opentelemetry.instrumentation.google_genai import GoogleGenAiSdkInstrumentor

import scenario as s
from otel import start_logging, start_tracing

start_tracing()
start_logging()
GoogleGenAiSdkInstrumentor().instrument()

client = genai.Client(api_key=s.API_KEY, http_options=types.HttpOptions(base_url=s.URL))


def request(contents: object, *tools: object) -> dict[str, object]:
    config = types.GenerateContentConfig(system_instruction=s.SYSTEM, tools=list(tools) or None)
    return {"model": s.MODELS["gemini"], "contents": contents, "config": config}


# Given Python functions, the SDK runs the tool loop itself.
for prompt in s.TOOL_PROMPTS:
    client.models.generate_content(**request(prompt, *s.TOOLS.values()))
list(client.models.generate_content_stream(**request(s.PROMPTS["stream"])))
image = types.Part.from_bytes(data=base64.b64decode(s.IMAGE), mime_type="image/png")
client.models.generate_content(**request([s.PROMPTS["image"], image], types.Tool(url_context=types.UrlContext())))
with s.may_fail():
    client.models.generate_content(**request(s.PROMPTS["refused"]))
