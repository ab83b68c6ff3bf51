# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-langchain==0.1.90",
#   "langgraph==1.3.6",
#   "langchain==1.7.1",
#   "langchain-openai==1.8.11",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.langchain import LangChainInstrumentor

from apps import langgraph_agent
from openinference_setup import trace

trace(langgraph_agent.play, LangChainInstrumentor())
