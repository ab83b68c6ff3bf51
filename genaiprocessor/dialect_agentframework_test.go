package genaiprocessor

import "testing"

func TestAgentFramework(t *testing.T) {
	const operation, uuid = "gen_ai.operation.name", "0f8fad5b-d9cb-469f-a165-70867728950e"
	const dotnet, compact = "Experimental.Microsoft.Extensions.AI", "0f8fad5bd9cb469fa16570867728950e"
	claude := chat(attrs{providerName: "anthropic", inputTokens: 90, cacheRead: 50, outputTokens: 9, reasoningCount: 4})
	runDialect(t, "agent_framework", "agent_framework", []dialectCase{
		{
			name: "chat m", becomes: "chat m", source: chat(attrs{"server.address": "Unknown", finishReasons: `["tool_calls"]`, conversationID: "resp_1"}),
			want: attrs{"server.address": nil, finishReasons: []any{"tool_call"}, conversationID: nil, "gen_ai.request.previous_response.id": "resp_1"},
		},
		{name: "chat in Python", becomes: "chat m", source: claude, want: attrs{inputTokens: 140, outputTokens: 9}},
		{name: "chat in .NET", becomes: "chat m", scope: dotnet, keeps: claude},
		{name: "chat unknown", becomes: "chat", source: chat(attrs{"gen_ai.request.model": "unknown"}), keeps: attrs{conversationID: "thread_1"}},
		{
			name: "invoke_agent " + uuid, becomes: "invoke_agent", keeps: attrs{inputTokens: 90},
			source: attrs{operation: "invoke_agent", "gen_ai.agent.name": uuid, providerName: "microsoft.agent_framework"},
			want:   attrs{"gen_ai.agent.name": nil, "gen_ai.agent.id": uuid, providerName: nil},
		},
		{name: "invoke_agent " + compact, becomes: "invoke_agent", scope: "Experimental.Microsoft.Agents.AI", keeps: attrs{operation: "invoke_agent", "gen_ai.agent.id": compact}},
		{name: "invoke_agent a(" + compact + ")", becomes: "invoke_agent a", keeps: attrs{operation: "invoke_agent", "gen_ai.agent.name": "a"}},
		{name: "execute_tool shell", becomes: "execute_tool shell", scope: "renamed", keeps: tool(attrs{"agent_framework.function.invocation.duration": 0.5})},
		{name: "execute_tool shell", becomes: "execute_tool shell", source: tool(attrs{"gen_ai.tool.call.id": "shell"}), want: attrs{"gen_ai.tool.call.id": nil}},
		{name: "orchestrate_tools", step: "wrapper", scope: "renamed", keeps: attrs{inputTokens: 90, outputTokens: 9}},
		{name: "workflow.run", becomes: "invoke_workflow w", keeps: attrs{"workflow.name": "w", "workflow.id": uuid}},
		{name: "workflow_invoke", becomes: "invoke_workflow", scope: "Microsoft.Agents.AI.Workflows"},
		{name: "workflow.build", hides: "workflow.definition workflow.description build.error.message error.message"},
		{name: "executor.process", scope: "renamed", keeps: attrs{"executor.id": "e", "executor.type": "T"}, hides: "executor.input executor.output"},
		{name: "edge_group.process", keeps: attrs{"edge_group.type": "FanOut", "edge_group.delivery_status": "dropped type mismatch"}},
		{name: "message.send", keeps: attrs{"message.type": "str"}, hides: "message.content"},
	})
}

func TestAgentFrameworkDebugLogs(t *testing.T) {
	assertLogGated(t, "tool_arguments", logSpec{scope: "agent_framework", body: "Function arguments: {'q': 'CANARY'}"})
	assertLogGated(t, "tool_results", logSpec{scope: "agent_framework._tools", body: "Function result: CANARY"})
	assertLogGated(t, "other", logSpec{scope: "Microsoft.Extensions.AI.FunctionInvokingChatClient", body: "Invoking find(CANARY)."})
}

func TestAgentFrameworkLeavesOrdinarySpans(t *testing.T) {
	assertOrdinary(t, spanSpec{scope: "Microsoft.AspNetCore", name: "workflow.run", attrs: attrs{
		"workflow.name": "w", "workflow.definition": "a b", "executor.id": "e", "message.content": "a b",
	}})
}
