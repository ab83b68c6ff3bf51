package ingestion

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/release"
)

func encode(t *testing.T, version string, o record.Observation) (trace, observation gjson.Result) {
	t.Helper()
	o.TraceID, o.ID, o.Start, o.End = pcommon.TraceID{1}, pcommon.SpanID{2}, 1e9, 2e9
	records := ptrace.NewTraces()
	resource := records.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutDouble("ratio", math.NaN())
	o.Store(record.AppendObservations(resource).AppendEmpty())
	events, err := NewEncoder(release.Parse(version)).Events(record.Entries(records)[0])
	require.NoError(t, err)
	batch := Batch(events)
	require.True(t, gjson.ValidBytes(batch))
	return gjson.GetBytes(batch, "batch.0"), gjson.GetBytes(batch, "batch.1")
}

func TestEnvelopeIDFollowsTheBody(t *testing.T) {
	id := func(output string) string {
		_, event := encode(t, "2.0.0", record.Observation{Output: output, Metadata: `{"a":1,"b":2,"c":3}`})
		assert.Equal(t, "0200000000000000", event.Get("body.id").Str)
		return event.Get("id").Str
	}
	first := id("yes")
	assert.Equal(t, first, id("yes"))
	assert.NotEqual(t, first, id("no"))
}

func TestEventType(t *testing.T) {
	billed := record.Call{Usage: `{"input":1}`}
	for _, tt := range []struct {
		version, want string
		o             record.Observation
	}{
		{"3.98.2", "embedding-create", record.Observation{Type: record.TypeEmbedding}},
		{"3.98.1", "generation-create", record.Observation{Type: record.TypeEmbedding}},
		{"3.98.1", "span-create", record.Observation{Type: record.TypeAgent}},
		{"3.98.1", "generation-create", record.Observation{Type: record.TypeAgent, Call: billed}},
		{"3.98.2", "generation-create", record.Observation{Type: record.TypeSpan, Call: billed}},
		{"", "event-create", record.Observation{Type: record.TypeEvent}},
	} {
		_, event := encode(t, tt.version, tt.o)
		assert.Equal(t, tt.want, event.Get("type").Str, "%s on %s", tt.o.Type, tt.version)
	}
}

func TestV2KeepsWhatItHasNoFieldForInMetadata(t *testing.T) {
	const buckets = `{"input":3,"input_cached_tokens":6,"output":1,"output_reasoning_tokens":4}`
	_, event := encode(t, "2.95.11", record.Observation{
		Type: record.TypeEmbedding, Trace: record.Trace{Environment: "prod"}, Call: record.Call{Usage: buckets, Cost: `{"total":0.5}`},
	})
	assert.JSONEq(t, `{"input":9,"output":5,"total":14,"unit":"TOKENS","totalCost":0.5}`, event.Get("body.usage").Raw)
	assert.JSONEq(t, `{"usageDetails":`+buckets+`,"environment":"prod","observationType":"embedding","resourceAttributes":{"ratio":"NaN"}}`, event.Get("body.metadata").Raw)
	assert.False(t, event.Get("body.usageDetails").Exists() || event.Get("body.environment").Exists())
}

func TestNestedParametersBecomeText(t *testing.T) {
	_, event := encode(t, "2.0.0", record.Observation{Type: record.TypeGeneration, Call: record.Call{
		Parameters: `{"seed":9007199254740993,"stop":["a"],"mixed":["a",null],"format":{"type":"json"}}`,
	}})
	assert.Equal(t, "9007199254740993", event.Get("body.modelParameters.seed").Raw)
	assert.JSONEq(t, `{"format":"{\"type\":\"json\"}","mixed":"[\"a\",null]","seed":9007199254740993,"stop":["a"]}`, event.Get("body.modelParameters").Raw)
}

func TestOnlyARootDescribesItsTrace(t *testing.T) {
	o := record.Observation{Name: strings.Repeat("n", 2000), Input: `["whole"]`, Output: `["cut`, Trace: record.Trace{Session: "s-1"}}
	trace, _ := encode(t, "3.40.0", o)
	assert.Len(t, trace.Get("body.name").Str, maxTraceName)
	assert.Equal(t, "whole", trace.Get("body.input.0").Str)
	assert.Equal(t, `["cut`, trace.Get("body.output").Str)

	o.ParentID = pcommon.SpanID{1}
	trace, _ = encode(t, "3.40.0", o)
	assert.JSONEq(t, `{"id":"01000000000000000000000000000000","timestamp":"1970-01-01T00:00:01.000Z","sessionId":"s-1"}`, trace.Get("body").Raw)
}
