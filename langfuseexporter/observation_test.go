package langfuseexporter

import (
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestObservationType(t *testing.T) {
	const chosen = "langfuse.observation.type"
	for _, tt := range []struct {
		attrs attrs
		want  string
	}{
		{chatCall, "GENERATION"},
		{attrs{"gen_ai.system": "openai", "gen_ai.request.model": "gpt-4o"}, "GENERATION"},
		{attrs{"gen_ai.operation.name": "embeddings"}, "EMBEDDING"},
		{toolCall, "TOOL"},
		{agentRun, "AGENT"},
		{attrs{"gen_ai.operation.name": "retrieval"}, "RETRIEVER"},
		{attrs{"agentic.step.kind": "guardrail", "gen_ai.tool.name": "rm"}, "GUARDRAIL"},
		{attrs{"agentic.step.kind": "evaluation"}, "EVALUATOR"},
		{attrs{"model": "Roadster"}, "SPAN"},
		{attrs{chosen: "Chain"}, "CHAIN"},
		{attrs{chosen: "poem"}, "SPAN"},
		{agentRun.with(attrs{chosen: "chain"}), "CHAIN"},
		{chatCall.with(attrs{chosen: "span"}), "GENERATION"},
	} {
		assert.Equal(t, tt.want, observe(t, span{attrs: tt.attrs}).Type, tt.attrs)
	}
}

func TestLevel(t *testing.T) {
	fail := func(message string) func(ptrace.Span) {
		return func(s ptrace.Span) {
			s.Status().SetCode(ptrace.StatusCodeError)
			s.Status().SetMessage(message)
		}
	}
	for name, tt := range map[string]struct {
		span           span
		level, message string
	}{
		"success":          {span{attrs: chatCall}, "DEFAULT", ""},
		"error status":     {span{edit: fail("boom")}, "ERROR", "boom"},
		"gated message":    {span{attrs: chatCall.with(attrs{"error.type": "429"}), edit: fail("")}, "ERROR", "429"},
		"error type alone": {span{attrs: toolCall.with(attrs{"error.type": "timeout"})}, "ERROR", "timeout"},
		"the application's": {
			span{attrs: attrs{"langfuse.observation.level": "warn", "langfuse.observation.status_message": "slow"}, edit: fail("boom")}, "WARNING", "slow",
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := observe(t, tt.span)
			assert.Equal(t, []string{tt.level, tt.message}, []string{got.Level, got.StatusMessage})
		})
	}
}

func TestModelAndParameters(t *testing.T) {
	got := observe(t, span{attrs: chatCall.with(attrs{
		"gen_ai.response.model": "gpt-4o-2024-08-06", "gen_ai.request.temperature": 0.5,
		"gen_ai.request.stop_sequences": []any{"END"}, "openai.response.service_tier": "flex",
	})})
	assert.Equal(t, "gpt-4o-2024-08-06", got.Model)
	assert.Equal(t, map[string]any{"temperature": 0.5, "stop_sequences": []any{"END"}, "service_tier": "flex"}, got.ModelParameters)
}

func TestCompletionStart(t *testing.T) {
	const firstChunk, chosen = "gen_ai.response.time_to_first_chunk", "langfuse.observation.completion_start_time"
	for _, tt := range []struct {
		attrs attrs
		want  time.Time
	}{
		{attrs{firstChunk: 0.29}, epoch.Add(290 * time.Millisecond)},
		{attrs{firstChunk: 0.29, chosen: `"2026-01-02T04:04:06+01:00"`}, epoch.Add(time.Second)},
		{attrs{firstChunk: 1, chosen: "soon"}, epoch.Add(time.Second)},
		{attrs{firstChunk: 1e30}, time.Time{}},
		{attrs{}, time.Time{}},
	} {
		assert.Equal(t, tt.want, observe(t, span{attrs: chatCall.with(tt.attrs)}).CompletionStart, tt.attrs)
	}
}

func TestPromptLinkNeedsAWholeVersion(t *testing.T) {
	link := func(version any) []any {
		got := observe(t, span{attrs: chatCall.with(attrs{"gen_ai.prompt.name": "greet", "gen_ai.prompt.version": version})})
		return []any{got.PromptName, got.PromptVersion}
	}
	assert.Equal(t, []any{"greet", int64(3)}, link("3"))
	assert.Equal(t, []any{"", int64(0)}, link("1.2.0"))
}

func TestEnvironmentIsMadeValid(t *testing.T) {
	for name, want := range map[string]string{"Prod.EU": "prod-eu", "langfuse-staging": "staging", "": "default"} {
		assert.Equal(t, want, observe(t, span{resource: attrs{"deployment.environment.name": name}}).Environment)
	}
}

func TestOnlyValidUTF8IsSent(t *testing.T) {
	const bad = "a\xffb"
	broken := attrs{bad: bad, "list": []any{bad}, "session.id": bad, "langfuse.trace.name": bad, "langfuse.trace." + bad: bad, "agentic.input": bad}
	r := start(t)
	got := r.send(
		span{id: 1, scope: bad, resource: broken, attrs: toolCall.with(broken).with(attrs{"gen_ai.tool.name": bad})},
		span{id: 2, attrs: chatCall.with(attrs{"gen_ai.request.model": bad, "gen_ai.request.user": bad}), edit: func(s ptrace.Span) {
			s.SetName(bad)
			s.Status().SetMessage(bad)
			addEvent(s, bad, broken)
		}},
		span{id: 3, attrs: chatCall},
	)
	require.Len(t, got, 3)
	assert.Equal(t, "a\uFFFDb", got[0].Name)
	assert.True(t, utf8.ValidString(got[1].Model))
	assert.NotContains(t, string(r.langfuse.Requests()[0].Body), bad)
}

// Langfuse loses a whole request over either fault.
func TestOneBadSpanCostsNoOther(t *testing.T) {
	valueless := attrs{"empty": nil, "langfuse.trace.name": nil, "langfuse.trace.tags": nil}
	r := start(t)
	got := r.send(
		span{id: 0, attrs: chatCall},
		span{id: 1, attrs: chatCall, edit: func(s ptrace.Span) { s.SetTraceID(pcommon.TraceID{}) }},
		span{id: 2, attrs: chatCall.with(valueless), resource: valueless},
	)
	require.Len(t, got, 1)
	assert.Equal(t, spanID(2).String(), got[0].ID)
	assert.EqualValues(t, 2, r.counted("dropped_spans", "reason", "missing_id"))
}
