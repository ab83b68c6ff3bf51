package genaiprocessor

import (
	"fmt"
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

// inLangfuse gives what Langfuse stores for one request that went through gen_ai.
func inLangfuse(t *testing.T, yaml string, specs ...spanSpec) fakelangfuse.Observations {
	p := startPipeline(t, yaml, nil)
	p.send(tracesOf(t, specs...))
	got := p.finish().langfuse.Observations()
	require.Len(t, got, len(specs))
	return got
}

// sdkGeneration is a generation as Langfuse's SDKs send it.
func sdkGeneration(model, usage string, more attrs) spanSpec {
	all := attrs{"langfuse.observation.type": "generation", "langfuse.observation.model.name": model, "langfuse.observation.usage_details": usage}
	maps.Copy(all, more)
	return spanSpec{scope: "langfuse-sdk", name: "summarise-ticket", attrs: all}
}

func callOf(model string, input, output int, more attrs) spanSpec {
	all := chat(attrs{"gen_ai.request.model": model, "gen_ai.usage.input_tokens": input, "gen_ai.usage.output_tokens": output})
	maps.Copy(all, more)
	return spanSpec{name: "chat " + model, attrs: all}
}

// The prices are worked out from the providers' lists, in dollars.
func TestLangfusePricesACallAsItsProviderDoes(t *testing.T) {
	const claude, parameters = "claude-sonnet-4-5", "langfuse.observation.model.parameters"
	const audioIn, audioOut = "gen_ai.usage.audio.input_tokens", "gen_ai.usage.audio.output_tokens"
	openInference := func(model string, input, output int, more attrs) spanSpec {
		maps.Copy(more, attrs{"openinference.span.kind": "LLM", "llm.model_name": model, "llm.token_count.prompt": input, "llm.token_count.completion": output})
		return spanSpec{attrs: more}
	}
	for name, tt := range map[string]struct {
		span spanSpec
		want float64
	}{
		"audio":                 {callOf("gpt-4o-audio-preview", 1000, 2000, attrs{audioIn: 1000, audioOut: 2000}), 0.5},
		"audio and text":        {callOf("gpt-4o-realtime-preview", 1000, 500, attrs{audioIn: 980, audioOut: 470}), 0.098 + 0.0001 + 0.094 + 0.0006},
		"text alone, for audio": {callOf("gpt-4o-audio-preview", 1000, 100, nil), 0.0035},
		"cached audio": {
			callOf("gpt-4o-realtime-preview", 1000, 0, attrs{audioIn: 900, "gen_ai.usage.cache_read.input_tokens": 500, "gen_ai.usage.audio.cache_read.input_tokens": 450}),
			0.045 + 0.009 + 0.00025 + 0.000125,
		},
		"Gemini Live's keys":  {callOf("gemini-live-2.5-flash-native-audio", 1000, 1000, attrs{audioIn: 900, audioOut: 1000}), 0.0027 + 0.00005 + 0.012},
		"Gemini Flash's keys": {callOf("gemini-2.5-flash", 1000, 100, attrs{audioIn: 900}), 0.0009 + 0.00003 + 0.00025},
		"audio in a provider's usage object": {
			sdkGeneration("gpt-4o-audio-preview", `{"prompt_tokens":1000,"completion_tokens":2000,"total_tokens":3000,`+
				`"prompt_tokens_details":{"audio_tokens":1000},"completion_tokens_details":{"audio_tokens":2000}}`, nil), 0.5,
		},

		"an SDK's one-hour cache": {sdkGeneration(claude, `{"input":10,"output":5,"input_cache_creation_1h":100000}`, nil), 0.600105},
		"a one-hour cache in the response": {
			openInference(claude, 100010, 5, attrs{
				"llm.token_count.prompt_details.cache_write": 100000, "output.mime_type": "application/json",
				"output.value": `{"role":"assistant","content":[],"usage":{"input_tokens":10,"output_tokens":5,"cache_creation_input_tokens":100000,` +
					`"cache_creation":{"ephemeral_5m_input_tokens":40000,"ephemeral_1h_input_tokens":60000}}}`,
			}), 0.15 + 0.36 + 0.000105,
		},
		"images":     {sdkGeneration(fakelangfuse.CustomModel, `{"images":4}`, nil), 0.16},
		"characters": {sdkGeneration(fakelangfuse.CustomModel, `{"characters":5000}`, nil), 0.075},

		"buckets that add up":  {sdkGeneration("gpt-4o", `{"input":400,"input_cached_tokens":600,"output":100,"total":1100}`, nil), 0.00275},
		"a cache within input": {sdkGeneration("gpt-4o", `{"input":1000,"input_cached_tokens":600,"output":100,"total":1100}`, nil), 0.00275},
		"only cache writes within input": {
			sdkGeneration(claude, `{"input":1100,"output":10,"cache_creation_input_tokens":1000,"cache_read_input_tokens":5000,"total":6110}`, nil),
			0.0003 + 0.00015 + 0.00375 + 0.0015,
		},

		"reasoning without a price": {callOf("gpt-5.4-mini", 1000, 2000, attrs{"gen_ai.usage.reasoning.output_tokens": 1800}), 0.00975},
		"reasoning with one":        {callOf("gpt-5", 1000, 2000, attrs{"gen_ai.usage.reasoning.output_tokens": 1800}), 0.02125},

		"an SDK's tier":    {sdkGeneration("gpt-5", `{"input":0,"output":1000}`, attrs{parameters: `{"service_tier":"flex"}`}), 0.005},
		"a requested tier": {openInference("gpt-5", 0, 1000, attrs{"llm.invocation_parameters": `{"service_tier":"priority"}`}), 0.02},
		"the tier that was served": {
			callOf("gpt-5", 0, 1000, attrs{"openai.request.service_tier": "priority", "openai.response.service_tier": "default"}), 0.01,
		},

		"an instrumentation's cost":      {callOf(claude, 900, 90, attrs{"gen_ai.usage.cost": 0.5}), 0.5},
		"an instrumentation's cost of 0": {callOf(claude, 900, 90, attrs{"gen_ai.usage.cost": 0.0}), 0.00405},
		"the application's cost of 0":    {sdkGeneration(claude, `{"input":900}`, attrs{"langfuse.observation.cost_details": `{"total":0}`}), 0},
	} {
		for _, config := range []string{closed, open, `{usage: once}`} {
			t.Run(name+config, func(t *testing.T) {
				got := inLangfuse(t, config, tt.span)[0]
				assert.InDelta(t, tt.want, got.Price(), 1e-9, "%v", got.Usage)
			})
		}
	}
}

func TestACallersBucketsKeepTheirNames(t *testing.T) {
	for usage, want := range map[string]fakelangfuse.Usage{
		`{"input":10,"output":5,"my_own_bucket":7}`:                                           {"input": 10, "output": 5, "my_own_bucket": 7},
		`{"input":10,"output":5,"web_search_requests":2,"total":15}`:                          {"input": 10, "output": 5, "web_search_requests": 2, "total": 15},
		`{"input":10,"input_cache_read":90,"output":5}`:                                       {"input": 10, "input_cache_read": 90, "output": 5},
		`{"input_text_tokens":10,"input_audio_tokens":500,"output_tokens":20}`:                {"input_text_tokens": 10, "input_audio_tokens": 500, "output_tokens": 20},
		`{"prompt_cache_miss_tokens":100,"prompt_cache_hit_tokens":900,"output":20}`:          {"prompt_cache_miss_tokens": 100, "prompt_cache_hit_tokens": 900, "output": 20},
		`{"input":10,"output":5,"prompt_images":4,"total_seconds":40}`:                        {"input": 10, "output": 5, "prompt_images": 4, "total_seconds": 40},
		`{"prompt_tokens":10,"completion_tokens":5,"total_tokens":15,"citation_tokens":5000}`: {"input": 10, "output": 5, "citation_tokens": 5000},
		`{"prompt_tokens":10,"completion_tokens":5,"total_tokens":22,"citation_tokens":7}`:    {"input": 10, "output": 12},
		`{"seconds":12}`: {"seconds": 12},
	} {
		assert.Equal(t, want, inLangfuse(t, closed, sdkGeneration("gpt-4o-custom", usage, nil))[0].Usage)
	}
}

func TestCountsInAnotherUnitAreBilledAndAreNoTokens(t *testing.T) {
	p := startPipeline(t, closed, nil)
	p.send(tracesOf(t, sdkGeneration("tts-1", `{"input":500,"unit":"CHARACTERS"}`, nil)))
	assert.Empty(t, p.counted("uncounted_usage_spans"))
	got := p.finish()
	assert.Equal(t, fakelangfuse.Usage{"input": 500}, got.billed())
	assert.Equal(t, observed{}, got.tokens("input"))
}

func TestADuplicatesBucketsReachTheBilledSpan(t *testing.T) {
	const claude = "claude-sonnet-4-5"
	inner := callOf(claude, 100010, 5, attrs{"gen_ai.usage.cache_write.input_tokens": 100000})
	inner.parent = 2
	outer := sdkGeneration(claude, `{"input":10,"output":5,"input_cache_creation_1h":100000}`, nil)
	for _, usage := range []UsageMode{UsageModeAsSent, UsageModeOnce} {
		got := inLangfuse(t, fmt.Sprintf(`{usage: %s}`, usage), inner, outer)
		assert.InDelta(t, 0.600105, got[0].Price()+got[1].Price(), 1e-9)
	}
}

func TestAWrappersCostOfSeveralCallsIsNotTheLastOnes(t *testing.T) {
	first := callOf("m", 10, 1, attrs{"gen_ai.response.id": "a", "gen_ai.usage.cost": 0.4})
	second := callOf("m", 20, 2, attrs{"gen_ai.response.id": "b", "gen_ai.usage.cost": 0.5})
	first.parent, second.parent = 3, 3
	request := tracesOf(t, first, second, sdkGeneration("m", `{}`, attrs{"langfuse.observation.cost_details": `{"total":0.9}`}))
	p := startPipeline(t, closed, nil)
	p.send(request)
	p.send(request)
	var sum float64
	for _, o := range p.finish().langfuse.Observations() {
		sum += o.Price()
	}
	assert.InDelta(t, 0.9, sum, 1e-9)
}

func TestAToolsOwnChargeIsBilled(t *testing.T) {
	for _, config := range []string{closed, countedOnce} {
		got := inLangfuse(t, config, spanSpec{scope: "langfuse-sdk", name: "search", attrs: attrs{
			"langfuse.observation.type": "tool", "langfuse.observation.usage_details": `{"queries":2}`, "langfuse.observation.cost_details": `{"total":0.01}`,
		}})[0]
		assert.Equal(t, "TOOL", got.Type)
		assert.Equal(t, fakelangfuse.Usage{"queries": 2}, got.Usage)
		assert.InDelta(t, 0.01, got.Price(), 1e-9)
	}
}

func TestLangfuseIsNotBilledAgainForASpanThatHasInheritedMore(t *testing.T) {
	call := callOf("m", 70, 7, attrs{"app.user_id": "u1"})
	call.id, call.parent = 1, 2
	root := spanSpec{id: 2, attrs: attrs{"gen_ai.operation.name": "invoke_agent", "gen_ai.agent.name": "shopper", "user.id": "u1"}}
	p := startPipeline(t, closed, nil)
	for _, request := range [][]spanSpec{{call}, {root}, {call}, {call, root}} {
		p.send(tracesOf(t, request...))
	}
	assert.Equal(t, fakelangfuse.Usage{"input": 70, "output": 7}, p.finish().billed())
}
