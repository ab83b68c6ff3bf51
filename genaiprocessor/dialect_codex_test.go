package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

var (
	codexTurnKeys = attrs{
		"model": "m", "thread.id": "t-1", "turn.id": "1", "codex.turn.token_usage.input_tokens": 90,
		"codex.turn.token_usage.cached_input_tokens": 50, "codex.turn.token_usage.output_tokens": 9,
		"codex.turn.token_usage.reasoning_output_tokens": 4, "codex.turn.token_usage.total_tokens": 99,
	}
	codexResponseKeys = attrs{inputTokens: 90, outputTokens: 9, cacheRead: 50, "codex.usage.reasoning_output_tokens": 4, "thread.id": 7}
	codexUsageEvent   = attrs{
		"event.name": "codex.sse_event", "event.kind": "response.completed", "conversation.id": "t-1", "model": "m",
		"input_token_count": "90", "output_token_count": "9", "cached_token_count": 50, "reasoning_token_count": 4, "tool_token_count": "99",
	}
	codexUsage = attrs{inputTokens: 90, outputTokens: 9, cacheRead: 50, reasoningCount: 4}
)

// Rust names an event after its line of source.
const codexEventName = "event otel/src/events.rs:1"

func codexToolResult(success string) []eventSpec {
	return []eventSpec{{name: codexEventName, attrs: attrs{"event.name": "codex.tool_result", "success": success, "error.message": "CANARY_MSG"}}}
}

func TestCodex(t *testing.T) {
	call := attrs{"tool_name": "shell", "call_id": "c1", "aborted": false}
	runDialect(t, "codex", "codex_cli_rs", []dialectCase{
		{name: "session_task.turn", becomes: "invoke_agent codex", keeps: codexTurnKeys, want: codexUsage, opened: attrs{conversationID: "t-1"}},
		{name: "session_task.turn", scope: "lost", becomes: "invoke_agent codex", keeps: attrs{"thread.id": 7}, want: attrs{conversationID: nil}},
		{name: "handle_responses", scope: "codex_exec", becomes: "chat", keeps: codexResponseKeys, want: codexUsage},
		{name: "completed", scope: "lost", becomes: "chat", keeps: codexResponseKeys, want: attrs{conversationID: nil}},
		{name: "function_call", keeps: attrs{"tool_name": "shell"}, want: attrs{"agentic.step.housekeeping": true}},
		{name: "within_a_tool", keeps: attrs{"tool_name": "shell", "call_id": "c1"}},
		{name: "try_run_sampling_request", keeps: attrs{"model": "m"}, source: attrs{"cwd": "/CANARY_PATH"}},
		{name: "shell", becomes: "execute_tool shell", keeps: call, span: spanSpec{events: codexToolResult("true")}, want: attrs{"gen_ai.tool.call.id": "c1"}},
		{name: "shell", becomes: "execute_tool shell", keeps: call, span: spanSpec{events: codexToolResult("false")}, fails: "tool_error"},
		{name: "dispatch", step: "tool_execution", span: spanSpec{events: codexToolResult("false")}, fails: "_OTHER"},
	})
}

func TestCodexLogs(t *testing.T) {
	runAgentLogs(t, "codex", "codex_otel.log_only", []agentLog{
		{logSpec: logSpec{event: codexEventName, attrs: codexUsageEvent}, want: codexUsage, opened: attrs{conversationID: "t-1"}},
		{
			logSpec: logSpec{event: codexEventName, attrs: attrs{
				"event.name": "codex.tool_result", "tool_name": "shell", "call_id": "c1", "success": "false", "duration_ms": "12",
				"arguments": toolArguments, "output": "CANARY_A", "user.account_id": "u", "user.email": "dev@example.com",
			}},
			want:   attrs{"gen_ai.tool.name": "shell", "gen_ai.tool.call.id": "c1", "success": "false", "duration_ms": "12", "user.id": "u"},
			opened: wantToolIO,
		},
		{logSpec: logSpec{attrs: attrs{"event.name": "codex.user_prompt", "prompt": "CANARY_Q"}}, opened: attrs{inputMessages: wantQuestion}},
		{logSpec: logSpec{attrs: attrs{"event.name": "codex.api_request", "error.message": "CANARY_MSG"}}},
	})
}

