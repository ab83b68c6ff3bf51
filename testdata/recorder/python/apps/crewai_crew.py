"""CrewAI: one crew for each prompt."""

from typing import Any

from crewai import LLM, Agent, Crew, Task
from crewai.tools import tool

import scenario as s


def member(role: str, stream: bool = False, **rest: Any) -> Agent:
    llm = LLM(model=f"openai/{s.MODELS['openai']}", base_url=s.OPENAI_URL, api_key=s.API_KEY, stream=stream)
    return Agent(role=role, goal="Help the user.", backstory=s.SYSTEM, llm=llm, max_retry_limit=0, **rest)


def kick_off(prompt: str, *agents: Agent) -> None:
    task = Task(description=s.PROMPTS[prompt], expected_output="One sentence.", agent=agents[0])
    Crew(name="weather_crew", agents=list(agents), tasks=[task]).kickoff()


def play() -> None:
    tools = [tool(function) for function in s.TOOLS.values()]
    kick_off("tool", member("forecaster", tools=tools))
    kick_off("brokenTool", member("forecaster", tools=tools))
    kick_off("delegate", member("forecaster", allow_delegation=True), member("expert"))
    kick_off("stream", member("forecaster", stream=True))
    with s.may_fail():
        kick_off("refused", member("forecaster"))
