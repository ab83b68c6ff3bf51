# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "opentelemetry-haystack==2.0.0",
#   "haystack-ai==3.4.1",
#   "openai==3.76.1",
#   "opentelemetry-sdk==1.46.1",
#   "opentelemetry-exporter-otlp-proto-http==1.46.1",
# ]
# ///
from haystack import Pipeline, tracing
from haystack.components.agents import Agent
from haystack.components.embedders import OpenAITextEmbedder
from haystack.components.generators.chat import OpenAIChatGenerator
from haystack.dataclasses import ChatMessage
from haystack.tools import AgentTool, create_tool_from_function
from haystack.utils import Secret
from haystack_integrations.tracing.opentelemetry import OpenTelemetryTracer

import scenario as s
from otel import start_tracing

tracing.enable_tracing(OpenTelemetryTracer(start_tracing().get_tracer("haystack")))
CLIENT = {"api_base_url": s.OPENAI_URL, "api_key": Secret.from_token(s.API_KEY)}


def generator(**rest: object) -> OpenAIChatGenerator:
    return OpenAIChatGenerator(model=s.MODELS["openai"], **CLIENT, **rest)


def run_in_pipeline(name: str, component: object, **inputs: object) -> None:
    pipeline = Pipeline()
    pipeline.add_component(name, component)
    pipeline.run({name: inputs})


expert = Agent(chat_generator=generator(), system_prompt=s.SYSTEM)
tools = [
    *map(create_tool_from_function, s.TOOLS.values()),
    AgentTool(expert, name=s.DELEGATION["name"], description=s.DELEGATION["description"]),
]
agent = Agent(chat_generator=generator(), system_prompt=s.SYSTEM, tools=tools)
for prompt in ("tool", "brokenTool", "delegate", "refused"):
    with s.may_fail():
        agent.run(messages=[ChatMessage.from_user(s.PROMPTS[prompt])])

streaming = generator(streaming_callback=lambda _: None, generation_kwargs={"stream_options": {"include_usage": True}})
run_in_pipeline("llm", streaming, messages=[ChatMessage.from_user(s.PROMPTS["stream"])])
run_in_pipeline("embedder", OpenAITextEmbedder(model=s.MODELS["embedding"], **CLIENT), text=s.EMBED_TEXT)
