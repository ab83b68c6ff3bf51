# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-dspy==0.1.48",
#   "dspy==3.5.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.dspy import DSPyInstrumentor

from apps import dspy_program
from openinference_setup import trace

trace(dspy_program.play, DSPyInstrumentor())
