"""The OpenAI SDK: Chat Completions, Responses and embeddings."""

import json
from typing import Any

from openai import OpenAI

import scenario as s

FUNCTIONS = [{"name": name, "description": text, "parameters": s.TOOL_SCHEMA} for name, text in s.DESCRIPTIONS.items()]


def play_chat(client: OpenAI) -> None:
    def create(*messages: object, **rest: object) -> Any:
        system = {"role": "system", "content": s.SYSTEM}
        return client.chat.completions.create(model=s.MODELS["openai"], messages=[system, *messages], **rest)

    tools = [{"type": "function", "function": function} for function in FUNCTIONS]
    for prompt in s.TOOL_PROMPTS:
        asked = create(s.user(prompt), tools=tools, user=s.USER).choices[0].message
        call = asked.tool_calls[0]
        result = s.run_tool(call.function.name, json.loads(call.function.arguments))
        create(s.user(prompt), asked, {"role": "tool", "tool_call_id": call.id, "content": result}, tools=tools)
    list(create(s.user(s.PROMPTS["stream"]), stream=True, stream_options={"include_usage": True}))
    image = {"type": "image_url", "image_url": {"url": s.IMAGE_URL}}
    create(s.user([{"type": "text", "text": s.PROMPTS["image"]}, image]))
    with s.may_fail():
        create(s.user(s.PROMPTS["refused"]))


def play_responses(client: OpenAI) -> None:
    def create(*items: object, **rest: object) -> Any:
        return client.responses.create(model=s.MODELS["openai"], instructions=s.SYSTEM, input=list(items), **rest)

    tools = [{"type": "function", **function} for function in FUNCTIONS]
    call = create(s.user(s.PROMPTS["tool"]), tools=tools).output[0]
    result = s.run_tool(call.name, json.loads(call.arguments))
    output = {"type": "function_call_output", "call_id": call.call_id, "output": result}
    create(s.user(s.PROMPTS["tool"]), call, output, tools=tools)
    list(create(s.user(s.PROMPTS["stream"]), stream=True))


def play() -> None:
    client = OpenAI(base_url=s.OPENAI_URL, api_key=s.API_KEY)
    play_chat(client)
    play_responses(client)
    client.embeddings.create(model=s.MODELS["embedding"], input=s.EMBED_TEXT)
