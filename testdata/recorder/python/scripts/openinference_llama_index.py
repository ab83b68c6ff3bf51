# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-llama-index==4.6.1",
#   "llama-index-core==0.14.26",
#   "llama-index-llms-openai==0.9.1",
#   "llama-index-embeddings-openai==0.8.0",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from openinference.instrumentation.llama_index import LlamaIndexInstrumentor

from apps import llama_index_agent
from openinference_setup import trace

trace(llama_index_agent.play, LlamaIndexInstrumentor())
