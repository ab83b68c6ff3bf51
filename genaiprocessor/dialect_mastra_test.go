package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMastra(t *testing.T) {
	const spanType, operation = "mastra.span.type", "gen_ai.operation.name"
	step := func(name, kind string) dialectCase {
		return dialectCase{
			name: name + " a", step: kind, keeps: attrs{spanType: name}, source: attrs{operation: name},
			hides: "mastra." + name + ".input mastra." + name + ".output",
		}
	}
	runDialect(t, "mastra", "@mastra/otel-exporter", []dialectCase{
		{
			name: "chat m", becomes: "chat m", hides: "mastra.metadata.note mastra.metadata.headers",
			keeps: attrs{
				spanType: "model_inference", operation: "chat", "gen_ai.request.model": "m", "mastra.metadata.runId": "r-1",
				"mastra.metadata.sessionId": "s", "mastra.metadata.userId": "u", "mastra.metadata.resourceId": "team",
			},
			source: attrs{providerName: "openai.responses", finishReasons: `["tool-calls"]`, "gen_ai.usage.reasoning_tokens": 4},
			want:   attrs{providerName: "openai", finishReasons: []any{"tool_call"}, reasoningCount: 4, conversationID: "s", "user.id": "u"},
		},
		{name: "chat", becomes: "chat", keeps: attrs{spanType: "model_generation", operation: "chat"}},
		{
			name: "invoke_agent a", becomes: "invoke_agent a",
			keeps:  attrs{spanType: "agent_run", operation: "invoke_agent", "mastra.metadata.resourceId": "u"},
			source: attrs{"mastra.agent_run.input": "CANARY_Q", "mastra.agent_run.output": `{"text":"CANARY_A","files":[]}`},
			want:   attrs{"user.id": "u"}, opened: attrs{inputMessages: wantQuestion},
		},
		{
			name: "execute_tool find", becomes: "execute_tool find", fails: "TypeError", span: spanSpec{events: raised("TypeError")},
			keeps: attrs{spanType: "tool_call", operation: "execute_tool"}, source: attrs{"error.type": "unknown"}, hides: "error.message",
		},
		{
			name: "agent.a", becomes: "invoke_agent a", keeps: attrs{spanType: "agent_run", "agent.id": "a", "threadId": "s", "resourceId": "u"},
			source: attrs{operation: "agent.run"}, hides: "input output", want: attrs{conversationID: "s", "user.id": "u"},
		},
		{
			name: "workflow.w", becomes: "invoke_workflow w", keeps: attrs{spanType: "workflow_run", "workflow.id": "w"},
			source: attrs{operation: "workflow.run"},
		},
		{
			name: "tool.execute find", becomes: "execute_tool find", keeps: attrs{spanType: "tool_call", "gen_ai.tool.name": "find"},
			source: attrs{operation: "tool.execute", "input": toolArguments, "output": "CANARY_A"}, opened: wantToolIO,
		},
		step("model_generation", "wrapper"),
		step("model_inference", "wrapper"),
		step("model_step", "turn"),
		step("model_chunk", "step"),
		step("scorer_run", "evaluation"),
		step("unheard_of", "step"),
	})
}

// Steps and log records repeat the instructions inside larger values.
func TestMastraKeepsAClosedClassOutOfItsRepeats(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/traces/renewable/mastra-*") {
		got := c.through(start(t, `{content: {mode: full, classes: {system: none}}}`))
		assert.Contains(t, got.wire(t), "CANARY_USER", c.name)
		assert.NotContains(t, got.wire(t), "CANARY_SYSTEM", c.name)
	}
}
