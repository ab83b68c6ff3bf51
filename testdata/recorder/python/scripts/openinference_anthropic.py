# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-anthropic==3.1.0",
#   "anthropic==2.25.0",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.anthropic import AnthropicInstrumentor

from apps import anthropic_sdk
from openinference_setup import trace

trace(anthropic_sdk.play, AnthropicInstrumentor())
