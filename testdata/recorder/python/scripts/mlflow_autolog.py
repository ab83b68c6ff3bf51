# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "mlflow-tracing==3.18.2",
#   "anthropic==2.25.0",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
"""The argument names the provider."""

import os
import sys

import mlflow

import scenario as s
from apps import anthropic_sdk, openai_sdk

os.environ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = f"{s.URL}/v1/traces"
mlflow.set_tracking_uri(s.URL)  # The default, a local store, is not part of mlflow-tracing.
mlflow.openai.autolog()
mlflow.anthropic.autolog()
s.TOOLS.update({name: mlflow.trace(tool, span_type="TOOL") for name, tool in s.TOOLS.items()})


@mlflow.trace(span_type="AGENT")
def weather_agent() -> None:
    mlflow.update_current_trace(session_id=s.SESSION, user=s.USER)
    {"openai": openai_sdk, "anthropic": anthropic_sdk}[sys.argv[1]].play()


weather_agent()
