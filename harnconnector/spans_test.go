package harnconnector

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestAttributes(t *testing.T) {
	const category = `"error_category":"timeout"`
	for name, c := range map[string]struct {
		edits []string
		want  map[string]any
	}{
		"category":           {nil, map[string]any{"error.type": "timeout", "harn.executor": nil, "gen_ai.tool.call.result": nil}},
		"no category":        {[]string{"," + category, ""}, map[string]any{"error.type": "tool_error"}},
		"status as category": {[]string{"," + category, "", `"status":"error"`, `"status":"consent_denied"`}, map[string]any{"error.type": "consent_denied"}},
		"prose as labels": {
			[]string{category, `"error_category":"no such user"`, `"status":"error"`, `"status":"no such user"`},
			map[string]any{"error.type": "tool_error", "harn.status": nil},
		},
		"accents and padding": {[]string{category, `"error_category":" délai "`}, map[string]any{"error.type": "délai"}},
		"executor object": {
			[]string{`"executor":null`, `"executor":{"kind":"mcp_server","server_name":"git"}`},
			map[string]any{"harn.executor": "mcp_server", "harn.mcp_server": "git"},
		},
		"extras": {
			[]string{category, `"team":"a","gen_ai.operation.name":"chat"`},
			map[string]any{"harn.extra.team": "a", "gen_ai.operation.name": "execute_tool"},
		},
		"bad UTF-8": {
			[]string{"run_tests", "a\xff", "CANARY_TOOL_ARGS", "\xff"},
			map[string]any{"gen_ai.tool.name": "a\uFFFD", "gen_ai.tool.call.arguments": "{\"path\":\"\uFFFD\"}"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			call := start(t).send(edited(t, sample(t)[3], c.edits...)).onlyCall()
			assert.Equal(t, ptrace.StatusCodeError, call.Status().Code())
			for key, want := range c.want {
				assert.Equal(t, want, call.Attributes().AsRaw()[key], key)
			}
		})
	}
}

func TestACallJoinsAnOpenTelemetryTrace(t *testing.T) {
	const trace, parent = "0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"
	line := edited(t, sample(t)[0], `"parent_span_id":null`, `"parent_span_id":"`+parent+`"`)
	call := start(t).send(edited(t, line, `"trace_id":"s-1"`, `"trace_id":"`+trace+`"`)).onlyCall()
	assert.Equal(t, trace, call.TraceID().String())
	assert.Equal(t, parent, call.ParentSpanID().String())

	call = start(t).send(line).onlyCall()
	assert.True(t, call.ParentSpanID().IsEmpty(), "no span has that id in a derived trace")
	assert.Equal(t, parent, call.Attributes().AsRaw()["harn.parent_span_id"])
}

// A log that is read again after an upgrade must give the spans that the backend already has.
func TestIDsAreTheSameInEveryRelease(t *testing.T) {
	calls, layers := start(t).send(sample(t)[0]).spans()
	assert.Equal(t, "82415cc42b2d1b1ffc17db73b6be844f", calls[0].TraceID().String())
	assert.Equal(t, "ac3e6fb3a2319ee1", calls[0].SpanID().String())
	assert.Equal(t, "ce035539f5836efc", layers[0].SpanID().String())
}

func TestLayersStayWithinTheirCall(t *testing.T) {
	for times, want := range map[string][2]time.Duration{
		`"duration_ms":5`:   {0, 5},
		`"duration_ms":500`: {0, 12},
		`"started_at":"2026-01-01T00:00:00.002Z","ended_at":"2026-01-01T00:00:00.007Z"`: {2, 7},
		`"started_at":"2025-01-01T00:00:00Z","ended_at":"yesterday"`:                    {0, 0},
	} {
		calls, layers := start(t).send(edited(t, sample(t)[0], `with_consent",`, `with_consent",`+times+",")).spans()
		begin := calls[0].StartTimestamp().AsTime()
		assert.Equal(t, want[0]*time.Millisecond, layers[0].StartTimestamp().AsTime().Sub(begin), times)
		assert.Equal(t, want[1]*time.Millisecond, layers[0].EndTimestamp().AsTime().Sub(begin), times)
	}
}

func TestResourcesAreKept(t *testing.T) {
	logs := logsOf("no record")
	for i, resource := range []map[string]any{{"service.name": "bot", "k8s.pod.name": "a"}, {"k8s.pod.name": "b"}} {
		one := logsOf(sample(t)[3+i]).ResourceLogs()
		require.NoError(t, one.At(0).Resource().Attributes().FromRaw(resource))
		one.MoveAndAppendTo(logs.ResourceLogs())
	}
	got := start(t, func(cfg *Config) { cfg.DefaultServiceName = "agents" }).sendLogs(logs).sink.AllTraces()[0].ResourceSpans()
	require.Equal(t, 2, got.Len())
	assert.Equal(t, map[string]any{"service.name": "bot", "k8s.pod.name": "a"}, got.At(0).Resource().Attributes().AsRaw())
	assert.Equal(t, map[string]any{"service.name": "agents", "k8s.pod.name": "b"}, got.At(1).Resource().Attributes().AsRaw())
	assert.Equal(t, "execute_tool read_file", got.At(1).ScopeSpans().At(0).Spans().At(0).Name())
}
