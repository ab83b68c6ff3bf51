# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "langsmith[otel]==0.18.3",
#   "openai==3.76.1",
# ]
# ///
from langsmith import Client, traceable
from langsmith.wrappers import wrap_openai
from openai import OpenAI

import scenario as s
from apps import openai_sdk
from otel import start_tracing

start_tracing()
client = Client(api_url=s.URL, api_key=s.API_KEY, tracing_mode="otel")
s.TOOLS.update({name: traceable(run_type="tool")(tool) for name, tool in s.TOOLS.items()})


@traceable(client=client, metadata={"session_id": s.SESSION, "user_id": s.USER})
def weather_agent() -> None:
    openai = wrap_openai(OpenAI(base_url=s.OPENAI_URL, api_key=s.API_KEY))
    openai_sdk.play_chat(openai)
    openai_sdk.play_responses(openai)


weather_agent()
client.flush()
