package input

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"
)

func consoleSpan(members string) string {
	return `{"name":"é \"}{ \\","context":{"trace_id":"0x0a","span_id":"0x0b"},"kind":"SpanKind.CLIENT"` + members + "}\n"
}

func consoleLog(members string) string {
	return `{"body":"hello","severity_number":9,"trace_flags":0,"resource":{}` + members + "}\n"
}

func firstLog(logs plog.Logs) plog.LogRecord {
	return logs.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0)
}

func TestConsoleOutputHoldsTheOriginalRecords(t *testing.T) {
	want, got := readRecords(t, sample("app.jsonl")), readRecords(t, sample("console.txt"))
	assert.Equal(t, []Warning{warnStrayText, warnMetrics}, got.warnings)
	assert.Equal(t, "line 2", got.positions[0])

	for _, span := range want.spans() {
		span.scope.SetName("")
		span.scope.SetVersion("")
	}
	assertSameSpans(t, want.spans(), got.spans())
	assert.Len(t, got.traces, 1)

	require.Len(t, got.logs, 1)
	wantLog, gotLog := firstLog(want.logs[0]), firstLog(got.logs[0])
	assertSameTime(t, wantLog.ObservedTimestamp(), gotLog.ObservedTimestamp())
	gotLog.SetObservedTimestamp(wantLog.ObservedTimestamp())
	var marshaler plog.JSONMarshaler
	assert.JSONEq(t, string(must(marshaler.MarshalLogs(want.logs[0]))), string(must(marshaler.MarshalLogs(got.logs[0]))))
}

var strayTexts = []string{
	"Starting\n", "no line end", "[INFO] a\n", "[1, 2]\n", "}\n", "{\n", "{{{", "\xff\xfe\xfd\n", "{'a': {'b': 1}}\n",
	`{"a": 1` + "\n", `{"a":` + "\n", `{"a": [` + "\n" + `{"b": [1,` + "\n", `{"a": "cut`, `{"a": "cut` + "\n",
	`{"a": NaN}`, `[{"role": "user"}]`, `{"data": [1], "result": 2, "trace": "a", "batches": [{"id": 1}]}`,
	`{"name": "a", "context": {}, "body": "b"}`,
}

func TestStrayTextCostsNoRecord(t *testing.T) {
	for _, text := range strayTexts {
		for _, span := range []string{consoleSpan(""), pretty(consoleSpan(""))} {
			for _, file := range []string{"a" + text + span + span, span + text + span, span + span + text, "\n" + text + span + text + text + span} {
				var got collector
				require.NoError(t, Read(strings.NewReader(file), &got), file)
				assert.Equal(t, collector{[]string{spanName, spanName}, []Warning{warnStrayText}}, got, file)
			}
		}
	}
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(buffer []byte) (int, error) { return copy(buffer, e), nil }

func TestTheSearchForARecordEnds(t *testing.T) {
	assert.ErrorContains(t, Read(endless(strings.Repeat("y\n", 2048)), &collector{}), "line 1: expected an OTLP request")
}

func TestConsoleNonFiniteNumbers(t *testing.T) {
	got := readRecords(t, consoleSpan(`,"attributes":{"list":[NaN,Infinity,-Infinity,"NaN"]}`))
	list, found := got.spans()[0].Attributes().Get("list")
	require.True(t, found)
	assert.True(t, math.IsNaN(list.Slice().At(0).Double()))
	assert.Equal(t, math.Inf(1), list.Slice().At(1).Double())
	assert.Equal(t, math.Inf(-1), list.Slice().At(2).Double())
	assert.Equal(t, "NaN", list.Slice().At(3).Str())
}

func TestOtherSDKVersions(t *testing.T) {
	got := readRecords(t, consoleSpan(`,"resource":{"service.name":"shop"},"new":1`)+
		consoleLog(`,"severity_number":"<SeverityNumber.WARN: 13>","trace_id":"","resource":"BoundedAttributes({})"`))
	assert.Equal(t, map[string]any{"service.name": "shop"}, got.spans()[0].resource.Attributes().AsRaw())
	assert.Equal(t, plog.SeverityNumberWarn, firstLog(got.logs[0]).SeverityNumber())
	assert.Equal(t, []Warning{warnUnknownFields, warnTextResource}, got.warnings)
}

func TestConsoleBatchesAreBounded(t *testing.T) {
	sizes := func(file string) (counts []int) {
		for _, traces := range readRecords(t, file).traces {
			counts = append(counts, traces.SpanCount())
		}
		return counts
	}
	assert.Equal(t, []int{maxBatchRecords, 1}, sizes(strings.Repeat(consoleSpan(""), maxBatchRecords+1)))
	large := consoleSpan(`,"attributes":{"a":"` + strings.Repeat("a", maxBatchBytes/2) + `"}`)
	assert.Equal(t, []int{2, 1}, sizes(large+large+consoleSpan("")))
}
