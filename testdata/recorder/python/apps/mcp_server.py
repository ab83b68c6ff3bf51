"""An MCP server with the scenario's tools, traced as a service of its own."""

import os
import sys

from mcp import StdioServerParameters
from mcp.server import MCPServer

import scenario as s
from otel import start_tracing

# The whole environment, so that the server too has the scenario and the guard.
COMMAND = StdioServerParameters(
    command=sys.executable, args=["-m", __name__], env={**os.environ, "OTEL_SERVICE_NAME": "weather-tools"}
)

if __name__ == "__main__":
    tracing = start_tracing()
    server = MCPServer("weather-tools")
    for tool in s.TOOLS.values():
        server.add_tool(tool)
    server.run()
    tracing.shutdown()
