# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openlit==1.45.0",
#   "openai==2.54.0",
# ]
# ///
from pathlib import Path

import openlit

import scenario as s
from apps import openai_sdk

prices = Path.home() / "prices.json"  # Or it would download some.
prices.write_text("{}")
openlit.init(otlp_endpoint=s.URL, pricing_json=str(prices), disable_metrics=True)
openai_sdk.play()
