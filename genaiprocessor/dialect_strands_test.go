package genaiprocessor

import (
	"testing"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestStrands(t *testing.T) {
	const operation, answer = "gen_ai.operation.name", `[{"text":"CANARY_A"}]`
	question := eventSpec{name: "gen_ai.user.message", attrs: attrs{"content": `[{"text":"CANARY_Q"}]`}}
	usage := func(total int) attrs {
		return chat(attrs{
			"gen_ai.system": "strands-agents", "gen_ai.usage.prompt_tokens": 90, inputTokens: 90, "gen_ai.usage.completion_tokens": 9, outputTokens: 9,
			"gen_ai.usage.cache_read_input_tokens": 50, "gen_ai.usage.cache_write_input_tokens": 10, "gen_ai.usage.total_tokens": total,
		})
	}
	runDialect(t, "strands", "strands.telemetry.tracer", []dialectCase{
		{
			name: "chat", becomes: "chat m", scope: "lost", source: usage(159), hides: "aws.auth.account.access_key",
			keeps: attrs{
				"gen_ai.event.start_time": "2026-01-01T00:00:00+00:00", "gen_ai.event.end_time": "2026-01-01T00:00:02+00:00",
				"gen_ai.server.time_to_first_token": 250, "gen_ai.server.request.duration": 1900, "session.id": "s", "user.id": "u",
			},
			span: spanSpec{events: []eventSpec{question, {name: "gen_ai.choice", attrs: attrs{"finish_reason": "end_turn", "message": answer}}}},
			want: attrs{
				inputTokens: 150, cacheRead: 50, cacheWrite: 10, firstChunk: 0.25, finishReasons: []any{"stop"}, conversationID: "s",
				providerName: nil, "gen_ai.system": nil,
			},
			opened: wantExchange,
		},
		{name: "chat with cache included", becomes: "chat m", source: usage(99), want: attrs{inputTokens: 90}},
		{
			name: "invoke_agent a", becomes: "invoke_agent a", keeps: attrs{operation: "invoke_agent", "gen_ai.agent.tools": `["find", "shell"]`, inputTokens: 900},
			source: attrs{"system_prompt": "CANARY_SYS"}, want: attrs{"agentic.usage.own": nil},
			opened: attrs{"gen_ai.system_instructions": jsonText(`[{"type":"text","content":"CANARY_SYS"}]`)},
		},
		{
			name: "execute_event_loop_cycle", step: "turn", keeps: attrs{operation: "execute_event_loop_cycle", "event_loop.cycle_id": "c"},
			source: attrs{inputMessages: string(wantQuestion)},
			span:   spanSpec{events: []eventSpec{{name: "gen_ai.choice", attrs: attrs{"message": answer, "tool.result": `[{"text":"CANARY_RESULT"}]`}}}},
		},
		{
			name: "execute_tool shell", becomes: "execute_tool shell", keeps: tool(attrs{"gen_ai.tool.status": "success"}), hides: "gen_ai.tool.json_schema",
			span: spanSpec{events: []eventSpec{
				{name: "gen_ai.tool.message", attrs: attrs{"role": "tool", "id": "c1", "content": toolArguments}},
				{name: "gen_ai.choice", attrs: attrs{"id": "c1", "message": answer}},
			}},
			opened: wantToolIO,
		},
		{name: "execute_tool shell", becomes: "execute_tool shell", keeps: tool(attrs{"gen_ai.tool.status": "error"}), fails: "tool_error", span: spanSpec{status: ptrace.StatusCodeOk}},
		{name: "execute_tool shell", becomes: "execute_tool shell", keeps: tool(nil), fails: "tool_error", span: spanSpec{status: ptrace.StatusCodeError, message: "CANARY_A"}},
		{name: "invoke_swarm", becomes: "invoke_workflow swarm", source: attrs{operation: "invoke_swarm", "gen_ai.agent.name": "swarm"}},
		{name: "invoke_graph", becomes: "invoke_workflow", source: attrs{operation: "invoke_graph"}},
	})
}

func TestAgentCoreLogRecords(t *testing.T) {
	said := attrs{"messages": []any{attrs{"role": "user", "content": attrs{"content": canary}}}}
	for _, scope := range []string{"strands.telemetry.tracer", "opentelemetry.instrumentation.langchain", "openinference.instrumentation.langchain"} {
		assertLogGated(t, "input", logSpec{attrs: attrs{"event.name": scope}, body: attrs{"input": said, "output": said}})
	}
}
