"""Strands with Anthropic. It streams every call."""

from strands import Agent
from strands.models.anthropic import AnthropicModel
from strands.telemetry import StrandsTelemetry

import scenario as s


def start_tracing() -> None:
    StrandsTelemetry().setup_otlp_exporter(endpoint=f"{s.URL}/v1/traces")


def agent(name: str, *tools: object) -> Agent:
    client_args = {"base_url": s.URL, "api_key": s.API_KEY}
    return Agent(
        name=name,
        model=AnthropicModel(client_args=client_args, model_id=s.MODELS["anthropic"], max_tokens=1024),
        system_prompt=s.SYSTEM,
        tools=list(tools),
        trace_attributes={"session.id": s.SESSION, "user.id": s.USER},
        callback_handler=None,
    )
