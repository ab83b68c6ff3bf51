package langfuseexporter

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func during(from, to time.Duration) func(ptrace.Span) {
	return func(s ptrace.Span) {
		s.SetStartTimestamp(pcommon.NewTimestampFromTime(epoch.Add(from * time.Millisecond)))
		s.SetEndTimestamp(pcommon.NewTimestampFromTime(epoch.Add(to * time.Millisecond)))
	}
}

func exchange(input, output string) attrs {
	return attrs{"agentic.input": input, "agentic.output": output}
}

func TestContextIsOnEveryObservation(t *testing.T) {
	r := start(t, genAIOnly, func(cfg *Config) { cfg.Tags, cfg.Environment, cfg.Release = []string{"eu"}, "fallback", "r-0" })
	got := r.send(
		span{id: 4, parent: 3, attrs: chatCall},
		span{id: 3, parent: 2},
		span{id: 2, parent: 1, resource: attrs{"service.version": "1.2"}, attrs: agentRun.with(attrs{
			"gen_ai.conversation.id": "c-1", "langfuse.trace.name": "checkout", "langfuse.trace.tags": "beta, eu",
			"langfuse.environment": "Prod.EU", "langfuse.trace.metadata.plan": "pro",
		})},
		span{id: 1, attrs: attrs{"user.id": "u-1", "langfuse.trace.metadata": `{"seats":3}`}},
	)
	require.Len(t, got, 4)
	for _, o := range got {
		assert.Equal(t, []string{"c-1", "u-1", "checkout", "prod-eu", "r-0", "1.2"},
			[]string{o.SessionID, o.UserID, o.TraceName, o.Environment, o.Release, o.Version}, o.ID)
		assert.Equal(t, []string{"eu", "beta"}, o.Tags, o.ID)
		assert.Equal(t, []any{"pro", 3.0}, []any{o.Metadata["plan"], o.Metadata["seats"]}, o.ID)
	}
}

func TestLateRootTakesContextFromBelowButSiblingsDoNot(t *testing.T) {
	r := start(t, genAIOnly)
	r.send(span{id: 2, parent: 1, attrs: chatCall.with(attrs{"session.id": "s-1"})}, span{id: 3, parent: 1, attrs: chatCall})
	got := byID(t, r.send(span{id: 1}))
	assert.Equal(t, "s-1", got[1].SessionID)
	assert.Empty(t, got[3].SessionID)
}

func TestOwnWordsComeFirst(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.Environment, cfg.Release = "config", "config" })
	got := r.send(
		span{id: 1, attrs: attrs{"session.id": "outer"}, resource: attrs{"deployment.environment": "staging", "langfuse.release": "r-1"}},
		span{id: 2, parent: 1, attrs: chatCall.with(attrs{"gen_ai.conversation.id": "c-1", "langfuse.session.id": "mine"})},
	)
	assert.Equal(t, []string{"outer", "staging", "r-1"}, []string{got[0].SessionID, got[0].Environment, got[0].Release})
	assert.Equal(t, "mine", got[1].SessionID)
}

func TestRootShowsTheTracesInputAndOutput(t *testing.T) {
	below := []span{
		{id: 2, parent: 1, attrs: toolCall.with(exchange("lookup", "found")), edit: during(0, 900)},
		{id: 3, parent: 1, attrs: chatCall.with(exchange("question", "thinking")), edit: during(100, 200)},
		{id: 4, parent: 1, attrs: chatCall.with(exchange("more", "answer")), edit: during(300, 400)},
	}
	for name, tt := range map[string]struct {
		root attrs
		want []string
	}{
		"plain HTTP span":   {attrs{}, []string{"question", "answer"}},
		"silent agent":      {agentRun, []string{"question", "answer"}},
		"its own":           {agentRun.with(exchange("task", "done")), []string{"task", "done"}},
		"gave no answer":    {agentRun.with(attrs{"agentic.input": "task"}), []string{"task", ""}},
		"the application's": {attrs{"langfuse.trace.input": "chosen"}, []string{"chosen", "answer"}},
	} {
		t.Run(name, func(t *testing.T) {
			root := span{id: 1, attrs: tt.root}
			apart, together := start(t, genAIOnly), start(t, genAIOnly)
			apart.send(below...)
			apart.send(root)
			together.send(append([]span{root}, below...)...)
			for _, r := range []*rig{apart, together} {
				got := byID(t, r.langfuse.Observations())[1]
				assert.Equal(t, tt.want, []string{got.Input, got.Output})
			}
		})
	}
}

