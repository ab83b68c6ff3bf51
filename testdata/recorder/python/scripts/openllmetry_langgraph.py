# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "traceloop-sdk==0.62.4",
#   "langgraph==1.3.6",
#   "langchain==1.7.1",
#   "langchain-openai==1.8.11",
# ]
# ///
from apps import langgraph_agent
from openllmetry_setup import start

start()
langgraph_agent.play()
