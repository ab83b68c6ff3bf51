package langfuseexporter

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

type usage = fakelangfuse.Usage

func TestUsageBucketsAreDisjoint(t *testing.T) {
	const input, output = "gen_ai.usage.input_tokens", "gen_ai.usage.output_tokens"
	const read, written = "gen_ai.usage.cache_read.input_tokens", "gen_ai.usage.cache_write.input_tokens"
	const created, reasoning = "gen_ai.usage.cache_creation.input_tokens", "gen_ai.usage.reasoning.output_tokens"
	for name, tt := range map[string]struct {
		attrs attrs
		want  usage
	}{
		"cache is taken out of input": {
			attrs{input: 5000, read: 4200, written: 700, "gen_ai.usage.cache_read_tokens": 4200, "gen_ai.usage.cache_write_tokens": 700},
			usage{"input": 100, "input_cached_tokens": 4200, "input_cache_creation": 700},
		},
		"reasoning is taken out of output": {
			attrs{output: "600", reasoning: 250, "ai.usage.reasoningTokens": "250", "gen_ai.response.model": "o3-2025-04-16"},
			usage{"output": 350, "output_reasoning_tokens": 250},
		},
		"Claude's reasoning has no price of its own": {attrs{output: 600, reasoning: 250, "gen_ai.response.model": "us.Claude-opus"}, usage{"output": 600}},
		"nor has an unknown model's":                 {attrs{output: 600, reasoning: 250, "gen_ai.response.model": "gpt-9"}, usage{"output": 600}},
		"reasoning above output":                     {attrs{output: 20, reasoning: 80}, usage{"output": 20}},
		"input that left cache out":                  {attrs{input: 9, read: 800}, usage{"input": 9, "input_cached_tokens": 800}},
		"old cache write name":                       {attrs{input: 50, created: 33}, usage{"input": 17, "input_cache_creation": 33}},
		"new cache write name":                       {attrs{input: 50, written: 33}, usage{"input": 17, "input_cache_creation": 33}},
		"both cache write names":                     {attrs{input: 50, written: 33, created: 33}, usage{"input": 17, "input_cache_creation": 33}},
		"names of v1.26":                             {attrs{"gen_ai.usage.prompt_tokens": 7, "gen_ai.usage.completion_tokens": 3}, usage{"input": 7, "output": 3}},
		"modalities are not added":                   {attrs{input: 50, "gen_ai.usage.audio.input_tokens": 20}, usage{"input": 50}},
		"integer":                                    {attrs{input: 64}, usage{"input": 64}},
		"quoted":                                     {attrs{input: "64"}, usage{"input": 64}},
		"double":                                     {attrs{input: 64.0}, usage{"input": 64}},
		"zero":                                       {attrs{input: 0}, usage{"input": 0}},
		"text":                                       {attrs{input: "n/a"}, usage{}},
		"negative":                                   {attrs{input: -1}, usage{}},
		"not a number":                               {attrs{input: math.NaN()}, usage{}},
		"none":                                       {attrs{}, usage{}},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, tt.want, observe(t, span{scope: "ai", attrs: chatCall.with(tt.attrs)}).Usage)
		})
	}
}

// everyBillingKey has a model, usage and a cost under each key that Langfuse reads.
var everyBillingKey = tokens(70, 7).with(userMessage).with(attrs{
	"gen_ai.request.model": "gpt-4o", "gen_ai.response.model": "gpt-4o", "ai.model.id": "gpt-4o", "model": "gpt-4o",
	"llm.response.model": "gpt-4o", "llm.model_name": "gpt-4o", "langfuse.observation.model.name": "gpt-4o",
	"gen_ai.usage.prompt_tokens": 70, "gen_ai.usage.unheard_of": 5, "llm.token_count.prompt": 70, "ai.usage.tokens": 77,
	"langfuse.observation.usage_details": `{"input":70}`, "langfuse.observation.cost_details": `{"total":1}`,
	"gen_ai.usage.cost": 1.0, "llm.cost.total": 1.0,
	"langfuse.observation.type": "generation", "openinference.span.kind": "LLM",
})

