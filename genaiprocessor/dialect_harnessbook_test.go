package genaiprocessor

import (
	"testing"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestHarnessBook(t *testing.T) {
	ids := func(more attrs) attrs { return under("harness.", "session_id task_id agent_id", more) }
	runDialect(t, "harness_book", "harness", []dialectCase{
		{
			name: "agent.run", becomes: "invoke_agent root", keeps: ids(attrs{
				"harness.agent_id":                 "root",
				"harness.initial_user_message_len": 40, "harness.final_iteration": 2,
			}),
			want: attrs{conversationID: "v-1", "agentic.run.turns": 3},
		},
		{
			name: "agent.run", becomes: "invoke_agent subagent", keeps: ids(attrs{"harness.agent_id": "sub-0a1b2c3d"}), fails: "ValueError",
			span: spanSpec{status: ptrace.StatusCodeError, message: "CANARY_MSG", events: raised("ValueError")},
			want: attrs{"gen_ai.agent.id": "sub-0a1b2c3d"},
		},
		{
			name: "agent.turn", step: "turn", keeps: ids(attrs{"harness.iteration": 0, "harness.context_utilization": 0.4}),
			want: attrs{"agentic.context.utilization": 0.4},
		},
		{name: "agent.compact", step: "compaction", keeps: ids(nil)},
		{
			name: "gen_ai.completion", becomes: "chat", keeps: ids(attrs{inputTokens: 9, outputTokens: 2}), source: attrs{"gen_ai.system": "anthropic"},
			want: attrs{providerName: "anthropic", "gen_ai.request.model": nil, finishReasons: nil},
		},
		{name: "tool.call", becomes: "execute_tool calc", fails: "tool_error", keeps: ids(attrs{
			"tool.name": "calc", "tool.is_error": true,
			"tool.result_chars": 7,
		})},
		{name: "subagent.spawn", step: "wrapper", keeps: ids(attrs{"subagent.tools_allowed": "calc,read"}), hides: "subagent.objective_preview"},
	})
}
