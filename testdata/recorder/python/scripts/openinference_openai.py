# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-openai==0.1.81",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.openai import OpenAIInstrumentor

from apps import openai_sdk
from openinference_setup import trace

trace(openai_sdk.play, OpenAIInstrumentor())
