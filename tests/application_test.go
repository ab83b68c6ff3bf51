package tests

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/log"
	"go.opentelemetry.io/otel/metric"
	"go.opentelemetry.io/otel/trace"
)

// The content that the application records, each text in one kind of place.
const (
	userText      = "Is it raining in Reykjavik today"
	assistantText = "Bring an umbrella and a warm coat"
	toolArguments = "Laugavegur 12"
	toolResult    = "sleet until the evening"
	errorText     = "Rate limit reached while asking about Akureyri"
	loggedText    = "And what about the northern lights"
	labelText     = "The user asks about the volcano"
)

var allContent = []string{userText, assistantText, toolArguments, toolResult, errorText, loggedText}

// agentRun holds the span ids of one request to the application.
type agentRun struct {
	request, agent, failedCall, wrapper, firstCall, tool, secondCall string
}

func (r agentRun) spanIDs() []string {
	return []string{r.request, r.agent, r.failedCall, r.wrapper, r.firstCall, r.tool, r.secondCall}
}

// serveRequest records what an application with mixed instrumentation would:
//
//	GET /weather               plain HTTP
//	└─ agent                   current conventions, usage rolled up: 3000 in, 120 out
//	   ├─ failed call          current conventions, no usage
//	   ├─ wrapper              OpenInference, repeats its child's usage
//	   │  └─ first call        v1.26 conventions: gpt-4o, 1000 in, 50 out
//	   ├─ tool                 current conventions
//	   └─ second call          OpenInference: gpt-4o-mini, 2000 in (600 cached), 70 out
func serveRequest(t *testing.T, s sdk) agentRun {
	t.Helper()
	var run agentRun
	ctx, request := s.traces.Tracer("http").Start(t.Context(), "GET /weather",
		trace.WithSpanKind(trace.SpanKindServer), trace.WithAttributes(attribute.String("http.route", "/weather")))
	ctx, agent := s.traces.Tracer("framework").Start(ctx, "invoke_agent forecaster", trace.WithAttributes(
		attribute.String("gen_ai.operation.name", "invoke_agent"),
		attribute.String("gen_ai.agent.name", "forecaster"),
		attribute.String("gen_ai.request.model", "gpt-4o"),
		attribute.Int("gen_ai.usage.input_tokens", 3000),
		attribute.Int("gen_ai.usage.output_tokens", 120),
	))
	run.failedCall = failCall(ctx, s)
	run.wrapper, run.firstCall = callThroughWrapper(ctx, s)
	run.tool = runTool(ctx, s)
	run.secondCall = callWithCache(ctx, s)
	run.agent = end(agent)
	run.request = end(request)

	requests, err := s.metrics.Meter("http").Int64Counter("app.requests")
	require.NoError(t, err)
	requests.Add(ctx, 1)
	routes, err := s.metrics.Meter("router").Int64Counter("app.routes")
	require.NoError(t, err)
	for _, why := range []string{labelText, labelText + " again"} {
		routes.Add(ctx, 1, metric.WithAttributes(attribute.String("model", "gpt-4o"), attribute.String("why", why)))
	}
	return run
}

func failCall(ctx context.Context, s sdk) string {
	_, span := s.traces.Tracer("client").Start(ctx, "chat gpt-4o", trace.WithSpanKind(trace.SpanKindClient), trace.WithAttributes(
		attribute.String("gen_ai.operation.name", "chat"),
		attribute.String("gen_ai.provider.name", "openai"),
		attribute.String("gen_ai.request.model", "gpt-4o"),
		attribute.String("error.type", "429"),
	))
	span.AddEvent("exception", trace.WithAttributes(
		attribute.String("exception.type", "RateLimitError"),
		attribute.String("exception.message", errorText),
	))
	span.SetStatus(codes.Error, errorText)
	return end(span)
}

func callThroughWrapper(ctx context.Context, s sdk) (wrapperID, callID string) {
	ctx, wrapper := s.traces.Tracer("framework").Start(ctx, "ChatOpenAI", trace.WithAttributes(
		attribute.String("openinference.span.kind", "LLM"),
		attribute.String("llm.model_name", "gpt-4o"),
		attribute.Int("llm.token_count.prompt", 1000),
		attribute.Int("llm.token_count.completion", 50),
		attribute.String("input.value", userText),
	))
	ctx, call := s.traces.Tracer("client").Start(ctx, "openai.chat", trace.WithSpanKind(trace.SpanKindClient), trace.WithAttributes(
		attribute.String("gen_ai.system", "openai"),
		attribute.String("gen_ai.request.model", "gpt-4o"),
		attribute.Int("gen_ai.usage.prompt_tokens", 1000),
		attribute.Int("gen_ai.usage.completion_tokens", 50),
	))
	call.AddEvent("gen_ai.content.prompt", trace.WithAttributes(
		attribute.String("gen_ai.prompt", `[{"role":"user","content":"`+userText+`"}]`),
	))

	var message log.Record
	message.SetEventName("gen_ai.user.message")
	message.SetBody(attribute.MapValue(attribute.String("content", loggedText)))
	s.logs.Logger("client").Emit(ctx, message)

	callID = end(call)
	return end(wrapper), callID
}

func runTool(ctx context.Context, s sdk) string {
	_, span := s.traces.Tracer("framework").Start(ctx, "execute_tool get_weather", trace.WithAttributes(
		attribute.String("gen_ai.operation.name", "execute_tool"),
		attribute.String("gen_ai.tool.name", "get_weather"),
		attribute.String("gen_ai.tool.call.id", "call_1"),
		attribute.String("gen_ai.tool.call.arguments", `{"address":"`+toolArguments+`"}`),
		attribute.String("gen_ai.tool.call.result", `{"forecast":"`+toolResult+`"}`),
	))
	return end(span)
}

func callWithCache(ctx context.Context, s sdk) string {
	_, span := s.traces.Tracer("framework").Start(ctx, "ChatOpenAI", trace.WithAttributes(
		attribute.String("openinference.span.kind", "LLM"),
		attribute.String("llm.provider", "openai"),
		attribute.String("llm.model_name", "gpt-4o-mini"),
		attribute.Int("llm.token_count.prompt", 2000),
		attribute.Int("llm.token_count.prompt_details.cache_read", 600),
		attribute.Int("llm.token_count.completion", 70),
		attribute.String("llm.input_messages.0.message.role", "user"),
		attribute.String("llm.input_messages.0.message.content", userText),
		attribute.String("llm.output_messages.0.message.role", "assistant"),
		attribute.String("llm.output_messages.0.message.content", assistantText),
	))
	return end(span)
}

func end(span trace.Span) string {
	span.End()
	return span.SpanContext().SpanID().String()
}
