"""The OpenAI Agents SDK: tools, an agent as a tool, and a stream."""

import asyncio

from agents import Agent, RunConfig, Runner, function_tool, set_default_openai_client
from openai import AsyncOpenAI

import scenario as s


async def play_agents() -> None:
    settings = {"instructions": s.SYSTEM, "model": s.MODELS["openai"]}
    expert = Agent(name="expert", **settings).as_tool(s.DELEGATION["name"], s.DELEGATION["description"])
    agent = Agent(name="weather_agent", tools=[*map(function_tool, s.TOOLS.values()), expert], **settings)
    config = RunConfig(group_id=s.SESSION)
    for name in ("tool", "brokenTool", "delegate"):
        await Runner.run(agent, s.PROMPTS[name], run_config=config)
    async for _ in Runner.run_streamed(agent, s.PROMPTS["stream"], run_config=config).stream_events():
        pass
    with s.may_fail():
        await Runner.run(agent, s.PROMPTS["refused"], run_config=config)


def play() -> None:
    set_default_openai_client(AsyncOpenAI(base_url=s.OPENAI_URL, api_key=s.API_KEY), use_for_tracing=False)
    asyncio.run(play_agents())
