package genaiprocessor

import "testing"

func TestOpenRouter(t *testing.T) {
	runDialect(t, "openrouter", "openrouter", []dialectCase{
		{
			name: "LLM Generation", becomes: "chat m", hides: "trace.input",
			keeps: attrs{"span.type": "generation", "gen_ai.usage.total_cost": 0.25, "trace.metadata.openrouter.first_token_ms": 500.0},
			source: chat(attrs{
				inputTokens: 3000, "gen_ai.usage.input_tokens.cache_write": 1500, "gen_ai.prompt": `{"messages":` + chatQuestion + `}`,
				"gen_ai.completion": `{"completion":"","reasoning":null,"toolCalls":[{"id":"c1","function":{"name":"find","arguments":` + toolArguments + `}}]}`,
			}),
			want:   attrs{inputTokens: 3000, cacheWrite: 1500, "gen_ai.usage.cost": 0.25, firstChunk: 0.5},
			opened: attrs{inputMessages: wantQuestion, outputMessages: wantToolCall},
		},
		{name: "provider attempt 1: Acme", source: attrs{"span.type": "span", "gen_ai.operation.name": "chat", "gen_ai.response.id": "gen-1:attempt-0"}},
	})
}
