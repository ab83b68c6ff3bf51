package genaiprocessor

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

// TestTokenReports holds cases that people have reported against other tools.
func TestTokenReports(t *testing.T) {
	type bill = fakelangfuse.Usage
	calls := func(each ...attrs) (specs []spanSpec) {
		for _, one := range each {
			specs = append(specs, spanSpec{name: "call", attrs: chat(one)})
		}
		return specs
	}
	embedding := attrs{"gen_ai.operation.name": "embeddings", "gen_ai.request.model": "embed-s", inputTokens: 19}
	for _, c := range []struct {
		name  string
		spans []spanSpec
		// want has an entry for each span.
		want          []attrs
		malformed     int64
		calls         float64
		input, output observed
		bill          bill
	}{
		{
			name: "an agent repeats its children's usage", // pydantic/pydantic-ai#3995
			spans: []spanSpec{
				{parent: 3, attrs: chat(attrs{inputTokens: 30})},
				{parent: 3, attrs: chat(attrs{inputTokens: 40})},
				{attrs: attrs{"gen_ai.operation.name": "invoke_agent", inputTokens: 70}},
			},
			want:  []attrs{{inputTokens: 30}, {inputTokens: 40}, {inputTokens: 70}},
			calls: 2, input: observed{2, 70}, bill: bill{"input": 70},
		},
		{
			name:  "embeddings spans are nested", // langfuse/langfuse#16409
			spans: []spanSpec{{parent: 2, attrs: embedding}, {attrs: embedding}},
			want:  []attrs{{inputTokens: 19}, {inputTokens: 19}},
			calls: 1, input: observed{1, 19}, bill: bill{"input": 19},
		},
		{
			name:  "input already holds the cache", // langfuse/langfuse#12306
			spans: calls(attrs{inputTokens: 5000, "gen_ai.usage.cache_read_tokens": 4200, "gen_ai.usage.cache_write_tokens": 700}),
			want:  []attrs{{inputTokens: 5000, cacheRead: 4200, cacheWrite: 700}},
			calls: 1, input: observed{1, 5000}, bill: bill{"input": 100, "input_cached_tokens": 4200, "input_cache_creation": 700},
		},
		{
			name:  "one package leaves the cache out", // traceloop/openllmetry#4449
			spans: calls(attrs{inputTokens: 9, cacheRead: 800}, attrs{inputTokens: 809, cacheRead: 800}),
			want:  []attrs{{inputTokens: 809}, {inputTokens: 809}},
			calls: 2, input: observed{2, 1618}, bill: bill{"input": 18, "input_cached_tokens": 1600},
		},
		{
			name:  "output already holds the reasoning", // langfuse/langfuse#11244
			spans: calls(attrs{outputTokens: "600", "ai.usage.reasoningTokens": "250"}),
			want:  []attrs{{outputTokens: 600, reasoningCount: 250}},
			calls: 1, output: observed{1, 600}, bill: bill{"output": 600},
		},
		{
			name: "output leaves the reasoning out", // vercel/ai#6082
			spans: calls(
				attrs{inputTokens: 100, outputTokens: 20, reasoningCount: 80, "gen_ai.usage.total_tokens": 200},
				attrs{inputTokens: 100, outputTokens: 100, reasoningCount: 80, "gen_ai.usage.total_tokens": 200}),
			want:  []attrs{{outputTokens: 100}, {outputTokens: 100}},
			calls: 2, input: observed{2, 200}, output: observed{2, 200}, bill: bill{"input": 200, "output": 200},
		},
		{
			name: "counts come in other types", // JetBrains/koog#2120
			spans: calls(attrs{inputTokens: 64}, attrs{inputTokens: "64"}, attrs{inputTokens: 64.0},
				attrs{inputTokens: "n/a"}, attrs{inputTokens: -1}, attrs{inputTokens: math.NaN()}),
			want:      []attrs{{inputTokens: 64}, {inputTokens: 64}, {inputTokens: 64}, {inputTokens: nil}, {inputTokens: nil}, {inputTokens: nil}},
			malformed: 3, calls: 6, input: observed{3, 192}, bill: bill{"input": 192},
		},
		{
			name:  "a streamed call has no counts", // traceloop/openllmetry#627
			spans: []spanSpec{{name: "openai.chat", attrs: attrs{"llm.request.type": "chat", "llm.is_streaming": true}}},
			want:  []attrs{{inputTokens: nil, outputTokens: nil, "gen_ai.request.stream": true}},
			calls: 1, bill: bill{},
		},
		{
			name:  "the cache write key was renamed", // open-telemetry/opentelemetry-python-genai#554
			spans: calls(attrs{inputTokens: 50, "gen_ai.usage.cache_creation.input_tokens": 33}, attrs{inputTokens: 50, cacheWrite: 33}),
			want:  []attrs{{inputTokens: 50, cacheWrite: 33}, {inputTokens: 50, cacheWrite: 33}},
			calls: 2, input: observed{2, 100}, bill: bill{"input": 34, "input_cache_creation": 66},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			for i, spec := range c.spans {
				assertAttrs(t, run(t, latest, spec).Attributes(), c.want[i]) // It makes a second pass too.
			}
			throughPipeline(t, c.spans, func(t *testing.T, got piped) {
				for i, span := range got.spans {
					assertAttrs(t, span.Attributes(), c.want[i])
				}
				assert.Equal(t, c.malformed, got.malformed)
				chats, embeddings := got.durations("chat"), got.durations("embeddings")
				assert.Equal(t, observed{c.calls, 2 * c.calls}, observed{chats.count + embeddings.count, chats.sum + embeddings.sum})
				assert.Equal(t, c.input, got.tokens("input"))
				assert.Equal(t, c.output, got.tokens("output"))

				assert.Equal(t, c.bill, got.billed())
				require.Len(t, got.langfuse.Observations(), len(c.spans))
				for _, observation := range got.langfuse.Observations() {
					assert.False(t, observation.Tokenised, "Langfuse would estimate usage")
					if observation.Type == "AGENT" {
						assert.Empty(t, observation.Usage)
					}
				}
				for _, request := range got.langfuse.Requests() {
					assert.Equal(t, "application/x-protobuf", request.Header.Get("Content-Type"))
				}
			})
		})
	}
}
