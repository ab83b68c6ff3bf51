"""Prints console output among its own, and saves the same records as protobuf's JSON."""

import sys

from google.protobuf.json_format import MessageToJson
from opentelemetry import trace
from opentelemetry.exporter.otlp.proto.common.log_encoder import encode_logs
from opentelemetry.exporter.otlp.proto.common.trace_encoder import encode_spans
from opentelemetry.logs import SeverityNumber
from opentelemetry.sdk.logs import LoggerProvider
from opentelemetry.sdk.logs.export import (
    ConsoleLogRecordExporter,
    InMemoryLogRecordExporter,
    SimpleLogRecordProcessor,
)
from opentelemetry.sdk.metrics import MeterProvider
from opentelemetry.sdk.metrics.export import ConsoleMetricExporter, PeriodicExportingMetricReader
from opentelemetry.sdk.resources import Resource
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import ConsoleSpanExporter, SimpleSpanProcessor
from opentelemetry.sdk.trace.export.in_memory_span_exporter import InMemorySpanExporter

resource = Resource({"service.name": "weather", "service.version": "1.2"})
spans, logs = InMemorySpanExporter(), InMemoryLogRecordExporter()
tracers, loggers = TracerProvider(resource=resource), LoggerProvider(resource=resource)
for exporter in (spans, ConsoleSpanExporter()):
    tracers.add_span_processor(SimpleSpanProcessor(exporter))
for exporter in (logs, ConsoleLogRecordExporter()):
    loggers.add_log_record_processor(SimpleLogRecordProcessor(exporter))
meters = MeterProvider([PeriodicExportingMetricReader(ConsoleMetricExporter())], resource)
tracer = tracers.get_tracer("weather.agent", "0.3")

caller = trace.SpanContext(0xABC, 0x1F, True, trace.TraceFlags(1), trace.TraceState([("a", "1"), ("b", "2")]))
earlier = trace.SpanContext(0xDEF << 100, 0x2E, True)
print("\n\x1b[1m> Starting the agent\x1b[0m")
print("[INFO] settings:", {"model": "gpt-4o-mini"})
with tracer.start_as_current_span(
    "invoke_agent weather", trace.set_span_in_context(trace.NonRecordingSpan(caller)), links=[trace.Link(earlier)]
) as agent:
    with tracer.start_as_current_span("chat gpt-4o-mini", kind=trace.SpanKind.CLIENT) as chat:
        chat.set_attributes(
            {
                "gen_ai.operation.name": "chat",
                "gen_ai.provider.name": "openai",
                "gen_ai.request.model": "gpt-4o-mini",
                "gen_ai.request.seed": 2**63 - 1,
                "gen_ai.request.stream": True,
                "gen_ai.request.temperature": 1.0,
                "gen_ai.response.finish_reasons": ["stop"],
                "gen_ai.usage.input_tokens": 12,
                "gen_ai.usage.output_tokens": 5,
            }
        )
        loggers.get_logger("weather.agent", "0.3").emit(
            event_name="gen_ai.user.message",
            body={"content": "Is it raining in Zürich?"},
            severity_number=SeverityNumber.INFO,
            attributes={"gen_ai.provider.name": "openai"},
        )
        print("It is raining.", end="")
    print('{"level": "info", "data": [{"tool": "forecast"}]}')
    with tracer.start_as_current_span("execute_tool forecast") as tool:
        tool.add_event("exception", {"exception.type": "TimeoutError"})
        tool.set_status(trace.StatusCode.ERROR, "no answer in time")
        print('{"forecast": [{"day": 1},')
    agent.set_status(trace.StatusCode.OK)
meters.get_meter("weather.agent").create_counter("runs").add(1)
meters.shutdown()
print("Done.")

with open(sys.argv[1], "w") as saved:
    for request in (encode_spans(spans.get_finished_spans()), encode_logs(logs.get_finished_logs())):
        print(MessageToJson(request, indent=None), file=saved)
