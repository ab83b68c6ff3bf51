# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openinference-instrumentation-agno==1.0.15",
#   "agno==3.1.10",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.2",
#   "opentelemetry-exporter-otlp-proto-http==1.46.2",
# ]
# ///
from agno.agent import Agent
from agno.models.openai import OpenAIChat
from openinference.instrumentation.agno import AgnoInstrumentor

import scenario as s
from openinference_setup import trace


def play() -> None:
    model = OpenAIChat(id=s.MODELS["openai"], base_url=s.OPENAI_URL, api_key=s.API_KEY)
    tools = list(s.TOOLS.values())
    agent = Agent(name="weather_agent", model=model, instructions=s.SYSTEM, tools=tools, telemetry=False)
    for prompt in ("tool", "brokenTool", "refused"):
        with s.may_fail():
            agent.run(s.PROMPTS[prompt])
    list(agent.run(s.PROMPTS["stream"], stream=True))


trace(play, AgnoInstrumentor())
