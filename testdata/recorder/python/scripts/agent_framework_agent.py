# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "agent-framework-core==1.26.0",
#   "agent-framework-openai==1.18.2",
#   "opentelemetry-sdk==1.46.2",
#   "opentelemetry-exporter-otlp-proto-http==1.46.2",
# ]
# ///
import asyncio

from agent_framework import Agent
from agent_framework.observability import enable_instrumentation
from agent_framework.openai import OpenAIChatClient

import scenario as s
from otel import start_tracing

start_tracing()
enable_instrumentation(enable_sensitive_data=True)

client = OpenAIChatClient(model=s.MODELS["openai"], base_url=s.OPENAI_URL, api_key=s.API_KEY)
expert = Agent(client, s.SYSTEM, name="expert").as_tool(name=s.DELEGATION["name"], arg_name="input")
agent = Agent(client, s.SYSTEM, name="weather_agent", tools=[*s.TOOLS.values(), expert])


async def play() -> None:
    for prompt in ("tool", "brokenTool", "delegate", "refused"):
        with s.may_fail():
            await agent.run(s.PROMPTS[prompt])
    async for _ in agent.run(s.PROMPTS["stream"], stream=True):
        pass


asyncio.run(play())
