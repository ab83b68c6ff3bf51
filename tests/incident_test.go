package tests

import (
	"context"
	"testing"
	"time"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/trace"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// What the model calls of one troubled run use, and how many spans it has.
const (
	troubledInputTokens     = 40000 + 3000
	troubledOutputTokens    = 900 + 100
	troubledEmbeddingTokens = 50
	troubledStatedCost      = 0.25
	troubledRunSpans        = 20
)

// sendTroubledRuns sends runs through the SDK and returns their trace ids.
func sendTroubledRuns(t *testing.T, collector *harness.Collector, count int) []string {
	t.Helper()
	app := newSDK(t, collector, overHTTP, together)
	ids := make([]string, count)
	for i := range ids {
		ids[i] = troubledRun(t.Context(), timeline{tracer: app.traces.Tracer("framework"), now: time.Now().Add(-time.Hour)})
	}
	app.shutdown(t)
	return ids
}

// sendOpenRuns sends calls whose runs do not end, with usage under a name that no dialect has.
func sendOpenRuns(t *testing.T, collector *harness.Collector, count int) {
	t.Helper()
	app := newSDK(t, collector, overHTTP, together)
	at := timeline{tracer: app.traces.Tracer("in-house"), now: time.Now()}
	for range count {
		ctx, _ := at.start(t.Context(), trace.SpanKindInternal, operation("invoke_agent"))
		at.call(ctx, "chat", "small", attribute.Int("acme.prompt_token_count", 70))
	}
	app.shutdown(t)
}

// What a runaway has used when it is sent, as a LangChain application would report it.
const (
	runawayTurns  = 12
	runawayInput  = 20_000_000
	runawayOutput = 1000
)

// sendRunaway sends the turns of a run that loops and does not end, and returns its trace id.
func sendRunaway(t *testing.T, collector *harness.Collector) string {
	t.Helper()
	str := attribute.String
	app := newSDK(t, collector, overHTTP, together)
	at := timeline{tracer: app.traces.Tracer("framework"), now: time.Now().Add(-time.Minute)}
	ctx, run := at.start(t.Context(), trace.SpanKindInternal, operation("invoke_agent"))
	for range runawayTurns {
		turnCtx, turn := at.start(ctx, trace.SpanKindInternal, str("openinference.span.kind", "CHAIN"), str("gen_ai.agent.name", "triage"),
			str("metadata", `{"customer_id": "c-7", "team": "care", "thread_id": "chat-1"}`))
		at.call(turnCtx, "chat", "acme-1", attribute.Int("gen_ai.usage.input_tokens", runawayInput), attribute.Int("gen_ai.usage.output_tokens", runawayOutput))
		at.leaf(turnCtx, trace.SpanKindInternal, operation("execute_tool"), str("gen_ai.tool.name", "search"),
			str("gen_ai.tool.call.arguments", `{"query": "CANARY refunds"}`))
		at.end(turn, time.Second)
	}
	app.shutdown(t)
	return run.SpanContext().TraceID().String()
}

// troubledRun records a slow, costly run with every kind of span that has a
// metric, and in which everything that has an alert goes wrong.
func troubledRun(ctx context.Context, at timeline) string {
	str, num := attribute.String, attribute.Int
	ctx, workflow := at.start(ctx, trace.SpanKindInternal, operation("invoke_workflow"), str("gen_ai.workflow.name", "booking"))
	ctx, agent := at.start(ctx, trace.SpanKindInternal, operation("invoke_agent"), str("gen_ai.agent.name", "planner"),
		str("agentic.run.outcome", "completed"), num("agentic.run.turns", 3), attribute.Float64("agentic.context.utilization", 0.9))

	at.call(ctx, "chat", "large", str("error.type", "429"))
	at.call(ctx, "chat", "large", num("agentic.retry.attempt", 2), attribute.Bool("agentic.fallback.used", true),
		num("gen_ai.usage.input_tokens", 40000), num("gen_ai.usage.output_tokens", 900),
		num("gen_ai.usage.cache_read.input_tokens", 30000), num("gen_ai.usage.cache_write.input_tokens", 2000),
		num("gen_ai.usage.reasoning.output_tokens", 400), attribute.Float64("gen_ai.response.time_to_first_chunk", 0.3))
	at.call(ctx, "chat", "silent")
	at.call(ctx, "embeddings", "vectors", num("gen_ai.usage.input_tokens", troubledEmbeddingTokens), attribute.Float64("gen_ai.usage.cost", troubledStatedCost))
	at.call(ctx, "invoke_agent", "hosted", str("gen_ai.agent.name", "remote"), str("server.address", "agents.example.com"))
	at.call(ctx, "create_agent", "hosted", str("gen_ai.agent.name", "remote"))
	at.leaf(ctx, trace.SpanKindInternal, operation("retrieval"))
	at.leaf(ctx, trace.SpanKindInternal, operation("execute_tool"), str("gen_ai.tool.name", "fetch"),
		str("error.type", "timeout"), str("agentic.egress.decision", "allow"))
	at.leaf(ctx, trace.SpanKindClient, str("mcp.method.name", "tools/list"))
	at.leaf(ctx, trace.SpanKindServer, str("mcp.method.name", "tools/list"))
	at.leaf(ctx, trace.SpanKindInternal, str("agentic.step.kind", "guardrail"), str("agentic.guardrail.decision", "block"))
	for range 5 {
		at.leaf(ctx, trace.SpanKindInternal, str("agentic.step.kind", "compaction"))
	}

	subCtx, subagent := at.start(ctx, trace.SpanKindInternal, operation("invoke_agent"), str("gen_ai.agent.name", "researcher"),
		attribute.Bool("agentic.run.subagent", true), str("agentic.run.outcome", "incomplete"))
	at.call(subCtx, "chat", "small", num("gen_ai.usage.input_tokens", 3000), num("gen_ai.usage.output_tokens", 100))
	at.end(subagent, time.Second)
	at.end(agent, 20*time.Minute)
	at.end(workflow, time.Second)
	return workflow.SpanContext().TraceID().String()
}

func operation(name string) attribute.KeyValue {
	return attribute.String("gen_ai.operation.name", name)
}

// timeline records spans with a clock of its own.
type timeline struct {
	tracer trace.Tracer
	now    time.Time
}

func (l *timeline) start(ctx context.Context, kind trace.SpanKind, attrs ...attribute.KeyValue) (context.Context, trace.Span) {
	ctx, span := l.tracer.Start(ctx, attrs[0].Value.AsString(), trace.WithSpanKind(kind), trace.WithTimestamp(l.now), trace.WithAttributes(attrs...))
	for _, attr := range attrs {
		if attr.Key == "error.type" {
			span.SetStatus(codes.Error, errorText)
		}
	}
	return ctx, span
}

func (l *timeline) end(span trace.Span, after time.Duration) {
	l.now = l.now.Add(after)
	span.End(trace.WithTimestamp(l.now))
}

// leaf records a span of one second and returns its id.
func (l *timeline) leaf(ctx context.Context, kind trace.SpanKind, attrs ...attribute.KeyValue) string {
	_, span := l.start(ctx, kind, attrs...)
	l.end(span, time.Second)
	return span.SpanContext().SpanID().String()
}

func (l *timeline) call(ctx context.Context, name, model string, attrs ...attribute.KeyValue) string {
	return l.leaf(ctx, trace.SpanKindClient, append([]attribute.KeyValue{
		operation(name), attribute.String("gen_ai.provider.name", "openai"), attribute.String("gen_ai.request.model", model),
	}, attrs...)...)
}
