# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "traceloop-sdk==0.62.4",
#   "anthropic==2.25.0",
#   "httpx==0.29.0",  # Imported by the instrumentation, which does not declare it.
# ]
# ///
from apps import anthropic_sdk
from openllmetry_setup import start

start()
anthropic_sdk.play()
