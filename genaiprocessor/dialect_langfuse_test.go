package genaiprocessor

import (
	"testing"
)

func TestLangfuseSDK(t *testing.T) {
	const lo = "langfuse.observation."
	usage := func(details string) attrs { return attrs{lo + "type": "generation", lo + "usage_details": details} }
	whole := attrs{inputTokens: 90, outputTokens: 9, cacheRead: 50, reasoningCount: 4}
	runDialect(t, "langfuse", "langfuse-sdk", []dialectCase{
		{
			name: "ChatOpenAI", becomes: "chat m",
			keeps: under("", "session.id user.id langfuse.trace.name langfuse.environment", attrs{
				lo + "type":       "generation",
				lo + "model.name": "m", lo + "metadata.ls_provider": "openai", lo + "cost_details": `{"total":0.1}`,
			}),
			source: attrs{
				lo + "input": chatQuestion, lo + "output": `{"role":"assistant","content":"CANARY_A"}`,
				lo + "model.parameters": `{"temperature":"0.5"}`, lo + "completion_start_time": `"2026-01-01T00:00:00.500Z"`,
			},
			hides:  lo + "metadata " + lo + "metadata.note langfuse.trace.input langfuse.trace.output langfuse.trace.metadata.note",
			opened: wantExchange,
			want:   attrs{providerName: "openai", "gen_ai.request.temperature": 0.5, firstChunk: 0.5, conversationID: "v-1", inputTokens: nil},
		},
		{
			name: "old parameters", becomes: "chat", source: attrs{lo + "type": "generation", lo + "model_parameters": `{"max_tokens":5}`},
			want: attrs{"gen_ai.request.max_tokens": 5},
		},
		{
			name: "chat completions usage", becomes: "chat", want: whole,
			keeps: usage(`{"prompt_tokens":90,"completion_tokens":9,"prompt_tokens_details":{"cached_tokens":50},"completion_tokens_details":{"reasoning_tokens":4}}`),
		},
		{
			name: "responses usage", becomes: "chat", want: whole,
			keeps: usage(`{"input_tokens":90,"output_tokens":9,"input_tokens_details":{"cached_tokens":50},"output_tokens_details":{"reasoning_tokens":4}}`),
		},
		{
			name: "subtracted usage", becomes: "chat", want: whole,
			keeps: usage(`{"input":40,"output":5,"total":99,"input_cache_read":50,"output_reasoning":4,"input_priority":40,"input_priority_cache_read":50}`),
		},
		{
			name: "cache writes given twice", becomes: "chat", want: attrs{inputTokens: 90, cacheWrite: 80},
			keeps: usage(`{"input":0,"output":9,"total":99,"input_cache_creation":80,"input_ephemeral_5m_input_tokens":80}`),
		},
		{name: "embed", becomes: "embeddings", keeps: attrs{lo + "type": "embedding"}, hides: lo + "input"},
		{
			name: "find", becomes: "execute_tool find", fails: "tool_error", keeps: attrs{lo + "type": "tool", lo + "level": "ERROR"},
			hides:  lo + "status_message",
			source: attrs{lo + "input": toolArguments, lo + "output": "CANARY_A"}, opened: wantToolIO,
		},
		{name: "planner", becomes: "invoke_agent planner", keeps: attrs{lo + "type": "agent"}},
		{name: "search", becomes: "retrieval", keeps: attrs{lo + "type": "retriever"}, hides: lo + "input " + lo + "output"},
		{name: "guard", step: "guardrail", keeps: attrs{lo + "type": "guardrail"}},
		{name: "judge", step: "evaluation", keeps: attrs{lo + "type": "evaluator"}},
		{name: "graph", becomes: "invoke_workflow graph", keeps: attrs{lo + "type": "chain"}},
		{name: "note", keeps: attrs{lo + "type": "event"}},
		{
			name: "item", keeps: attrs{lo + "type": "span"},
			hides: "langfuse.experiment.description langfuse.experiment.metadata.a langfuse.experiment.item.expected_output langfuse.experiment.item.metadata.a",
		},
	})
}
