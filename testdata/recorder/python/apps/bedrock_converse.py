"""Bedrock's Converse API, through boto3."""

import base64
from typing import Any

import boto3

import scenario as s


def asking(prompt: str, *blocks: object) -> dict[str, Any]:
    return s.user([{"text": prompt}, *blocks])


def play() -> None:
    keys = {"aws_access_key_id": s.API_KEY, "aws_secret_access_key": s.API_KEY}
    client = boto3.client("bedrock-runtime", region_name="us-east-1", endpoint_url=s.URL, **keys)
    settings = {"modelId": s.MODELS["bedrock"], "system": [{"text": s.SYSTEM}]}

    def converse(*messages: object, **rest: object) -> Any:
        return client.converse(messages=list(messages), **settings, **rest)["output"]["message"]

    schema = {"json": s.TOOL_SCHEMA}
    specs = [{"name": name, "description": text, "inputSchema": schema} for name, text in s.DESCRIPTIONS.items()]
    tools = {"tools": [{"toolSpec": spec} for spec in specs]}
    for prompt in s.TOOL_PROMPTS:
        asked = converse(asking(prompt), toolConfig=tools)
        call = asked["content"][0]["toolUse"]
        result = {"toolUseId": call["toolUseId"], "content": [{"text": s.run_tool(call["name"], call["input"])}]}
        converse(asking(prompt), asked, s.user([{"toolResult": result}]), toolConfig=tools)
    list(client.converse_stream(messages=[asking(s.PROMPTS["stream"])], **settings)["stream"])
    converse(asking(s.PROMPTS["image"], {"image": {"format": "png", "source": {"bytes": base64.b64decode(s.IMAGE)}}}))
    with s.may_fail():
        converse(asking(s.PROMPTS["refused"]))
