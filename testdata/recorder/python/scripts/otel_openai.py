# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "opentelemetry-instrumentation-openai-v2==2.4b0",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
#   "httpx==0.29.0",  # Imported by the instrumentation, which does not declare it.
#   "opentelemetry-util-genai==0.4b0",  # Later ones break the default mode, or the import.
# ]
# ///
from opentelemetry.instrumentation.openai_v2 import OpenAIInstrumentor

from apps import openai_sdk
from otel import start_logging, start_tracing

OpenAIInstrumentor().instrument(tracer_provider=start_tracing(), logger_provider=start_logging())
openai_sdk.play()
