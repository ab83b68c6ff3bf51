# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "semantic-kernel==1.45.0",
#   "openai==3.76.1",
#   "opentelemetry-instrumentation-logging==0.66b3",
#   "opentelemetry-sdk==1.45.3",
#   "opentelemetry-exporter-otlp-proto-http==1.45.3",
# ]
# ///
import asyncio
import logging

from openai import AsyncOpenAI
from opentelemetry.instrumentation.logging.handler import LoggingHandler
from semantic_kernel.agents import ChatCompletionAgent
from semantic_kernel.connectors.ai.open_ai import OpenAIChatCompletion
from semantic_kernel.functions import KernelPlugin, kernel_function

import scenario as s
from otel import start_logging, start_tracing

start_tracing()
# Semantic Kernel writes prompts and answers to Python's logging.
logger = logging.getLogger("semantic_kernel")
logger.addHandler(LoggingHandler(logger_provider=start_logging()))
logger.setLevel(logging.INFO)

client = AsyncOpenAI(base_url=s.OPENAI_URL, api_key=s.API_KEY)
service = OpenAIChatCompletion(ai_model_id=s.MODELS["openai"], async_client=client)
expert = ChatCompletionAgent(
    service=service, name=s.DELEGATION["name"], description=s.DELEGATION["description"], instructions=s.SYSTEM
)
plugin = KernelPlugin(name="city", functions=[kernel_function(tool) for tool in s.TOOLS.values()])
agent = ChatCompletionAgent(service=service, name="weather_agent", instructions=s.SYSTEM, plugins=[plugin, expert])


async def play() -> None:
    for prompt in ("tool", "brokenTool", "delegate", "refused"):
        with s.may_fail():
            await agent.get_response(s.PROMPTS[prompt])
    async for _ in agent.invoke_stream(s.PROMPTS["stream"]):
        pass


asyncio.run(play())
