# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "monocle-apptrace==0.8.15",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.2",
#   "opentelemetry-exporter-otlp-proto-http==1.46.2",
# ]
# ///
from monocle_apptrace import setup_monocle_telemetry
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.sdk.trace.export import BatchSpanProcessor

import scenario as s
from apps import openai_sdk

processor = BatchSpanProcessor(OTLPSpanExporter(f"{s.URL}/v1/traces"))
setup_monocle_telemetry(workflow_name="weather-app", span_processors=[processor])
openai_sdk.play()
