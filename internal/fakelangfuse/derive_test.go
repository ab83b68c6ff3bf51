package fakelangfuse

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func oneSpan(t *testing.T, a attributes) ptrace.Traces {
	traces := ptrace.NewTraces()
	span := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans().AppendEmpty()
	span.SetTraceID(pcommon.TraceID{1})
	span.SetSpanID(pcommon.SpanID{1})
	require.NoError(t, span.Attributes().FromRaw(a))
	return traces
}

func observe(t *testing.T, a attributes) Observation {
	list, err := Derive(oneSpan(t, a))
	require.NoError(t, err)
	return list[0]
}

// The fake must overbill where Langfuse does, or tests against it prove nothing.
func TestUsage(t *testing.T) {
	const input, details = "gen_ai.usage.input_tokens", "langfuse.observation.usage_details"
	for name, tt := range map[string]struct {
		attrs attributes
		want  Usage
	}{
		"known parts are subtracted": {
			attributes{
				input: 1000, "gen_ai.usage.cache_read_tokens": 600, "gen_ai.usage.cache_creation.input_tokens": 100,
				"gen_ai.usage.output_tokens": 200, "gen_ai.usage.reasoning.output_tokens": 150,
			},
			Usage{"input": 300, "input_cached_tokens": 600, "input_cache_creation": 100, "output": 50, "output_reasoning_tokens": 150},
		},
		"unknown parts come on top":  {attributes{input: 50, "gen_ai.usage.cache_write.input_tokens": 33}, Usage{"input": 50, "cache_write.input_tokens": 33}},
		"details are not subtracted": {attributes{input: 1, details: `{"input":1000,"input_cached_tokens":600}`}, Usage{"input": 1000, "input_cached_tokens": 600}},
		"empty details wipe":         {attributes{input: 1, details: `{}`}, Usage{}},
		"broken details fall back":   {attributes{input: 1, details: `{`}, Usage{"input": 1}},
		"any type is billed":         {attributes{"llm.token_count.prompt": "9", "langfuse.observation.type": "span"}, Usage{"input": 9}},
		"an agent's is erased":       {attributes{details: `{"input":9}`, "gen_ai.operation.name": "invoke_agent"}, nil},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, tt.want, observe(t, tt.attrs).Usage) })
	}
}

func TestPrice(t *testing.T) {
	for name, tt := range map[string]struct {
		observation Observation
		want        float64
	}{
		"a key without a price is free": {Observation{Model: "gpt-5.4-mini", Usage: Usage{"input": 1000, "output": 200, "output_reasoning_tokens": 1800}}, 0.00165},
		"so is plain input of audio":    {Observation{Model: "gpt-4o-audio-preview", Usage: Usage{"input": 1000, "output": 2000}}, 0},
		"a stated zero stands":          {Observation{Model: "gpt-5", Usage: Usage{"input": 1000}, Cost: map[string]float64{"total": 0}}, 0},
		"a parameter picks the tier":    {Observation{Model: "gpt-5", Usage: Usage{"output": 1000}, ModelParameters: map[string]any{"service_tier": "flex"}}, 0.005},
	} {
		t.Run(name, func(t *testing.T) { assert.InDelta(t, tt.want, tt.observation.Price(), 1e-12) })
	}
}

func TestToolCallsAreFoundInAnyOutput(t *testing.T) {
	const message = `{"role":"assistant","tool_calls":[{"id":"c1","function":{"name":"search","arguments":"{}"}}]}`
	for output, want := range map[string][]string{
		message: {"search"}, "[" + message + "]": {"search"}, `{"choices":[{"message":` + message + `}]}`: {"search"},
		`{"content":[{"type":"tool_use","name":"search"}]}`: {"search"}, `{"messages":[` + message + `]}`: nil, "text": nil,
	} {
		assert.Equal(t, want, (&Observation{Output: output}).ToolCalls(), output)
	}
}

func TestAModelAloneMakesAnEstimatedGeneration(t *testing.T) {
	got := observe(t, attributes{"model": "gpt-4o", "input.value": "hi"})
	assert.Equal(t, "GENERATION", got.Type)
	assert.True(t, got.Tokenised)
}

func TestContentComesFromOneSource(t *testing.T) {
	assert.Empty(t, observe(t, attributes{"langfuse.observation.input": "in", "gen_ai.output.messages": "[]"}).Output)
	assert.JSONEq(t, `{".name":"greet"}`, observe(t, attributes{"gen_ai.prompt.name": "greet", "gen_ai.input.messages": "[]"}).Input)
}

func TestAnAttributeWithoutAValueLosesTheRequest(t *testing.T) {
	_, err := Derive(oneSpan(t, attributes{"empty": nil}))
	assert.ErrorIs(t, err, errNoValue)
}