func TestRootThatNeverArrives(t *testing.T) {
	call := span{id: 3, parent: 2, attrs: chatCall.with(exchange("question", "answer"))}
	entry := span{id: 2, parent: 1, edit: func(s ptrace.Span) {
		s.SetName("POST /chat")
		s.SetKind(ptrace.SpanKindServer)
	}}
	sent := func(r *rig) map[string]any {
		records, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(r.langfuse.Requests()[0].Body)
		require.NoError(t, err)
		return records.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0).Attributes().AsRaw()
	}

	t.Run("the entry stands in", func(t *testing.T) {
		r := start(t, genAIOnly)
		got := r.send(entry, call)
		assert.Equal(t, []string{spanID(1).String(), "question", "POST /chat"}, []string{got[0].ParentID, got[0].Input, got[1].TraceName})
		assert.Subset(t, sent(r), map[string]any{
			"langfuse.internal.as_root": true, "langfuse.internal.is_app_root": true, "langfuse.trace.output": "answer",
		})
	})
	t.Run("an agent names the input", func(t *testing.T) {
		r := start(t, genAIOnly)
		r.send(span{id: 2, parent: 1, attrs: agentRun}, call)
		assert.Equal(t, "question", sent(r)["langfuse.trace.input"])
		assert.NotContains(t, sent(r), "langfuse.internal.is_app_root")
	})
	t.Run("detached", func(t *testing.T) {
		r := start(t, genAIOnly, func(cfg *Config) { cfg.DetachRemoteParents = true })
		r.send(entry, call)
		got := r.send(span{id: 1})
		require.Len(t, got, 2)
		assert.Equal(t, []string{"", "question", "answer"}, []string{got[0].ParentID, got[0].Input, got[0].Output})
	})
}

func TestTopLevelMetadata(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.Metadata = map[string]string{"region": "eu", "plan": "config"} })
	got := r.send(span{id: 1, parent: 2, attrs: toolCall.with(attrs{
		"openarmature.user.plan": "pro", "traceloop.association.properties.seats": 3,
		"agentic.correlation.id": "c-1", "agentic.invocation.id": "i-1", "harn.executor": "mcp", "harn.args_hash": "9f",
		"langfuse.observation.metadata.team": "mine", "openarmature.user.team": "theirs", "openarmature.user.scope": "wide",
	})})[0].Metadata
	assert.Subset(t, got, map[string]any{
		"plan": "pro", "seats": 3.0, "region": "eu", "team": "mine",
		"correlation_id": "c-1", "invocation_id": "i-1", "executor": "mcp", "args_hash": "9f",
	})
	assert.Subset(t, got["spanAttributes"], map[string]any{"openarmature.user.team": "theirs", "openarmature.user.scope": "wide"})
}

func TestExceptionAndGuardrailEventsAreKept(t *testing.T) {
	failure, block := attrs{"exception.type": "Timeout"}, attrs{"agentic.guardrail.decision": "block"}
	got := observe(t, span{attrs: chatCall, edit: func(s ptrace.Span) {
		addEvent(s, "exception", failure)
		addEvent(s, "guardrail.check", block)
	}})
	assert.Equal(t, []any{
		map[string]any{"name": "exception", "time": "2026-01-02T03:04:05Z", "attributes": map[string]any(failure)},
		map[string]any{"name": "guardrail.check", "time": "2026-01-02T03:04:05Z", "attributes": map[string]any(block)},
	}, got.Metadata["spanEvents"])
}

func TestEventsWithPartsAreAChat(t *testing.T) {
	const calls = `[{"id":"c1","type":"function","function":{"name":"look","arguments":"{}"}}]`
	got := observe(t, span{attrs: chatCall, edit: func(s ptrace.Span) {
		addEvent(s, "gen_ai.user.message", attrs{"content": `[{"type":"text","content":"see"},{"type":"blob","mime_type":"image/png"}]`})
		addEvent(s, "gen_ai.user.message", attrs{"content": `[{"type":"shoe"}]`})
		addEvent(s, "gen_ai.tool.message", attrs{"id": "c0", "content": map[string]any{"stock": 3}})
		addEvent(s, "gen_ai.choice", attrs{"message": `{"role":"assistant","content":[{"type":"reasoning","content":"hm"}],"tool_calls":` + calls + `}`})
	}})
	assert.JSONEq(t, `[
		{"role":"user","content":[{"type":"text","text":"see"},{"type":"text","text":"[image/png]"}]},
		{"role":"user","content":"[{\"type\":\"shoe\"}]"},
		{"role":"tool","tool_call_id":"c0","content":"{\"stock\":3}"}]`, got.Input)
	assert.JSONEq(t, `[{"role":"assistant","content":"","thinking":[{"type":"thinking","content":"hm"}],"tool_calls":`+calls+`}]`, got.Output)
}
