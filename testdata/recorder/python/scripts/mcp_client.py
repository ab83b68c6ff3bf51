# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "mcp==2.4.1",
#   "anthropic==2.25.0",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
"""A hand-written loop whose tools are on an MCP server. Both SDKs trace themselves."""

from functools import partial

import anyio
from mcp import Client

import scenario as s
from apps import anthropic_sdk, mcp_server
from otel import start_tracing

tracer = start_tracing().get_tracer("weather-app")


def call_tool(client: Client, name: str, city: str) -> str:
    return anyio.from_thread.run(client.call_tool, name, {"city": city}).content[0].text


async def play() -> None:
    async with Client(mcp_server.COMMAND) as client:
        tools = (await client.list_tools()).tools
        s.TOOLS.update({tool.name: partial(call_tool, client, tool.name) for tool in tools})
        with tracer.start_as_current_span("request"):
            await anyio.to_thread.run_sync(anthropic_sdk.play)


anyio.run(play)
