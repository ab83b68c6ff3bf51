package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestClaudeCode(t *testing.T) {
	const kind = "span.type"
	runDialect(t, "claude_code", "com.anthropic.claude_code.tracing", []dialectCase{
		{
			name: "claude_code.interaction", becomes: "invoke_agent claude-code", source: attrs{"user_prompt": "CANARY_Q"},
			keeps: under("user.", "id account_uuid account_id", attrs{
				kind: "interaction", "session.id": "s", "organization.id": "o", "user.email": "dev@example.com",
			}),
			want: attrs{conversationID: "s"}, opened: attrs{inputMessages: wantQuestion},
		},
		{
			name: "claude_code.llm_request", becomes: "chat m", hides: "new_context system_prompt_preview user_system_prompt",
			keeps: attrs{
				kind: "llm_request", "model": "m", "input_tokens": 90, "output_tokens": 9, "cache_read_tokens": 50, "cache_creation_tokens": 10,
				"stop_reason": "end_turn", "success": true, "status_code": 200, "query_source": "sdk", "ttft_ms": 500, "request_id": "req_1",
			},
			source: attrs{"gen_ai.system": "anthropic", "gen_ai.response.id": "req_1", "response.model_output": "CANARY_A"},
			want: attrs{
				providerName: "anthropic", inputTokens: 150, outputTokens: 9, cacheRead: 50, cacheWrite: 10, firstChunk: 0.5,
				finishReasons: []any{"stop"}, "gen_ai.response.id": nil,
			},
			opened: attrs{outputMessages: wantAnswer},
		},
		{name: "claude_code.llm_request", becomes: "chat", fails: "529", keeps: attrs{"success": false, "status_code": 529}, hides: "error"},
		{
			name: "claude_code.tool", becomes: "execute_tool Read", keeps: attrs{kind: "claude_code.tool", "tool_name": "Read", "tool_use_id": "c1"},
			span:   spanSpec{events: []eventSpec{{name: "tool.output", attrs: attrs{"content": "CANARY_A", "diff": "CANARY_DIFF"}}}},
			source: attrs{"file_path": "/CANARY_PATH", "full_command": "CANARY_CMD", "tool_input": toolArguments},
			want:   attrs{"gen_ai.tool.call.id": "c1"}, opened: attrs{callArguments: jsonText(toolArguments)},
		},
		{name: "claude_code.tool.execution", step: "tool_execution", keeps: attrs{"gen_ai.tool.call.id": "c1", "success": true}},
		{name: "claude_code.tool.execution", step: "tool_execution", fails: "_OTHER", source: attrs{"success": false, "error": "CANARY_MSG"}},
		{name: "claude_code.tool.blocked_on_user", keeps: attrs{kind: "tool.blocked_on_user", "tool_name": "Read"}},
		{name: "claude_code.hook", keeps: attrs{kind: "hook"}, hides: "hook_definitions"},
		{name: "claude_code.tool", scope: "lost", becomes: "execute_tool", source: attrs{"full_command": "CANARY_CMD"}},
	})
}

// agentLog is a coding agent's log record, and what must become of it.
type agentLog struct {
	logSpec
	want, opened attrs
}

// runAgentLogs tries each record with its scope and without.
func runAgentLogs(t *testing.T, dialect, scope string, records []agentLog) {
	for _, record := range records {
		for _, record.scope = range []string{scope, ""} {
			got := runLog(t, closed, record.logSpec)
			assertAttrs(t, got.Attributes(), attrs{"agentic.dialect": dialect, "event.name": record.attrs["event.name"]})
			assertAttrs(t, got.Attributes(), record.want)
			assert.Equal(t, record.body, got.Body().AsRaw())

			logs := logsOf(t, record.logSpec)
			assert.NotContains(t, logsWire(t, start(t, closed).sendLogs(logs)), canary)
			sent := logsWire(t, start(t, latest).sendLogs(logs))
			for _, word := range canaryWord.FindAllString(logsWire(t, logs), -1) {
				assert.Contains(t, sent, word)
			}
			assertAttrs(t, runLog(t, latest, record.logSpec).Attributes(), record.opened)
		}
	}
}

func TestClaudeCodeLogs(t *testing.T) {
	event := func(name string, fields attrs) logSpec {
		fields["event.name"] = name
		return logSpec{body: "claude_code." + name, attrs: fields}
	}
	runAgentLogs(t, "claude_code", "com.anthropic.claude_code.events", []agentLog{
		{logSpec: event("user_prompt", attrs{"prompt": "CANARY_Q"}), opened: attrs{inputMessages: wantQuestion}},
		{
			logSpec: event("tool_result", attrs{"tool_name": "Bash", "success": "false", "tool_parameters": "CANARY_CMD", "tool_input": toolArguments, "error": "CANARY_MSG"}),
			want:    attrs{"gen_ai.tool.name": "Bash", "success": "false"}, opened: attrs{callArguments: jsonText(toolArguments)},
		},
		{
			logSpec: event("api_request", attrs{"model": "m", "input_tokens": "90", "cache_read_tokens": "50", "cost_usd": "0.5", "session.id": "s"}),
			want:    attrs{"gen_ai.request.model": "m", inputTokens: 140, "cost_usd": "0.5", conversationID: "s"},
		},
		{logSpec: event("api_error", attrs{"error": "CANARY_MSG", "status_code": "529"}), want: attrs{"status_code": "529"}},
		{logSpec: event("api_request_body", attrs{"body": "CANARY_Q"})},
		{logSpec: event("api_response_body", attrs{"body_ref": "/CANARY_PATH"})},
		{logSpec: event("tool_decision", attrs{"decision": "reject"}), want: attrs{"decision": "reject"}},
	})
}

func TestClaudeCodeExecutionFailsItsTool(t *testing.T) {
	throughPipeline(t, []spanSpec{
		{name: "claude_code.tool.blocked_on_user", parent: 3},
		{name: "claude_code.tool.execution", parent: 3, attrs: attrs{"success": false, "gen_ai.tool.call.id": "c1"}},
		{name: "claude_code.tool", attrs: attrs{"tool_name": "Bash"}},
	}, assertOneFailedTool)
}

func assertOneFailedTool(t *testing.T, got piped) {
	const metric = "gen_ai.execute_tool.duration"
	assert.Equal(t, observed{1, 2}, got.histogram(metric, "", ""))
	assert.Equal(t, observed{1, 2}, got.histogram(metric, "error.type", "_OTHER"))
}

func TestBareKeysClaimNothing(t *testing.T) {
	bare := attrs{
		"model": "m", "success": false, "span.type": "tool", "metadata.note": "some words", "error": "some words", "file_path": "/a",
		"prompt": "some words", "arguments": "a b", "output": "a b", "tool_name": "saw", "call_id": "c", "input_tokens": 1,
		"conversation.id": "c", "db.query.text": "SELECT 1", "mlflow.runName": "a b", "guard.name": "g",
	}
	r := start(t, dialectsOnly) // They do have the shape of GenAI records.
	traces := tracesOf(t, spanSpec{name: "llm_request", attrs: bare}, spanSpec{name: "CallTool", attrs: bare})
	assert.Equal(t, wire(t, traces), wire(t, r.send(traces)))
	logs := logsOf(t, logSpec{event: "tool_result", body: "claude_code.json was not found", attrs: bare})
	assert.Equal(t, logsWire(t, logs), logsWire(t, r.sendLogs(logs)))
}
