# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "pydantic-ai-slim[anthropic,openai]==2.82.0",
#   "anthropic==2.25.0",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
"""The argument names the provider."""

import asyncio
import base64
import sys

from pydantic_ai import Agent, BinaryContent, Tool
from pydantic_ai.models.anthropic import AnthropicModel
from pydantic_ai.models.openai import OpenAIResponsesModel
from pydantic_ai.providers.anthropic import AnthropicProvider
from pydantic_ai.providers.openai import OpenAIProvider

import scenario as s
from otel import start_tracing

start_tracing()
Agent.instrument_all()

if sys.argv[1] == "openai":
    model = OpenAIResponsesModel(s.MODELS["openai"], provider=OpenAIProvider(base_url=s.OPENAI_URL, api_key=s.API_KEY))
else:
    model = AnthropicModel(s.MODELS["anthropic"], provider=AnthropicProvider(base_url=s.URL, api_key=s.API_KEY))
expert = Agent(model, name="expert", instructions=s.SYSTEM)


async def ask_expert(input: str) -> str:
    return (await expert.run(input)).output


async def play() -> None:
    tools = [*s.TOOLS.values(), Tool(ask_expert, description=s.DELEGATION["description"])]
    agent = Agent(model, name="weather_agent", instructions=s.SYSTEM, tools=tools, metadata={"user_id": s.USER})
    for prompt in ("tool", "brokenTool", "delegate", "refused"):
        with s.may_fail():
            await agent.run(s.PROMPTS[prompt], conversation_id=s.SESSION)
    async with agent.run_stream(s.PROMPTS["stream"], conversation_id=s.SESSION) as stream:
        await stream.get_output()
    image = BinaryContent(base64.b64decode(s.IMAGE), media_type="image/png")
    await agent.run([s.PROMPTS["image"], image], conversation_id=s.SESSION)


asyncio.run(play())
