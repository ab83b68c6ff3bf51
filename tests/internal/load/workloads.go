package load

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// batchSize is what an SDK's batch processor sends at most by default.
const batchSize = 512

// Captures is every capture under testdata/traces, in one request.
func Captures() (Workload, error) {
	paths, err := filepath.Glob(harness.Path("testdata", "traces", "*", "*", "traces.jsonl"))
	if err != nil {
		return Workload{}, err
	}
	captures := make([][]byte, len(paths))
	for i, path := range paths {
		if captures[i], err = os.ReadFile(path); err != nil {
			return Workload{}, err
		}
	}
	return Merge(captures)
}

// Merge makes one request of captures, each of which is lines of OTLP/JSON.
func Merge(captures [][]byte) (Workload, error) {
	merged := ptrace.NewTraces()
	for i, capture := range captures {
		traces, err := testtraces.Decode(capture)
		if err != nil {
			return Workload{}, err
		}
		for span := range genaispan.Spans(traces) {
			span.SetTraceID(freshTraceID(fmt.Sprint(i, "/", span.TraceID())))
		}
		traces.ResourceSpans().MoveAndAppendTo(merged.ResourceSpans())
	}
	return NewWorkload(merged)
}

// Ordinary is traces of one HTTP server span and three database calls.
func Ordinary() (Workload, error) {
	const perTrace = 4
	traces, spans := emptyRequest("storefront")
	start := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	for i := range batchSize {
		span := spans.AppendEmpty()
		span.SetTraceID(freshTraceID(strconv.Itoa(i / perTrace)))
		span.SetSpanID(freshSpanID(i))
		span.SetStartTimestamp(pcommon.NewTimestampFromTime(start))
		span.SetEndTimestamp(pcommon.NewTimestampFromTime(start.Add(20 * time.Millisecond)))
		if root := i - i%perTrace + perTrace - 1; i == root {
			serveCart(span, i)
		} else {
			span.SetParentSpanID(freshSpanID(root))
			queryCart(span)
		}
	}
	return NewWorkload(traces)
}

func serveCart(span ptrace.Span, cart int) {
	span.SetName("POST /carts/{cart}/items")
	span.SetKind(ptrace.SpanKindServer)
	attrs := span.Attributes()
	attrs.PutStr("http.request.method", "POST")
	attrs.PutStr("http.route", "/carts/{cart}/items")
	attrs.PutInt("http.response.status_code", 201)
	attrs.PutStr("url.scheme", "https")
	attrs.PutStr("url.path", fmt.Sprintf("/carts/%d/items", cart))
	attrs.PutStr("server.address", "storefront.example.org")
	attrs.PutStr("client.address", "198.51.100.24")
	attrs.PutStr("network.protocol.version", "2")
	attrs.PutStr("user_agent.original", "storefront-ios/8.3.1")
	attrs.PutStr("session.id", fmt.Sprint("visit-", cart))
}

func queryCart(span ptrace.Span) {
	span.SetName("UPDATE cart_items")
	span.SetKind(ptrace.SpanKindClient)
	attrs := span.Attributes()
	attrs.PutStr("db.system.name", "mysql")
	attrs.PutStr("db.collection.name", "cart_items")
	attrs.PutStr("db.query.text", "UPDATE cart_items SET quantity = ? WHERE cart_id = ? AND sku = ?")
	attrs.PutStr("server.address", "carts.example.org")
	attrs.PutInt("server.port", 3306)
}

// Rootless is model calls whose parents never come, each in a trace of its own.
func Rootless() (Workload, error) {
	return orphanedCalls(func(i int) pcommon.TraceID { return freshTraceID(strconv.Itoa(i)) })
}

// RootlessRuns is model calls whose parents never come, 32 to a trace.
func RootlessRuns() (Workload, error) {
	return orphanedCalls(func(i int) pcommon.TraceID { return freshTraceID(strconv.Itoa(i / 32)) })
}

// OneTrace is model calls whose parent never comes, all in the same trace in every request.
func OneTrace() (Workload, error) {
	return orphanedCalls(func(int) pcommon.TraceID { return pcommon.TraceID{15: 1} })
}

func orphanedCalls(traceOf func(i int) pcommon.TraceID) (Workload, error) {
	call, err := recordedCall()
	if err != nil {
		return Workload{}, err
	}
	traces, spans := emptyRequest("assistant")
	for i := range batchSize {
		span := spans.AppendEmpty()
		call.CopyTo(span)
		span.SetTraceID(traceOf(i))
		span.SetSpanID(freshSpanID(i))
		span.SetParentSpanID(pcommon.SpanID{7: 1})
		// With one response id, they would all be the same call.
		span.Attributes().PutStr("gen_ai.response.id", fmt.Sprintf("chatcmpl-%s%014d", stamp, i))
	}
	return NewWorkload(traces)
}

func recordedCall() (ptrace.Span, error) {
	capture, err := os.ReadFile(harness.Path("testdata", "traces", "recorded", "otel-openai", "traces.jsonl"))
	if err != nil {
		return ptrace.Span{}, err
	}
	spans, err := harness.Spans(capture)
	if err != nil {
		return ptrace.Span{}, err
	}
	for _, span := range spans {
		if _, ok := span.Attributes().Get("gen_ai.usage.output_tokens"); ok {
			return span, nil
		}
	}
	return ptrace.Span{}, errors.New("the recording has no model call with usage")
}

func emptyRequest(service string) (ptrace.Traces, ptrace.SpanSlice) {
	traces := ptrace.NewTraces()
	resource := traces.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr("service.name", service)
	return traces, resource.ScopeSpans().AppendEmpty().Spans()
}

func freshTraceID(name string) (id pcommon.TraceID) {
	digest := sha256.Sum256([]byte(name))
	copy(id[copy(id[:], stamp):], digest[:])
	return id
}

func freshSpanID(index int) (id pcommon.SpanID) {
	binary.BigEndian.PutUint16(id[copy(id[:], stamp):], uint16(index))
	return id
}
