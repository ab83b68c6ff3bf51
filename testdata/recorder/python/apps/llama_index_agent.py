"""LlamaIndex: an agent with a sub-agent, a stream and embeddings."""

import asyncio

from llama_index.core.agent.workflow import FunctionAgent
from llama_index.core.llms import ChatMessage
from llama_index.core.tools import FunctionTool
from llama_index.embeddings.openai import OpenAIEmbedding
from llama_index.llms.openai import OpenAI

import scenario as s

CONNECTION = {"api_base": s.OPENAI_URL, "api_key": s.API_KEY}


async def play_agents(llm: OpenAI) -> None:
    expert = FunctionAgent(name="expert", llm=llm, system_prompt=s.SYSTEM, streaming=False)

    async def ask_expert(input: str) -> str:
        return str(await expert.run(input))

    tools = [*s.TOOLS.values(), FunctionTool.from_defaults(ask_expert, description=s.DELEGATION["description"])]
    agent = FunctionAgent(name="weather_agent", llm=llm, tools=tools, system_prompt=s.SYSTEM, streaming=False)
    for name in ("tool", "brokenTool", "delegate"):
        await agent.run(s.PROMPTS[name])


def play() -> None:
    llm = OpenAI(model=s.MODELS["openai"], **CONNECTION)
    asyncio.run(play_agents(llm))
    list(llm.stream_chat([ChatMessage(s.PROMPTS["stream"])], stream_options={"include_usage": True}))
    with s.may_fail():
        llm.chat([ChatMessage(s.PROMPTS["refused"])])
    OpenAIEmbedding(model=s.MODELS["embedding"], **CONNECTION).get_text_embedding(s.EMBED_TEXT)
