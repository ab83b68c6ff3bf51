package tests

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const contentOn = `processors: {gen_ai: {content: {mode: full}}}`

// outcome is what became of one request to the application.
type outcome struct {
	results
	run      agentRun
	langfuse *fakelangfuse.Server
}

// observeApplication sends one run through configs/langfuse.yaml.
func observeApplication(t *testing.T, connect transport, deliver delivery, overlays ...string) outcome {
	t.Helper()
	langfuse := fakelangfuse.New(t)
	collector := start(t, harness.Settings{Config: "langfuse.yaml", Env: langfuseEnv(langfuse), Overlays: overlays})
	app := newSDK(t, collector, connect, deliver)
	run := serveRequest(t, app)
	app.shutdown(t)
	return outcome{results: finish(t, collector), run: run, langfuse: langfuse}
}

func TestApplicationWithTheGoSDK(t *testing.T) {
	for _, tt := range []struct {
		name    string
		connect transport
		deliver delivery
	}{
		{"gRPC, together", overGRPC, together},
		{"gRPC, one by one", overGRPC, oneByOne},
		{"HTTP, together", overHTTP, together},
		{"HTTP, one by one", overHTTP, oneByOne},
	} {
		t.Run(tt.name, func(t *testing.T) {
			t.Parallel()
			got := observeApplication(t, tt.connect, tt.deliver)
			t.Run("one vocabulary", got.checkVocabulary)
			t.Run("no content", got.checkNoContent)
			t.Run("no content in labels", got.checkNoContentInLabels)
			t.Run("metrics", got.checkMetrics)
			t.Run("Langfuse observations", got.checkObservations)
			t.Run("Langfuse bill", got.checkBill)
		})
	}
}

func TestApplicationWithContentOn(t *testing.T) {
	t.Parallel()
	got := observeApplication(t, overHTTP, together, contentOn)

	// This is also the proof that the content which other tests miss was sent.
	for _, text := range allContent {
		assert.Contains(t, got.Traces+got.Logs, text)
		assert.NotContains(t, got.Log+got.metrics.Text+got.selfMetrics.Text, text)
	}
	messages, ok := got.span(t, got.run.secondCall).Attributes().Get("gen_ai.input.messages")
	require.True(t, ok)
	assert.JSONEq(t, `[{"role":"user","parts":[{"type":"text","content":"`+userText+`"}]}]`, messages.AsString())

	call, tool := got.observation(t, got.run.secondCall), got.observation(t, got.run.tool)
	assert.Contains(t, call.Input, userText)
	assert.Contains(t, call.Output, assistantText)
	assert.Contains(t, tool.Input, toolArguments)
	assert.Contains(t, tool.Output, toolResult)
	got.checkBill(t)
}

func (o outcome) checkVocabulary(t *testing.T) {
	assert.ElementsMatch(t, o.run.spanIDs(), spanIDs(t, []byte(o.Traces)))
	for id, want := range map[string]struct {
		model         string
		input, output int64
	}{
		o.run.firstCall:  {"gpt-4o", 1000, 50},
		o.run.secondCall: {"gpt-4o-mini", 2000, 70},
	} {
		span := o.span(t, id)
		assert.Equal(t, "chat "+want.model, span.Name())
		assert.Equal(t, ptrace.SpanKindClient, span.Kind())
		assert.Subset(t, span.Attributes().AsRaw(), map[string]any{
			"gen_ai.operation.name":      "chat",
			"gen_ai.provider.name":       "openai",
			"gen_ai.usage.input_tokens":  want.input,
			"gen_ai.usage.output_tokens": want.output,
		})
	}
	request := o.span(t, o.run.request)
	assert.Equal(t, "GET /weather", request.Name())
	assert.Equal(t, map[string]any{"http.route": "/weather"}, request.Attributes().AsRaw())
}

func (o outcome) checkNoContent(t *testing.T) {
	assert.Empty(t, o.Stdout)
	assert.Contains(t, o.Logs, o.run.firstCall, "the log record is kept")
	o.assertNowhere(t, allContent...)
	o.assertNowhere(t, fakelangfuse.SecretKey)
	assertNotSent(t, o.langfuse, allContent...)
}

func (o outcome) checkNoContentInLabels(t *testing.T) {
	assert.NotContains(t, o.metrics.Text, labelText)
	assert.Equal(t, 2.0, o.metrics.Sum("app_routes_total", harness.Labels{"model": "gpt-4o"}), "the merged series")
}

func (o outcome) checkMetrics(t *testing.T) {
	assert.Equal(t, map[string]harness.Usage{
		"gpt-4o":      {Calls: 2, FailedCalls: 1, InputTokens: 1000, OutputTokens: 50},
		"gpt-4o-mini": {Calls: 1, InputTokens: 2000, OutputTokens: 70},
	}, o.metrics.UsageByModel())
	assert.Equal(t, 1.0, o.metrics.Sum(harness.CallCount, harness.Labels{"error_type": "429", "job": serviceName}))
	assert.Equal(t, 1.0, o.metrics.Sum(harness.ToolCallCount, harness.Labels{"gen_ai_tool_name": "get_weather"}))
	assert.Equal(t, 2.0, o.metrics.Sum("gen_ai_client_token_usage_count", harness.Labels{"gen_ai_token_type": "input"}),
		"a call without usage is no observation")
	assert.Equal(t, 1.0, o.metrics.Sum("app_requests_total", nil), "the application's own metric")
	assert.Equal(t, float64(len(o.run.spanIDs())), o.selfMetrics.Sum("otelcol_receiver_accepted_spans", nil))
}

func (o outcome) checkObservations(t *testing.T) {
	assert.Equal(t, "AGENT", o.observation(t, o.run.agent).Type)
	assert.Equal(t, "ERROR", o.observation(t, o.run.failedCall).Level)
	tool := o.observation(t, o.run.tool)
	assert.Equal(t, "TOOL", tool.Type)
	assert.Equal(t, o.run.agent, tool.ParentID)
	for id, model := range map[string]string{o.run.firstCall: "gpt-4o", o.run.secondCall: "gpt-4o-mini"} {
		call := o.observation(t, id)
		assert.Equal(t, "GENERATION", call.Type)
		assert.Equal(t, model, call.Model)
	}
}

func (o outcome) checkBill(t *testing.T) {
	bill := o.langfuse.Observations().Usage()
	assert.Equal(t, int64(3000), bill.Input())
	assert.Equal(t, int64(120), bill.Output())
	assert.Subset(t, o.observation(t, o.run.secondCall).Usage, fakelangfuse.Usage{"input": 1400, "input_cached_tokens": 600, "output": 70})
	for _, id := range []string{o.run.agent, o.run.wrapper} {
		repeat := o.observation(t, id)
		assert.Empty(t, repeat.Usage, repeat.Name)
		assert.Empty(t, repeat.Model, repeat.Name)
	}
}

func (o outcome) span(t *testing.T, id string) ptrace.Span {
	t.Helper()
	spans, err := harness.Spans([]byte(o.Traces))
	require.NoError(t, err)
	for _, span := range spans {
		if span.SpanID().String() == id {
			return span
		}
	}
	require.FailNow(t, "span not exported", id)
	return ptrace.Span{}
}

// observation returns the one observation that Langfuse has for a span.
func (o outcome) observation(t *testing.T, id string) fakelangfuse.Observation {
	t.Helper()
	found := o.langfuse.Observations().Where(func(stored fakelangfuse.Observation) bool { return stored.ID == id })
	require.Len(t, found, 1)
	return found[0]
}
