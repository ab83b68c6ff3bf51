"""The Anthropic SDK."""

from typing import Any

from anthropic import Anthropic

import scenario as s


def play() -> None:
    client = Anthropic(base_url=s.URL, api_key=s.API_KEY)
    settings = {"model": s.MODELS["anthropic"], "max_tokens": 1024, "system": s.SYSTEM}

    def create(*messages: object, **rest: object) -> Any:
        return client.messages.create(messages=list(messages), **settings, **rest)

    tools = [
        {"name": name, "description": text, "input_schema": s.TOOL_SCHEMA} for name, text in s.DESCRIPTIONS.items()
    ]
    for prompt in s.TOOL_PROMPTS:
        asked = create(s.user(prompt), tools=tools).content
        result = {
            "type": "tool_result",
            "tool_use_id": asked[0].id,
            "content": s.run_tool(asked[0].name, asked[0].input),
        }
        create(s.user(prompt), {"role": "assistant", "content": asked}, s.user([result]), tools=tools)
    list(create(s.user(s.PROMPTS["stream"]), stream=True))
    with client.messages.stream(messages=[s.user(s.PROMPTS["stream"])], **settings) as stream:
        list(stream.text_stream)
    image = {"type": "image", "source": {"type": "base64", "media_type": "image/png", "data": s.IMAGE}}
    create(s.user([{"type": "text", "text": s.PROMPTS["image"]}, image]))
    with s.may_fail():
        create(s.user(s.PROMPTS["refused"]))
