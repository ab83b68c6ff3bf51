# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "logfire==6.2.0",
#   "anthropic==2.25.0",
#   "openai==3.76.1",
# ]
# ///
"""The argument names the provider."""

import os
import sys

import logfire

import scenario as s
from apps import anthropic_sdk, openai_sdk

os.environ["OTEL_EXPORTER_OTLP_ENDPOINT"] = s.URL
logfire.configure(send_to_logfire=False, console=False, metrics=False)
logfire.instrument_openai()
logfire.instrument_anthropic()

with logfire.set_baggage(user_id=s.USER), logfire.span("request"):
    {"openai": openai_sdk, "anthropic": anthropic_sdk}[sys.argv[1]].play()
