# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "openarmature[otel]==0.17.0",
#   "opentelemetry-sdk==1.45.3",
#   "opentelemetry-exporter-otlp-proto-http==1.45.3",
# ]
# ///
"""OpenArmature's graphs and its own observer. The argument `payloads` turns content on. It cannot stream."""

import asyncio
import sys
from typing import Annotated, Any

from openarmature import graph, llm
from openarmature.observability import with_tool_call
from openarmature.observability.otel import OTelObserver
from openarmature.retrieval import OpenAIEmbeddingProvider
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.sdk.trace.export import BatchSpanProcessor

import scenario as s

TOOLS = [llm.Tool(name=name, description=text, parameters=s.TOOL_SCHEMA) for name, text in s.DESCRIPTIONS.items()]
RETRY = graph.RetryConfig(max_attempts=2, backoff=graph.deterministic_backoff(0.05))

model = llm.OpenAIProvider(base_url=s.URL, model=s.MODELS["openai"], api_key=s.API_KEY)
embedder = OpenAIEmbeddingProvider(base_url=s.URL, model=s.MODELS["embedding"], api_key=s.API_KEY)


class Conversation(graph.State):
    question: Any = ""
    turns: Annotated[list[llm.Message], graph.append] = []
    answer: str = ""


class Survey(graph.State):
    questions: list[str] = []
    answers: Annotated[list[str], graph.append] = []


async def call_model(state: Conversation) -> dict[str, Any]:
    messages = [llm.SystemMessage(content=s.SYSTEM), llm.UserMessage(content=state.question), *state.turns]
    response = await model.complete(messages, tools=TOOLS, retry=RETRY)
    return {"turns": [response.message], "answer": response.message.content}


async def run_tools(state: Conversation) -> dict[str, Any]:
    [call] = state.turns[-1].tool_calls
    try:
        with with_tool_call(call.name, call.arguments, tool_call_id=call.id) as scope:
            result = s.TOOLS[call.name](call.arguments["city"])
            scope.set_result(result)
    except RuntimeError as error:
        result = str(error)
    return {"turns": [llm.ToolMessage(content=result, tool_call_id=call.id)]}


async def embed(_: Survey) -> dict[str, Any]:
    await embedder.embed([s.EMBED_TEXT])
    return {}


def agent(*middleware: graph.Middleware) -> graph.CompiledGraph[Conversation]:
    return (
        graph.GraphBuilder(Conversation)
        .add_node("call_model", call_model, middleware=middleware)
        .add_node("run_tools", run_tools)
        .add_conditional_edge("call_model", lambda state: "run_tools" if asks_for_tool(state) else graph.END)
        .add_edge("run_tools", "call_model")
        .set_entry("call_model")
        .compile()
    )


def asks_for_tool(state: Conversation) -> bool:
    return bool(state.turns and state.turns[-1].tool_calls)


def survey() -> graph.CompiledGraph[Survey]:
    """Puts several questions to agents at once, and goes on when one of them fails."""
    isolation = graph.FailureIsolationMiddleware(degraded_update={"answer": ""}, event_name="no_answer")
    return (
        graph.GraphBuilder(Survey)
        .add_node("embed", embed)
        .add_fan_out_node(
            "ask_each",
            subgraph=agent(isolation),
            items_field="questions",
            item_field="question",
            collect_field="answer",
            target_field="answers",
        )
        .add_edge("embed", "ask_each")
        .add_edge("ask_each", graph.END)
        .set_entry("embed")
        .compile()
    )


async def main() -> None:
    spans = BatchSpanProcessor(OTLPSpanExporter(f"{s.URL}/v1/traces"))
    observer = OTelObserver(spans, disable_provider_payload="payloads" not in sys.argv)

    async def invoke(compiled: graph.CompiledGraph[Any], state: graph.State) -> None:
        with s.may_fail():
            await compiled.invoke(state, [observer], correlation_id=s.SESSION, metadata={"userId": s.USER})
        await compiled.drain()

    image = llm.ImageBlock(source=llm.ImageSourceInline(base64_data=s.IMAGE), media_type="image/png")
    with_image = [llm.TextBlock(text=s.PROMPTS["image"]), image]
    for question in (s.PROMPTS["brokenTool"], s.PROMPTS["retried"], s.PROMPTS["refused"], with_image):
        await invoke(agent(), Conversation(question=question))
    await invoke(survey(), Survey(questions=[s.PROMPTS["tool"], s.PROMPTS["refused"]]))
    # Only this ends the invocations' spans.
    observer.shutdown()


asyncio.run(main())
