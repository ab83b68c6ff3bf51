# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-openai==0.1.81",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation import using_attributes
from openinference.instrumentation.openai import OpenAIInstrumentor

import scenario as s
from apps import openai_sdk
from otel import start_tracing

OpenAIInstrumentor().instrument(tracer_provider=start_tracing())
with using_attributes(session_id=s.SESSION, user_id=s.USER):
    openai_sdk.play()
