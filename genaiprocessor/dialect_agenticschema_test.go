package genaiprocessor

import (
	"testing"
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestAgenticSchema(t *testing.T) {
	chunks := []eventSpec{
		{name: "gen_ai.response.chunk", after: time.Second, attrs: attrs{
			"gen_ai.response.chunk.content":         "_A",
			"gen_ai.response.chunk.sequence_number": 1, "gen_ai.response.chunk.metadata": `{"finish_reason":"stop"}`,
		}},
		{name: "gen_ai.response.chunk", after: time.Second / 2, attrs: attrs{
			"gen_ai.response.chunk.content":         "CANARY",
			"gen_ai.response.chunk.sequence_number": 0,
		}},
	}
	runDialect(t, "agentic_schema", "app", []dialectCase{
		{
			name: "session", becomes: "invoke_agent v-1", keeps: under("", "agent.id session.id", nil), source: attrs{
				"input.value":  "CANARY_Q",
				"output.value": "CANARY_A",
			},
			want: attrs{conversationID: "v-1"}, opened: wantExchange,
		},
		{name: "planning", becomes: "plan", keeps: attrs{"gen_ai.planning.steps_count": 3}, hides: "gen_ai.planning.input gen_ai.planning.output"},
		{name: "reasoning", step: "reasoning", hides: "gen_ai.reasoning.input gen_ai.reasoning.logic gen_ai.reasoning.output"},
		{
			name: "prompt", becomes: "chat m", keeps: attrs{"gen_ai.request.model": "m", "gen_ai.request.max_tokens": 5},
			hides:  "gen_ai.prompt_template.content",
			source: attrs{"gen_ai.system": "openai", "gen_ai.prompt_template.variables": attrs{"v": "CANARY_V"}, "gen_ai.prompt": []any{"CANARY_Q"}},
			opened: attrs{inputMessages: wantQuestion, "gen_ai.prompt.variables": attrs{"v": "CANARY_V"}},
		},
		{
			name: "stream", becomes: "chat m", span: spanSpec{events: chunks}, keeps: attrs{
				"gen_ai.response.model":        "m",
				"gen_ai.response.is_streaming": true,
			},
			source: attrs{"gen_ai.usage.completion_tokens": 2}, want: attrs{firstChunk: 0.5, finishReasons: []any{"stop"}, outputTokens: 2},
			opened: attrs{outputMessages: wantAnswer},
		},
		{name: "stream of a tool", span: spanSpec{parent: 9, events: chunks}, keeps: attrs{"gen_ai.response.is_streaming": true}},
		{
			name: "tool call", becomes: "execute_tool find v1.2", hides: "gen_ai.tool.description db.statement url.full",
			keeps:  under("", "db.system http.request.method server.address network.protocol.version code.function code.namespace", attrs{"gen_ai.tool.name": "find v1.2"}),
			source: attrs{"gen_ai.tool.parameters": toolArguments}, opened: attrs{callArguments: jsonText(toolArguments)},
		},
		{
			name: "tool response", becomes: "execute_tool find", keeps: attrs{"gen_ai.tool.name": "find", "http.response.status_code": 200},
			hides: "gen_ai.tool.output",
		},
		{
			name: "coordination", step: "handoff", span: spanSpec{kind: ptrace.SpanKindProducer}, hides: "message.payload",
			keeps: under("", "agent.source.id agent.target.id coordination.type message.id messaging.system", nil),
			want:  attrs{"gen_ai.transfer.target.name": "v-1"},
		},
		{name: "broadcast", step: "handoff", keeps: attrs{"coordination.type": "broadcast"}, hides: "message.payload"},
		{
			name: "error handling", step: "error_handling", span: spanSpec{status: ptrace.StatusCodeOk},
			hides: "error.message exception.message exception.stacktrace",
			keeps: under("", "error.original_span_id error.type error.handled_outcome exception.type", nil),
		},
		{
			name: "retry", step: "retry", keeps: under("retry.", "original_span_id strategy", attrs{
				"retry.attempt_number": 2,
				"retry.max_attempts":   3, "retry.delay_ms": 50,
			}),
			want: attrs{"agentic.retry.attempt": 2},
		},
		{name: "recursion", step: "recursion", keeps: attrs{"recursion.depth": 2}, hides: "recursion.input recursion.output"},
		{name: "recursion without depth", step: "recursion", hides: "recursion.input"},
		{
			name: "final output", step: "final_output", keeps: under("output.", "format recipient satisfaction_rating_expected", nil),
			hides: "output.content",
		},
	})
	// A response has only keys of the conventions.
	runDialect(t, "semconv", "app", []dialectCase{
		{
			name: "response", becomes: "chat", keeps: attrs{"gen_ai.response.id": "r1", "gen_ai.usage.total_tokens": 11},
			source: attrs{
				"gen_ai.response.finish_reasons.0": "stop", "gen_ai.completion.0.role": "assistant",
				"gen_ai.completion.0.content": "CANARY_A", "gen_ai.usage.prompt_tokens": 9, "gen_ai.usage.completion_tokens": 2,
			},
			want: attrs{inputTokens: 9, outputTokens: 2, finishReasons: []any{"stop"}}, opened: attrs{outputMessages: wantAnswer},
		},
	})
}