func TestCodexRequestRecords(t *testing.T) {
	request := func(name string, fields attrs) logSpec {
		fields["event.name"], fields["duration_ms"] = "codex."+name, "250"
		return logSpec{event: codexEventName, attrs: fields}
	}
	began := attrs{recordKind: "request", recordDuration: 0.25, errorType: nil}
	failed := func(kind string) attrs {
		return attrs{recordKind: "call", "gen_ai.operation.name": "chat", errorType: kind}
	}
	runAgentLogs(t, "codex", "codex_otel.log_only", []agentLog{
		{logSpec: request("api_request", attrs{"http.response.status_code": 200, "endpoint": "/responses"}), want: began},
		{logSpec: request("websocket_request", attrs{"success": "true"}), want: began},
		{logSpec: request("api_request", attrs{"http.response.status_code": 429}), want: failed("429")},
		{logSpec: request("websocket_request", attrs{"success": "false"}), want: failed("_OTHER")},
		{logSpec: request("sse_event", attrs{"event.kind": "response.completed", "error.message": "CANARY_MSG"}), want: failed("_OTHER")},
		{logSpec: request("sse_event", attrs{"event.kind": "response.completed"}), want: attrs{recordKind: nil}},
		{logSpec: request("sse_event", attrs{"event.kind": "response.failed", "error.message": "CANARY_MSG"}), want: attrs{recordKind: nil}},
		{logSpec: request("api_request", attrs{"http.response.status_code": 500, "endpoint": "/models"}), want: attrs{recordKind: nil}},
	})
}

func TestCodexSpansTakeThePersonOfTheirRecords(t *testing.T) {
	for _, config := range []string{closed, `{content: {pseudonymize_users: true, hash_key: ` + hashKey + `}}`} {
		r := start(t, config)
		record := r.sendLogs(logsOf(t, logSpec{trace: 1, attrs: attrs{
			"event.name": "codex.user_prompt", "user.account_id": "account", "user.email": "dev@example.com",
		}})).ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0).Attributes().AsRaw()
		call := spanSpec{scope: "codex_exec", attrs: codexResponseKeys}
		other := call
		other.trace = 2
		spans := spansOf(r.send(tracesOf(t, call, other)))
		assert.Equal(t, config == closed, record["user.email"] == "dev@example.com")
		assertAttrs(t, spans[0].Attributes(), attrs{userKey: record[userKey], "user.email": record["user.email"]})
		assertAttrs(t, spans[1].Attributes(), attrs{userKey: nil})
	}
}

func TestCodexCountsOnce(t *testing.T) {
	const scope = "codex_exec"
	throughPipeline(t, []spanSpec{
		{scope: scope, name: "dispatch", parent: 2, events: codexToolResult("false")},
		{scope: scope, name: "shell", parent: 5, attrs: attrs{"tool_name": "shell", "call_id": "c1"}},
		{scope: scope, name: "stream_request", parent: 5, events: []eventSpec{{name: codexEventName, attrs: codexUsageEvent}}},
		{scope: scope, name: "completed", parent: 5, attrs: codexResponseKeys},
		{scope: scope, name: "try_run_sampling_request", parent: 6, attrs: attrs{"model": "m"}},
		{scope: scope, name: "session_task.turn", attrs: codexTurnKeys},
	}, func(t *testing.T, got piped) {
		assert.Equal(t, observed{1, 2}, got.durations("chat"))
		assert.Equal(t, observed{1, 90}, got.tokens("input"))
		assert.Equal(t, observed{1, 9}, got.tokens("output"))
		assert.Equal(t, fakelangfuse.Usage{"input": 40, "input_cached_tokens": 50, "output": 9}, got.billed())
		assertOneFailedTool(t, got)
	})
}
