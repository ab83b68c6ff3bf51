# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "langfuse==5.3.0",
#   "openai==3.76.1",
# ]
# ///
import langfuse.openai  # noqa: F401 (importing it wraps the OpenAI SDK)
from langfuse import Langfuse, observe, propagate_attributes

import scenario as s
from apps import openai_sdk

client = Langfuse(base_url=s.URL, public_key=s.API_KEY, secret_key=s.API_KEY)
s.TOOLS.update({name: observe(tool, as_type="tool") for name, tool in s.TOOLS.items()})


@observe(as_type="agent")
def weather_agent() -> None:
    with propagate_attributes(session_id=s.SESSION, user_id=s.USER):
        openai_sdk.play()


weather_agent()
client.shutdown()
