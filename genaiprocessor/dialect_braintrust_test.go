package genaiprocessor

import "testing"

func TestBraintrust(t *testing.T) {
	typed := func(kind, input, output string) attrs {
		return attrs{
			"braintrust.span_attributes": `{"type":"` + kind + `"}`, "braintrust.input_json": input, "braintrust.output_json": output,
			"braintrust.metadata": `{"model":"m","note":"CANARY_NOTE"}`,
			"braintrust.metrics":  `{"prompt_tokens":90,"completion_tokens":9,"tokens":99,"prompt_cached_tokens":50}`,
		}
	}
	runDialect(t, "braintrust", "app", []dialectCase{
		{
			name: "triage", becomes: "chat m", source: typed("llm", chatQuestion, `"CANARY_A"`), hides: "braintrust.expected_json",
			want: attrs{inputTokens: 90, outputTokens: 9, cacheRead: 50}, opened: wantExchange,
		},
		{
			name: "flat", becomes: "chat", want: attrs{inputTokens: 90, cacheRead: 50, "gen_ai.usage.reasoning.output_tokens": 3},
			source: attrs{
				"braintrust.span_attributes.type": "llm", "braintrust.metrics.prompt_tokens": 90, "braintrust.metrics.completion_tokens": 9,
				"braintrust.metrics.prompt_cached_tokens": 50, "braintrust.metrics.completion_reasoning_tokens": 3,
			},
		},
		{name: "judge", step: "evaluation", keeps: attrs{"braintrust.span_attributes.type": "score"}, hides: "braintrust.scores"},
		{name: "find", becomes: "execute_tool find", source: typed("tool", toolArguments, `"CANARY_A"`), opened: wantToolIO},
		{name: "triage", source: typed("task", chatQuestion, `"CANARY_A"`), want: attrs{inputTokens: nil}},
	})
}