func TestOnlyTheCallIsBilled(t *testing.T) {
	call := span{id: 1, parent: 2, scope: "provider", attrs: chatCall.with(tokens(70, 7))}
	for name, tt := range map[string]struct {
		attrs    attrs
		wantType string
	}{
		"agent":     {agentRun, "AGENT"},
		"workflow":  {attrs{"gen_ai.operation.name": "invoke_workflow"}, "AGENT"},
		"wrapper":   {attrs{"agentic.step.kind": "wrapper"}, "SPAN"},
		"duplicate": {chatCall, "SPAN"},
		"tool":      {toolCall, "TOOL"},
	} {
		parent := span{id: 2, scope: "ai", attrs: everyBillingKey.with(tt.attrs)}
		for delivery, requests := range map[string][][]span{"together": {{call, parent}}, "one by one": {{call}, {parent}}} {
			t.Run(name+" "+delivery, func(t *testing.T) {
				r := start(t)
				for _, spans := range requests {
					r.send(spans...)
				}
				got := r.langfuse.Observations()
				require.Len(t, got, 2)
				assert.Equal(t, usage{"input": 70, "output": 7}, got.Usage())
				assert.Equal(t, "gpt-4o", got[0].Model)
				assert.False(t, priced(got[1]), "%+v", got[1])
				assert.Equal(t, tt.wantType, got[1].Type)
				assert.Contains(t, got[1].Metadata["spanAttributes"], "gen_ai.usage.input_tokens", "the figure can still be seen")
				assert.Equal(t, name == "duplicate", r.counted("repeated_calls") == 1)
			})
		}
	}
}

func TestNestedEmbeddingsAreBilledOnceInAnyOrder(t *testing.T) {
	embed := attrs{"gen_ai.operation.name": "embeddings", "gen_ai.request.model": "embed-s", "gen_ai.usage.input_tokens": 19}
	spans := []span{{id: 1, parent: 2, attrs: embed}, {id: 2, attrs: embed}}
	for range 2 {
		r := start(t)
		r.send(spans[0])
		got := r.send(spans[1])
		assert.Equal(t, usage{"input": 19}, got.Usage())
		assert.Len(t, got.OfType("EMBEDDING"), 1)
		slices.Reverse(spans)
	}
}

func TestUsageThatComesLateIsBilledOnce(t *testing.T) {
	r := start(t)
	r.send(span{id: 1, parent: 2, attrs: chatCall.with(userMessage)})
	r.send(span{id: 2, parent: 3, attrs: chatCall.with(tokens(100, 10))})
	got := r.send(span{id: 3, attrs: chatCall.with(tokens(100, 10)).with(attrs{"gen_ai.usage.cache_read.input_tokens": 60})})

	assert.False(t, got[0].Tokenised, "Langfuse's estimate would come on top of the real count")
	assert.Equal(t, "gpt-4o", got[1].Model, "usage has no price without a model")
	assert.False(t, priced(got[2]), "a late breakdown would come on top of the input that holds it")
	assert.Equal(t, usage{"total": 0, "input": 100, "output": 10}, got.Usage())
}

func TestAgentsOwnUsageIsBilled(t *testing.T) {
	got := observe(t, span{attrs: agentRun.with(tokens(70, 7)).with(attrs{"agentic.usage.own": true, "gen_ai.request.model": "gpt-4o"})})
	assert.Equal(t, "AGENT", got.Type)
	assert.Equal(t, "gpt-4o", got.Model)
	assert.Equal(t, usage{"input": 70, "output": 7}, got.Usage)
}

func TestResentSpansGiveTheSameObservations(t *testing.T) {
	r, call := start(t), chatCall.with(tokens(70, 7)).with(attrs{"gen_ai.usage.cost": 0.5})
	spans := []span{{id: 1, parent: 2, attrs: call}, {id: 2, attrs: call}}
	first := r.send(spans...)
	assert.Equal(t, first, r.send(spans...), "a record that differed would be sent")
	assert.EqualValues(t, len(spans), r.counted("skipped_repeats"))
}

func TestCost(t *testing.T) {
	const details = "langfuse.observation.cost_details"
	for name, tt := range map[string]struct {
		attrs attrs
		want  map[string]float64
	}{
		"none is invented": {attrs{}, nil},
		"a gateway's":      {attrs{"gen_ai.usage.cost": "0.25"}, map[string]float64{"total": 0.25}},
		"details get a total": {
			attrs{details: `{"input":0.5,"input_cached_tokens":0.25}`, "gen_ai.usage.cost": 9},
			map[string]float64{"input": 0.5, "input_cached_tokens": 0.25, "total": 0.75},
		},
		"broken details fall back": {attrs{details: `{"input":`, "gen_ai.usage.cost": 2}, map[string]float64{"total": 2}},
		"negative":                 {attrs{"gen_ai.usage.cost": -1}, nil},
		"not a number":             {attrs{"gen_ai.usage.cost": math.NaN()}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, tt.want, observe(t, span{attrs: chatCall.with(tokens(1, 1)).with(tt.attrs)}).Cost)
		})
	}
}

func TestLedgerLimitDecidesHowLongACallIsRemembered(t *testing.T) {
	for limit, wantInput := range map[int]int64{1000: 70, 1: 140} {
		r, call := start(t, func(cfg *Config) { cfg.Ledger.MaxSpans = limit }), chatCall.with(tokens(70, 7))
		r.send(span{id: 1, parent: 2, attrs: call})
		assert.Equal(t, wantInput, r.send(span{id: 2, attrs: call}).Usage()["input"], "max_spans: %d", limit)
	}
}
