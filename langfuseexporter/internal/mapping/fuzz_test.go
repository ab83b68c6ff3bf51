package mapping

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

var (
	mappedKeys = slices.Sorted(maps.Keys(placeOf))
	seedValues = []string{
		`[{"role":"user","parts":[{"type":"text","content":"hi"},null,{"type":"tool_call"},{"type":"blob"}]}]`,
		`{"value":1}`, `{"input":0.5}`, `[null]`, `[]`, `[{"role":`, "3", "\xff\x00",
	}
)

func FuzzMap(f *testing.F) {
	for _, seed := range seedValues {
		f.Add(seed, ^uint64(0))
	}
	f.Fuzz(checkMapping)
}

// FuzzMapOversized stands apart because its large values would starve FuzzMap.
func FuzzMapOversized(f *testing.F) {
	for _, seed := range seedValues {
		f.Add(seed, uint64(0xffff_ffff), uint16(5000))
	}
	f.Fuzz(func(t *testing.T, value string, mask uint64, repeats uint16) {
		checkMapping(t, strings.Repeat(value, 1+min(int(repeats), MinRequestBytes/(len(value)+1))), mask)
	})
}

// checkMapping puts a value under the keys that a mask picks from all that the
// mapping reads, on a call and on its wrapper.
func checkMapping(t *testing.T, value string, mask uint64) {
	traces := ptrace.NewTraces()
	spans := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans()
	for id := range byte(2) {
		span := spans.AppendEmpty()
		span.SetTraceID(pcommon.TraceID{1})
		span.SetSpanID(pcommon.SpanID{id + 1})
		span.SetParentSpanID(pcommon.SpanID{id + 2})
		span.Attributes().PutStr("gen_ai.operation.name", "chat")
		span.Attributes().PutInt("gen_ai.usage.input_tokens", 7)
		for i, key := range mappedKeys {
			if mask>>(i%64)&1 == 1 {
				span.Attributes().PutStr(key, value)
			}
		}
	}
	traces.MarkReadOnly()

	batches, _ := New(Settings{MaxRequestBytes: MinRequestBytes}).Traces(traces, ledger.New(ledger.Settings{}).Record(traces))
	require.Len(t, batches, 1)
	records := batches[0].Records

	observations, err := fakelangfuse.Derive(records)
	require.NoError(t, err)
	if !strings.Contains(value, "{") { // An object may be the caller's own buckets.
		assert.Equal(t, fakelangfuse.Usage{"input": 7}, observations[0].Usage)
	}
	assert.Empty(t, observations[1].Usage)
	assert.Empty(t, observations[1].Model)
	assert.Empty(t, observations[1].Cost)
	for _, entry := range record.Entries(records) {
		alone := record.Collect([]record.Entry{entry})
		assert.LessOrEqual(t, (&ptrace.ProtoMarshaler{}).TracesSize(alone), MinRequestBytes)
	}
	for _, span := range records.ResourceSpans().At(0).ScopeSpans().At(0).Spans().All() {
		for key, v := range span.Attributes().All() {
			assert.True(t, utf8.ValidString(v.Str()), key)
			if key == record.KeyMetadata || key == record.KeyParameters || key == record.KeyCost {
				assert.True(t, json.Valid([]byte(v.Str())), key)
			}
		}
	}
}
