# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "strands-agents[anthropic,otel]==1.70.0",
#   "anthropic==2.25.0",
# ]
# ///
import base64

from strands import tool

import scenario as s
from apps.strands_agent import agent, start_tracing


def ask(prompt: object) -> None:
    expert = agent("expert").as_tool(name=s.DELEGATION["name"], description=s.DELEGATION["description"])
    agent("weather_agent", expert, *map(tool, s.TOOLS.values()))(prompt)


start_tracing()
for name in ("tool", "brokenTool", "delegate", "refused"):
    with s.may_fail():
        ask(s.PROMPTS[name])
ask([{"text": s.PROMPTS["image"]}, {"image": {"format": "png", "source": {"bytes": base64.b64decode(s.IMAGE)}}}])
