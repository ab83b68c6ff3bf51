# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "opentelemetry-instrumentation-botocore==0.66b2",
#   "boto3==1.45.8",
#   "opentelemetry-sdk==1.45.2",
#   "opentelemetry-exporter-otlp-proto-http==1.45.2",
# ]
# ///
from opentelemetry.instrumentation.botocore import BotocoreInstrumentor

from apps import bedrock_converse
from otel import start_logging, start_tracing

BotocoreInstrumentor().instrument(tracer_provider=start_tracing(), logger_provider=start_logging())
bedrock_converse.play()
