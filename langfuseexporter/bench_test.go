package langfuseexporter

import (
	"encoding/binary"
	"io"
	"net/http"
	"net/http/httptest"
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
		mapper := mapping.New(mapping.Settings{MaxRequestBytes: defaultMaxRequestBytes, MetadataPrefixes: defaultMetadataPrefixes()})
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
		sink := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }))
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

func runWorkloads(b *testing.B, newConsumer func(*testing.B) func(ptrace.Traces)) {
	call := chatCall.with(tokens(1000, 200)).with(attrs{
		"gen_ai.provider.name": "openai", "gen_ai.request.temperature": 0.2, "gen_ai.usage.cache_read.input_tokens": 600,
		"gen_ai.response.finish_reasons": []any{"stop"}, "session.id": "s-1", "server.address": "api.openai.com",
	})
	message := `{"role":"user","parts":[{"type":"text","content":"` + strings.Repeat("Where is my parcel? ", 20) + `"}]}`
	chat := func(messages int) attrs {
		return call.with(attrs{"gen_ai.input.messages": "[" + strings.Repeat(message+",", messages-1) + message + "]"})
	}
	for _, workload := range []struct {
		name  string
		attrs attrs
	}{
		{"ordinary", attrs{"http.request.method": "GET", "http.route": "/cart", "http.response.status_code": 200}},
		{"gated", call},
		{"10_messages", chat(10)},
		{"100_messages", chat(100)},
	} {
		b.Run(workload.name, func(b *testing.B) {
			const size = 100
			traces, consume := request(span{id: 1, attrs: workload.attrs}), newConsumer(b)
			spans := traces.ResourceSpans().At(0).ScopeSpans().At(0).Spans()
			for spans.Len() < size {
				next := spans.AppendEmpty()
				spans.At(0).CopyTo(next)
			}
			var serial uint64
			b.ReportAllocs()
			for b.Loop() {
				// New traces each time, or the ledger would see resends.
				for _, s := range spans.All() {
					var id pcommon.TraceID
					serial++
					binary.BigEndian.PutUint64(id[:], serial)
					s.SetTraceID(id)
				}
				consume(traces)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(serial), "ns/span")
		})
	}
}
