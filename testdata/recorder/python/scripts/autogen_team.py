# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "autogen-agentchat==0.7.5",
#   "autogen-ext[openai]==0.7.5",
#   "opentelemetry-instrumentation-openai==0.62.4",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
"""AutoGen traces no model call. Its documentation adds OpenLLMetry for them."""

import asyncio

from autogen_agentchat.agents import AssistantAgent
from autogen_agentchat.teams import RoundRobinGroupChat
from autogen_agentchat.tools import AgentTool
from autogen_ext.models.openai import OpenAIChatCompletionClient
from opentelemetry.instrumentation.openai import OpenAIInstrumentor

import scenario as s
from otel import start_tracing

start_tracing()
OpenAIInstrumentor().instrument()
model = OpenAIChatCompletionClient(
    model=s.MODELS["openai"], base_url=s.OPENAI_URL, api_key=s.API_KEY, stream_options={"include_usage": True}
)


def agent(name: str = "weather_agent", **rest: object) -> AssistantAgent:
    return AssistantAgent(name, model, system_message=s.SYSTEM, max_tool_iterations=2, **rest)


async def play() -> None:
    # Only a team goes through the runtime, which has spans of its own.
    await RoundRobinGroupChat([agent(tools=list(s.TOOLS.values()))], max_turns=1).run(task=s.PROMPTS["tool"])
    await agent(tools=list(s.TOOLS.values())).run(task=s.PROMPTS["brokenTool"])
    expert = agent(s.DELEGATION["name"], description=s.DELEGATION["description"])
    await agent(tools=[AgentTool(expert)]).run(task=s.PROMPTS["delegate"])
    await agent(model_client_stream=True).run(task=s.PROMPTS["stream"])
    with s.may_fail():
        await agent().run(task=s.PROMPTS["refused"])


asyncio.run(play())
