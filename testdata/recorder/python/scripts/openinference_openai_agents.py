# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-openai-agents==2.6.0",
#   "openai-agents==0.28.0",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.openai_agents import OpenAIAgentsInstrumentor

from apps import openai_agents
from openinference_setup import trace

# It replaces the SDK's own processor, which would send traces to OpenAI.
trace(openai_agents.play, OpenAIAgentsInstrumentor())
