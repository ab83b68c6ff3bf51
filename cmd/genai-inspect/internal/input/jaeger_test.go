package input

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func jaegerTraceWith(members string) string {
	return `{"traceID":"a","spans":[{"traceID":"a","spanID":"b","operationName":"é \"}{ \\","processID":"p1"` + members +
		`}],"processes":{"p1":{"serviceName":"shop"}}}`
}

func TestJaegerExportsHoldTheOriginalSpans(t *testing.T) {
	for export, original := range map[string]string{
		"recorded.jaeger.json": "recorded.jsonl",
		"app.jaeger.json":      "app.jsonl",
		"app.jaeger-v3.json":   "app.jsonl",
	} {
		t.Run(export, func(t *testing.T) {
			want := readRecords(t, sample(original)).spans()
			for _, span := range want {
				for _, value := range span.Attributes().All() {
					if value.Type() == pcommon.ValueTypeSlice {
						value.SetStr(value.AsString())
					}
				}
			}
			got := readRecords(t, sample(export))
			assertSameSpans(t, want, got.spans())
			assert.Empty(t, got.warnings)
		})
	}
}

func TestJaegerTags(t *testing.T) {
	got := readRecords(t, jaegerTraceWith(`,"tags":[
		{"key":"otel.library.name","type":"string","value":"old"},
		{"key":"otel.library.version","type":"string","value":"1"},
		{"key":"error","type":"string","value":"no route"},
		{"key":"error","type":"bool","value":true},
		{"key":"span.kind","type":"string","value":"other"},
		{"key":"large","type":"int64","value":9007199254740993},
		{"key":"bytes","type":"binary","value":"AQI="},
		{"key":"untyped","value":0.5}]`))
	span := got.spans()[0]
	assert.Equal(t, map[string]any{
		"error": "no route", "span.kind": "other", "large": int64(9007199254740993), "bytes": []byte{1, 2}, "untyped": 0.5,
	}, span.Attributes().AsRaw())
	assert.Equal(t, ptrace.StatusCodeError, span.Status().Code())
	assert.Equal(t, "old 1", span.scope.Name()+" "+span.scope.Version())
	assert.Equal(t, pcommon.TraceID{15: 0xa}, span.TraceID())
	assert.Equal(t, pcommon.SpanID{7: 0xb}, span.SpanID())
	assert.Empty(t, got.warnings)
}

func TestJaegerProcessInTheSpan(t *testing.T) {
	span := readRecords(t, jaegerTraceWith(
		`,"processID":"","process":{"serviceName":"till","tags":[{"key":"otel.library.name","value":"moved"}]}`)).spans()[0]
	assert.Equal(t, map[string]any{"service.name": "till"}, span.resource.Attributes().AsRaw())
	assert.Equal(t, "moved", span.scope.Name())
}

func TestJaegerParents(t *testing.T) {
	references := func(all ...string) string { return `,"references":[` + strings.Join(all, ",") + "]" }
	const (
		follows = `{"refType":"FOLLOWS_FROM","traceID":"a","spanID":"1"}`
		childOf = `{"refType":"CHILD_OF","traceID":"a","spanID":"2"}`
		remote  = `{"refType":"CHILD_OF","traceID":"f","spanID":"3"}`
	)
	for members, want := range map[string]struct {
		parent byte
		links  int
	}{
		references(remote, follows, childOf):        {2, 2},
		references(follows):                         {1, 1},
		references(remote):                          {0, 1},
		`,"parentSpanID":"4"`:                       {4, 0},
		`,"parentSpanID":"2"` + references(childOf): {2, 0},
	} {
		span := readRecords(t, jaegerTraceWith(members)).spans()[0]
		assert.Equal(t, pcommon.SpanID{7: want.parent}, span.ParentSpanID(), members)
		assert.Equal(t, want.links, span.Links().Len(), members)
	}
}

func TestJaegerWarnings(t *testing.T) {
	for file, want := range map[string]Warning{
		`{"data":null,"total":0,"errors":[{"code":404}]}`:                          warnIncomplete,
		jaegerTraceWith(`,"depth":0`):                                              warnUnknownFields,
		jaegerTraceWith(`,"tags":[{"key":"a","value":"1"},{"key":"a","value":2}]`): warnRepeatedTag,
	} {
		require.Equal(t, []Warning{want}, readRecords(t, file).warnings)
	}
}
