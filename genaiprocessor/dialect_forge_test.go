package genaiprocessor

import (
	"testing"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestForgeAsShipped(t *testing.T) {
	runDialect(t, "forge", "github.com/initializ/forge", []dialectCase{
		{
			name: "a2a.tasks/send", span: spanSpec{kind: ptrace.SpanKindServer},
			keeps: under("forge.", "a2a.method workflow.id workflow.execution.id workflow.stage.id workflow.step.id", attrs{"rpc.jsonrpc.error_code": -32602}),
		},
		{
			name: "agent.execute", becomes: "invoke_agent orders", span: spanSpec{resource: attrs{"service.name": "orders"}}, fails: "_OTHER",
			keeps: attrs{
				"forge.task.id": "t1", "forge.correlation_id": "c1", "gen_ai.request.model": "m", "forge.loop.iteration": 3,
				"forge.task.final_state": "failed",
			},
			want: attrs{conversationID: "t1", "agentic.correlation.id": "c1", "agentic.run.outcome": "failed", inputTokens: nil},
		},
		{
			name: "llm.completion", becomes: "chat m", keeps: attrs{"gen_ai.request.model": "m", inputTokens: 9, outputTokens: 2},
			source: attrs{
				"gen_ai.system": "anthropic", finishReasons: []any{"end_turn"}, inputMessages: chatQuestion,
				outputMessages: `[{"role":"assistant","tool_calls":[{"id":"c1","type":"function","function":{"name":"find","arguments":"{\"q\":\"CANARY_ARG\"}"}}]}]`,
			},
			want: attrs{providerName: "anthropic", finishReasons: []any{"stop"}, cacheRead: nil}, opened: attrs{
				inputMessages:  wantQuestion,
				outputMessages: wantToolCall,
			},
		},
		{
			name: "tool.find", becomes: "execute_tool find", keeps: attrs{"forge.tool.name": "find"}, hides: "forge.tool.error", fails: "tool_error",
			source: attrs{"forge.tool.args": toolArguments, "forge.tool.result": "CANARY_A"}, opened: wantToolIO,
		},
		{
			name: "guardrail.tool_call", step: "guardrail", span: spanSpec{status: ptrace.StatusCodeError, message: "CANARY_MSG"}, fails: "_OTHER",
			keeps: under("forge.", "guardrail.gate guardrail.type guardrail.category tool.name", attrs{
				"forge.guardrail.decision":        "blocked",
				"forge.guardrail.violation_count": 2,
			}),
			hides: "forge.guardrail.evidence", want: attrs{"agentic.guardrail.decision": "block", "gen_ai.tool.name": nil},
		},
		{name: "auth.verify", keeps: under("forge.auth.", "provider token_kind decision user_id org_id fail_reason", nil)},
		{name: "channel.slack.deliver", keeps: under("forge.channel.", "adapter target message_id user_id", nil)},
		{name: "schedule.fire", keeps: under("forge.schedule.", "id source", attrs{"forge.schedule.cron": "0 9 * * 1"})},
		{name: "admission.check", keeps: under("forge.admission.", "decision reason scope window cached fallback", nil)},
	})
}

func TestForgeAsDesigned(t *testing.T) {
	runDialect(t, "forge", "github.com/initializ/forge", []dialectCase{
		{
			name: "forge.session", becomes: "invoke_agent v-1",
			keeps: under("", "agent.id agent.version forge.task_id forge.correlation_id forge.channel", attrs{"forge.session.state": "canceled"}),
			want:  attrs{conversationID: "v-1", "gen_ai.agent.version": "v-1", "agentic.run.outcome": "cancelled"},
		},
		{
			name: "chat m", becomes: "chat m",
			keeps: chat(attrs{
				providerName: "openai", "gen_ai.request.top_p": 0.5, inputTokens: 9, "forge.llm.fallback_used": true,
				"forge.llm.fallback_provider": "openai",
			}),
			source: attrs{"gen_ai.system": "openai", "gen_ai.usage.prompt_tokens": 9},
			span: spanSpec{events: []eventSpec{{name: "gen_ai.user.message", attrs: attrs{"content": "CANARY_Q"}}, {
				name:  "gen_ai.choice",
				attrs: attrs{"content": "CANARY_A"},
			}}},
			want: attrs{"agentic.fallback.used": true}, opened: wantExchange,
		},
		{
			name: "forge.tool_exec", becomes: "execute_tool sh", fails: "tool_error", hides: "forge.tool.command forge.tool.binary forge.tool.arguments",
			keeps: attrs{"forge.tool.name": "sh", "forge.skill": "ops", "forge.tool.success": false}, want: attrs{"gen_ai.skill.name": "ops"},
		},
		{name: "forge.scheduled_task"},
	})
}

func TestForgeDecisionEvents(t *testing.T) {
	for name, want := range map[string]attrs{
		"egress.allowed":   {"agentic.egress.decision": "allow", "server.address": "example.com"},
		"egress.blocked":   {"agentic.egress.decision": "block", "server.address": "example.com"},
		"guardrail.block":  {"agentic.guardrail.decision": "block", "agentic.guardrail.name": "pii"},
		"guardrail.redact": {"agentic.guardrail.decision": "redact", "agentic.guardrail.name": "pii"},
	} {
		event := eventSpec{name: name, attrs: attrs{"domain": "example.com", "rule": "pii"}}
		got := run(t, closed, spanSpec{name: "forge.tool_exec", attrs: attrs{"forge.tool.name": "sh"}, events: []eventSpec{event}})
		assertAttrs(t, got.Events().At(0).Attributes(), want)
	}
}
