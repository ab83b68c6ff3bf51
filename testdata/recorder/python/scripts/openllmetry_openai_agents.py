# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "traceloop-sdk==0.62.4",
#   "openai-agents==0.28.0",
#   "httpx==0.29.0",
# ]
# ///
from agents import set_trace_processors

from apps import openai_agents
from openllmetry_setup import start

set_trace_processors([])  # The SDK's own would send traces to OpenAI.
start()
openai_agents.play()
