# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "strands-agents[anthropic,otel]==1.70.0",
#   "anthropic==2.25.0",
#   "mcp==2.3.0",
# ]
# ///
"""A Strands agent whose tools are on an MCP server."""

from mcp import stdio_client
from strands.tools.mcp import MCPClient

import scenario as s
from apps import mcp_server
from apps.strands_agent import agent, start_tracing

start_tracing()
with MCPClient(lambda: stdio_client(mcp_server.COMMAND)) as client:
    tools = client.list_tools_sync()
    for prompt in s.TOOL_PROMPTS:
        agent("weather_agent", *tools)(prompt)
