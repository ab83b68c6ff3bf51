"""The scenario of ../scenario.js, as the recorder hands it over."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_given = json.loads(os.environ["RECORDER_SCENARIO"])

URL: str = _given["url"]
OPENAI_URL = f"{URL}/v1"
API_KEY: str = _given["apiKey"]
SESSION: str = _given["session"]
USER: str = _given["user"]
MODELS: dict[str, str] = _given["models"]
SYSTEM: str = _given["system"]
PROMPTS: dict[str, str] = _given["prompts"]
TOOL_PROMPTS: list[str] = [tool["prompt"] for tool in _given["tools"]]
EMBED_TEXT: str = _given["embedText"]
IMAGE: str = _given["image"]
IMAGE_URL: str = _given["imageURL"]
TOOL_SCHEMA: dict[str, Any] = _given["toolSchema"]
DELEGATION: dict[str, Any] = _given["delegation"]

# Whole stack traces would take most of a recording.
sys.tracebacklimit = 2


def get_weather(city: str) -> str:
    return json.dumps(_given["toolResult"])


def book_table(city: str) -> str:
    raise RuntimeError(_given["toolError"])


TOOLS: dict[str, Callable[[str], str]] = {tool.__name__: tool for tool in (get_weather, book_table)}
DESCRIPTIONS: dict[str, str] = {tool["name"]: tool["description"] for tool in _given["tools"]}
# Frameworks take a tool's description from its docstring.
for _name, _tool in TOOLS.items():
    _tool.__doc__ = DESCRIPTIONS[_name]


def user(content: object) -> dict[str, Any]:
    return {"role": "user", "content": content}


def run_tool(name: str, arguments: dict[str, str]) -> str:
    """Runs a tool for a hand-written loop, which tells the model of a failure."""
    try:
        return TOOLS[name](arguments["city"])
    except RuntimeError as error:
        return str(error)


@contextmanager
def may_fail() -> Iterator[None]:
    """Lets the scenario's own failures pass, and no others."""
    try:
        yield
    except Exception as error:
        if "CANARY_ERROR" not in str(error):
            raise
