# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "google-adk==2.17.1",
#   "google-genai==3.12.0",
#   "opentelemetry-sdk==1.45.2",
#   "opentelemetry-exporter-otlp-proto-http==1.45.2",
# ]
# ///
import asyncio
import base64

from google.adk.agents import Agent
from google.adk.agents.run_config import RunConfig, StreamingMode
from google.adk.models import Gemini
from google.adk.runners import InMemoryRunner
from google.adk.tools.agent_tool import AgentTool
from google.genai.types import Content, Part

import scenario as s
from otel import start_logging, start_tracing

start_tracing()
start_logging()

model = Gemini(model=s.MODELS["gemini"], base_url=s.URL)
expert = Agent(name=s.DELEGATION["name"], description=s.DELEGATION["description"], model=model, instruction=s.SYSTEM)
agent = Agent(name="weather_agent", model=model, instruction=s.SYSTEM, tools=[*s.TOOLS.values(), AgentTool(expert)])


async def ask(prompt: str, *parts: Part, mode: StreamingMode = StreamingMode.NONE) -> None:
    # A runner for each prompt, so that no span repeats the earlier ones.
    runner = InMemoryRunner(agent, app_name="weather_app")
    ids = {"user_id": s.USER, "session_id": s.SESSION}
    await runner.session_service.create_session(app_name=runner.app_name, **ids)
    message = Content(role="user", parts=[Part(text=s.PROMPTS[prompt]), *parts])
    async for _ in runner.run_async(new_message=message, run_config=RunConfig(streaming_mode=mode), **ids):
        pass


async def play() -> None:
    for prompt in ("tool", "brokenTool", "delegate", "refused"):
        with s.may_fail():
            await ask(prompt)
    await ask("stream", mode=StreamingMode.SSE)
    await ask("image", Part.from_bytes(data=base64.b64decode(s.IMAGE), mime_type="image/png"))


asyncio.run(play())
