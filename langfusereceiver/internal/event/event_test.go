package event

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

func read(t *testing.T, kind, body string) Batch {
	t.Helper()
	batch, err := ReadBatch(`{"batch":[{"id":"e","type":"`+kind+`","body":{`+body+`}}]}`, 1)
	require.NoError(t, err)
	return batch
}

func attributesOf(t *testing.T, kind, body string) map[string]any {
	t.Helper()
	batch := read(t, kind, body)
	require.Len(t, batch.Events, 1)
	attributes := pcommon.NewMap()
	Put(attributes, batch.Events[0].Fields, KeyMetadata)
	return attributes.AsRaw()
}

func TestEveryTypeOfObservation(t *testing.T) {
	for _, name := range strings.Fields("span generation event agent tool chain retriever evaluator embedding guardrail") {
		for _, kind := range []string{name + "-create", name + "-update", "observation-create", "observation-update"} {
			events := read(t, kind, `"id":"o","type":"`+strings.ToUpper(name)+`"`).Events
			require.Len(t, events, 1, kind)
			assert.Equal(t, []any{KindObservation, name, strings.HasSuffix(kind, "update")}, []any{events[0].Kind, events[0].Type, events[0].IsUpdate})
		}
	}
}

func TestABadEventCostsTheOthersNothing(t *testing.T) {
	const sound = `{"id":"e","type":"span-create","body":{"id":"o","name":{},"endTime":"soon","usage":[],"level":7}}`
	for name, c := range map[string]struct {
		event string
		want  Batch
	}{
		"no object":            {`7`, Batch{Malformed: 1}},
		"no body":              {`{"type":"span-create","body":"o"}`, Batch{Malformed: 1}},
		"an update without id": {`{"id":"e","type":"span-update","body":{}}`, Batch{Malformed: 1}},
		"too deep":             {strings.Repeat("[", 500) + strings.Repeat("]", 500), Batch{Malformed: 1}},
		"no value":             {`{"type":"score-create","body":{"name":"a","traceId":"t","value":NaN,"dataType":"NUMERIC"}}`, Batch{Malformed: 1}},
		"no target":            {`{"type":"score-create","body":{"name":"a","value":1}}`, Batch{Malformed: 1}},
		"unknown":              {`{"type":"dream-create","body":{}}`, Batch{Unknown: 1}},
		"a log":                {`{"id":"l","type":"sdk-log","body":{}}`, Batch{Ignored: []string{"l"}}},
		"a run's item":         {`{"id":"l","type":"dataset-run-item-create","body":{}}`, Batch{Ignored: []string{"l"}}},
		"a run's score":        {`{"id":"l","type":"score-create","body":{"name":"a","value":1,"datasetRunId":"r"}}`, Batch{Ignored: []string{"l"}}},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := ReadBatch(`{"batch":[`+sound+`,`+c.event+`,`+sound+`]}`, 1)
			require.NoError(t, err)
			assert.Len(t, got.Events, 2)
			got.Events = nil
			assert.Equal(t, c.want, got)
		})
	}
}

func TestABrokenBody(t *testing.T) {
	deep := strings.Repeat("[", 500)
	for body, want := range map[string]error{
		``: ErrSyntax, `{"batch":[{}`: ErrSyntax, `{"batch":` + deep: ErrSyntax,
		`[]`: ErrNoBatch, `{"batch":{}}`: ErrNoBatch, deep + strings.Repeat("]", 500): ErrNoBatch,
		`{"batch":[` + strings.Repeat("0,", MaxEvents) + `0]}`: ErrTooMany,
	} {
		_, err := ReadBatch(body, 1)
		assert.ErrorIs(t, err, want, "%.20s", body)
	}
}

func TestUsage(t *testing.T) {
	for body, want := range map[string]map[string]any{
		`"usage":{"promptTokens":5,"completionTokens":"2","totalTokens":7.0}`:              {keyUsage: `{"input":5,"output":2,"total":7}`},
		`"usage":{"input":5,"unit":"tokens"},"usageDetails":{"cache_read_input_tokens":3}`: {keyUsage: `{"cache_read_input_tokens":3,"input":5}`},
		`"usage":{"input":5},"usageDetails":{"prompt_tokens":5,"prompt_tokens_details":{"cached_tokens":3,"audio_tokens":null},"tier":"flex"}`: {
			keyUsage: `{"prompt_tokens":5,"prompt_tokens_details":{"cached_tokens":3}}`,
		},
		`"usage":{"input":500,"unit":"CHARACTERS","totalCost":0.25}`: {
			keyUsage: `{"input":500,"unit":"CHARACTERS"}`, KeyMetadata + ".usage_unit": "CHARACTERS", keyCost: `{"total":0.25}`,
		},
	} {
		assert.Equal(t, want, attributesOf(t, "generation-create", body), body)
	}
}

func TestScoreValues(t *testing.T) {
	const value, label = "gen_ai.evaluation.score.value", "gen_ai.evaluation.score.label"
	for body, want := range map[string]map[string]any{
		`"value":2`:                          {value: 2.0},
		`"value":"0.5","dataType":"NUMERIC"`: {value: 0.5},
		`"value":"5"`:                        {label: "5"},
		`"value":false`:                      {value: 0.0, keyScoreType: "BOOLEAN"},
		`"value":1,"dataType":"BOOLEAN"`:     {value: 1.0, keyScoreType: "BOOLEAN"},
		`"value":"yes","dataType":"TEXT"`:    {keyScoreText: "yes", keyScoreType: "TEXT"},
	} {
		want["gen_ai.evaluation.name"], want[keyScoreID] = "a", "e"
		assert.Equal(t, want, attributesOf(t, "score-create", `"name":"a","traceId":"t",`+body), body)
	}
}

func TestIDs(t *testing.T) {
	const digits = "0af7651916cd43dd8448eb211c80319c"
	assert.Equal(t, digits, TraceID(digits).String())
	assert.Equal(t, digits, TraceID("0AF76519-16CD-43DD-8448-EB211C80319C").String())
	assert.Equal(t, "ba7816bf8f01cfea414140de5dae2223", TraceID("abc").String(), "the start of its SHA-256")
	assert.False(t, TraceID(strings.Repeat("0", 32)).IsEmpty())

	assert.Equal(t, digits[:16], SpanID(TraceID("a"), digits[:16]).String())
	assert.NotEqual(t, SpanID(TraceID("a"), "call_1"), SpanID(TraceID("b"), "call_1"))
	assert.Equal(t, "66685412d390481a", SpanID(TraceID("a"), "call_1").String(), "the same in every release")
}
