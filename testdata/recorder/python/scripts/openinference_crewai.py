# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-crewai==1.1.21",
#   "openinference-instrumentation-openai==0.1.81",
#   "crewai==1.15.44",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.crewai import CrewAIInstrumentor
from openinference.instrumentation.openai import OpenAIInstrumentor

from apps import crewai_crew
from openinference_setup import trace

# The model spans come from the provider's instrumentation.
trace(crewai_crew.play, CrewAIInstrumentor(), OpenAIInstrumentor())
