package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestVLLM(t *testing.T) {
	request := func(id string) attrs { return attrs{"gen_ai.request.id": id, "gen_ai.latency.e2e": 2.0} }
	runDialect(t, "vllm", "vllm.llm_engine", []dialectCase{
		{
			name: "llm_request", becomes: "chat", source: attrs{"gen_ai.usage.prompt_tokens": 90, "gen_ai.usage.completion_tokens": 9},
			keeps: attrs{
				"gen_ai.request.id": "chatcmpl-1", "gen_ai.request.n": 2, "gen_ai.request.max_tokens": 16, "gen_ai.request.temperature": 0.5,
				"gen_ai.request.top_p": 0.5, "gen_ai.latency.e2e": 2.0, "gen_ai.latency.time_to_first_token": 0.5, "gen_ai.latency.time_in_queue": 0.1,
				"gen_ai.latency.time_in_model_prefill": 0.4, "gen_ai.latency.time_in_model_decode": 1.5, "gen_ai.latency.time_in_model_inference": 1.9,
			},
			want: attrs{inputTokens: 90, outputTokens: 9, firstChunk: 0.5, "gen_ai.request.choice.count": 2, providerName: nil, "gen_ai.response.id": nil},
		},
		{name: "llm_request", becomes: "embeddings", keeps: request("embd-1-0")},
		{name: "llm_request", becomes: "text_completion", keeps: request("cmpl-1-0")},
		{name: "llm_request", becomes: "chat", keeps: request("17")},
	})
}

func TestVLLMRepeatsItsClient(t *testing.T) {
	throughPipeline(t, []spanSpec{
		{name: "llm_request", parent: 2, kind: ptrace.SpanKindServer, attrs: attrs{"gen_ai.latency.e2e": 2.0, "gen_ai.usage.prompt_tokens": 90}},
		{name: "chat m", attrs: chat(attrs{inputTokens: 90, "gen_ai.response.id": "chatcmpl-1"})},
	}, func(t *testing.T, got piped) {
		assert.Equal(t, ptrace.SpanKindServer, got.spans[0].Kind())
		assert.Equal(t, observed{1, 90}, got.tokens("input"))
		assert.EqualValues(t, 90, got.billed().Input())
	})
}
