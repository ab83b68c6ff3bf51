# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "lmnr==0.8.2",
#   "anthropic==2.25.0",
# ]
# ///
from urllib.parse import urlsplit

from lmnr import Laminar, observe

import scenario as s
from apps import anthropic_sdk

Laminar.initialize(s.API_KEY, base_url="http://127.0.0.1", http_port=urlsplit(s.URL).port, force_http=True)
observe(name="weather", session_id=s.SESSION, user_id=s.USER)(anthropic_sdk.play)()
Laminar.shutdown()
