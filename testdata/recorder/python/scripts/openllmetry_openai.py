# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "traceloop-sdk==0.62.4",
#   "openai==3.76.1",
#   "httpx==0.29.0",  # Imported by the instrumentation, which does not declare it.
# ]
# ///
from apps import openai_sdk
from openllmetry_setup import start

start()
openai_sdk.play()
