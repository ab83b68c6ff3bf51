# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "opentelemetry-instrumentation-genai-openai==1.3b0",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from opentelemetry.instrumentation.genai.openai import OpenAIInstrumentor

from apps import openai_sdk
from otel import start_logging, start_tracing

OpenAIInstrumentor().instrument(tracer_provider=start_tracing(), logger_provider=start_logging())
openai_sdk.play()
