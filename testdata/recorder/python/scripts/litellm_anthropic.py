# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "litellm==1.114.2",
#   "opentelemetry-sdk==1.45.3",
#   "opentelemetry-exporter-otlp-proto-http==1.45.3",
# ]
# ///
"""LiteLLM's second OpenTelemetry format needs asynchronous calls, and does not load with the SDK's version 1.46."""

import os
from types import SimpleNamespace
from typing import Any

import anyio
import litellm

import scenario as s
from apps import openai_sdk

os.environ["OTEL_EXPORTER_OTLP_ENDPOINT"] = s.URL
litellm.callbacks = ["otel"]


async def complete(request: dict[str, object]) -> Any:
    request["model"] = f"anthropic/{s.MODELS['anthropic']}"
    response = await litellm.acompletion(api_base=s.URL, api_key=s.API_KEY, litellm_session_id=s.SESSION, **request)
    return [chunk async for chunk in response] if request.get("stream") else response


async def play() -> None:
    # LiteLLM takes OpenAI's requests for every provider, so it can stand in for OpenAI's client.
    completions = SimpleNamespace(create=lambda **request: anyio.from_thread.run(complete, request))
    await anyio.to_thread.run_sync(openai_sdk.play_chat, SimpleNamespace(chat=SimpleNamespace(completions=completions)))
    await anyio.sleep(2)  # Callbacks run in the background.


anyio.run(play)
