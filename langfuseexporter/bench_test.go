package langfuseexporter

import (
	"encoding/binary"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

// BenchmarkMap is the work before the queue: the ledger and the mapping.
func BenchmarkMap(b *testing.B) {
	runWorkloads(b, func(*testing.B) func(ptrace.Traces) {
		calls := ledger.New(ledger.Settings{})
		mapper := newDefaultMapper()
		return func(traces ptrace.Traces) {
			verdicts := calls.Record(traces)
			mapper.Traces(traces, verdicts)
			verdicts.Release()
		}
	})
}

// BenchmarkExport adds protobuf, gzip and a loopback server that discards.
func BenchmarkExport(b *testing.B) {
	runWorkloads(b, func(b *testing.B) func(ptrace.Traces) {
		sink := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body)
			_, _ = io.WriteString(w, "{}")
		}))
		b.Cleanup(sink.Close)
		cfg := testConfig(sink.URL)
		genAIOnly(cfg)
		e, err := NewFactory().CreateTraces(b.Context(), exportertest.NewNopSettings(metadata.Type), cfg)
		require.NoError(b, err)
		require.NoError(b, e.Start(b.Context(), componenttest.NewNopHost()))
		b.Cleanup(func() { require.NoError(b, e.Shutdown(b.Context())) })
		return func(traces ptrace.Traces) { require.NoError(b, e.ConsumeTraces(b.Context(), traces)) }
	})
}

// BenchmarkRemembered fills the mapper's memories with traces whose roots never
// come, and with ordinary spans. It reports their live heap at its fullest,
// without the ledger's.
func BenchmarkRemembered(b *testing.B) {
	const requests, size = 300, 500
	call := chatCall.with(tokens(10, 2)).with(userMessage).with(attrs{"session.id": "s-1"})
	liveBytes := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	for b.Loop() {
		before, peak, mapper := liveBytes(), 0.0, newDefaultMapper()
		var serial uint64
		for i := range requests {
			spans := make([]span, 0, 2*size)
			for range size {
				serial++
				id := serial
				spans = append(spans, span{id: 3 * id, parent: 3*id + 1, attrs: call, edit: func(s ptrace.Span) {
					s.SetTraceID(traceID(id))
					s.Attributes().PutStr("gen_ai.response.id", "chatcmpl-"+s.SpanID().String())
				}}, span{id: 3*id + 2})
			}
			traces := request(spans...)
			verdicts := ledger.New(ledger.Settings{}).Record(traces)
			mapper.Traces(traces, verdicts)
			verdicts.Release()
			if i%5 == 0 {
				peak = max(peak, liveBytes()-before)
			}
		}
		runtime.KeepAlive(mapper)
		b.ReportMetric(peak/(1<<20), "live-MiB")
	}
}

func newDefaultMapper() *mapping.Mapper {
	return mapping.New(mapping.Settings{MaxRequestBytes: defaultMaxRequestBytes, MetadataPrefixes: defaultMetadataPrefixes()})
}

func traceID(n uint64) (id pcommon.TraceID) {
	binary.BigEndian.PutUint64(id[:], n)
	return id
}

// runWorkloads shows growth too: ten times the message size or the messages
// should cost at most ten times as much per span, and a larger trace the same.
func runWorkloads(b *testing.B, newConsumer func(*testing.B) func(ptrace.Traces)) {
	call := chatCall.with(tokens(1000, 200)).with(attrs{
		"gen_ai.provider.name": "openai", "gen_ai.request.temperature": 0.2, "gen_ai.usage.cache_read.input_tokens": 600,
		"gen_ai.response.finish_reasons": []any{"stop"}, "session.id": "s-1", "server.address": "api.openai.com",
	})
	chat := func(messages, messageBytes int) attrs {
		const sentence = "Where is my parcel? "
		message := `{"role":"user","parts":[{"type":"text","content":"` + strings.Repeat(sentence, messageBytes/len(sentence)) + `"}]}`
		return call.with(attrs{"gen_ai.input.messages": "[" + strings.Repeat(message+",", messages-1) + message + "]"})
	}
	for _, workload := range []struct {
		name  string
		attrs attrs
		// A request has so many traces, each a root with its children or a chain.
		traces, spansPerTrace int
		chain                 bool
	}{
		{"ordinary", attrs{"http.request.method": "GET", "http.route": "/cart", "http.response.status_code": 200}, 100, 1, false},
		{"gated", call, 100, 1, false},
		{"10_messages", chat(10, 400), 100, 1, false},
		{"100_messages", chat(100, 400), 100, 1, false},
		{"4_kB_message", chat(1, 4_000), 100, 1, false},
		{"40_kB_message", chat(1, 40_000), 100, 1, false},
		{"100_wide", call, 10, 100, false},
		{"1000_wide", call, 1, 1000, false},
		{"100_deep", agentRun, 10, 100, true},
		{"1000_deep", agentRun, 1, 1000, true},
	} {
		b.Run(workload.name, func(b *testing.B) {
			traces, consume := request(span{id: 1, attrs: workload.attrs}), newConsumer(b)
			spans := traces.ResourceSpans().At(0).ScopeSpans().At(0).Spans()
			for i := 1; i < workload.traces*workload.spansPerTrace; i++ {
				next, before := spans.AppendEmpty(), uint64(i%workload.spansPerTrace)
				spans.At(0).CopyTo(next)
				next.SetSpanID(spanID(before + 1))
				if next.SetParentSpanID(spanID(min(before, 1))); workload.chain {
					next.SetParentSpanID(spanID(before))
				}
			}
			var serial uint64
			b.ReportAllocs()
			for b.Loop() {
				// New traces each time, or the ledger would see resends.
				for _, s := range spans.All() {
					s.SetTraceID(traceID(1 + serial/uint64(workload.spansPerTrace)))
					serial++
				}
				consume(traces)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(serial), "ns/span")
		})
	}
}
