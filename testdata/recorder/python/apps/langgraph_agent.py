"""LangGraph: an agent with a sub-agent, and a graph that waits for approval."""

from typing import Any

from langchain.agents import create_agent
from langchain.tools import tool
from langchain_openai import ChatOpenAI
from langgraph.checkpoint.memory import InMemorySaver
from langgraph.graph import START, MessagesState, StateGraph
from langgraph.types import Command, interrupt

import scenario as s

CONFIG = {"configurable": {"thread_id": s.SESSION}, "metadata": {"user_id": s.USER}}


def asking(prompt: str) -> dict[str, Any]:
    return {"messages": [s.user(prompt)]}


def play_agents(model: ChatOpenAI) -> None:
    expert = create_agent(model, system_prompt=s.SYSTEM, name="expert")

    @tool(s.DELEGATION["name"], description=s.DELEGATION["description"])
    def ask_expert(input: str) -> str:
        return expert.invoke(asking(input))["messages"][-1].text

    agent = create_agent(model, [*s.TOOLS.values(), ask_expert], system_prompt=s.SYSTEM, name="weather_agent")
    for name in ("tool", "delegate"):
        agent.invoke(asking(s.PROMPTS[name]), CONFIG)
    for name in ("brokenTool", "refused"):
        with s.may_fail():
            agent.invoke(asking(s.PROMPTS[name]), CONFIG)


def play_approval(model: ChatOpenAI) -> None:
    def approve(state: MessagesState) -> None:
        interrupt({"question": state["messages"][-1].text})

    def answer(state: MessagesState) -> dict[str, Any]:
        return {"messages": [model.invoke(state["messages"])]}

    builder = StateGraph(MessagesState).add_sequence([approve, answer]).add_edge(START, "approve")
    graph = builder.compile(checkpointer=InMemorySaver(), name="approval")
    graph.invoke(asking(s.PROMPTS["stream"]), CONFIG)
    list(graph.stream(Command(resume=True), CONFIG, stream_mode="messages"))


def play() -> None:
    model = ChatOpenAI(model=s.MODELS["openai"], base_url=s.OPENAI_URL, api_key=s.API_KEY, stream_usage=True)
    play_agents(model)
    play_approval(model)
