package input

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

func TestTempo(t *testing.T) {
	request, _, _ := strings.Cut(sample("app.jsonl"), "\n")
	batches := strings.Replace(request, `"resourceSpans"`, `"batches"`, 1)
	for name, file := range map[string]string{
		"v1":         batches,
		"v2":         pretty(`{"trace":` + request + `,"metrics":{"inspectedBytes":"1"}}`),
		"old scopes": strings.NewReplacer(`"scopeSpans"`, `"instrumentationLibrarySpans"`, `"scope"`, `"instrumentationLibrary"`).Replace(batches),
		"escapes":    strings.ReplaceAll(batches, "=", `\u003d`),
	} {
		t.Run(name, func(t *testing.T) {
			got := readRecords(t, file)
			assertSameSpans(t, readRecords(t, request).spans(), got.spans())
			assert.Empty(t, got.warnings)
		})
	}
	assert.Equal(t, []Warning{warnIncomplete}, readRecords(t, `{"trace":`+request+`,"status":"PARTIAL"}`).warnings)
}

func TestGrafanaDownload(t *testing.T) {
	const text = `{"spanId":"AAAAAAAAAAE=","instrumentationLibrary":1}`
	got := readRecords(t, `{"batches":[{"instrumentationLibrarySpans":[{"instrumentationLibrary":{"name":"shop"},"spans":[
		{"traceId":"abc","spanId":"000000000000000b","parentSpanId":"","startTimeUnixNano":1700000000000001000,
		 "name":"`+strings.ReplaceAll(text, `"`, `\"`)+`","status":{"code":0,"message":""}}]}]}]}`)
	span := got.spans()[0]
	assert.Equal(t, pcommon.TraceID{14: 0xa, 15: 0xbc}, span.TraceID())
	assert.Equal(t, pcommon.SpanID{7: 0xb}, span.SpanID())
	assert.True(t, span.ParentSpanID().IsEmpty())
	assert.Equal(t, pcommon.Timestamp(1700000000000001000), span.StartTimestamp())
	assert.Equal(t, "shop", span.scope.Name())
	assert.Equal(t, text, span.Name(), "JSON in a value stays as it is") //nolint:testifylint // The bytes matter.
	assert.Empty(t, got.warnings)
}
