# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-bedrock==0.1.61",
#   "boto3==1.45.8",
#   "opentelemetry-sdk==1.46.2",
#   "opentelemetry-exporter-otlp-proto-http==1.46.2",
# ]
# ///
from openinference.instrumentation.bedrock import BedrockInstrumentor

from apps import bedrock_converse
from openinference_setup import trace

trace(bedrock_converse.play, BedrockInstrumentor())
