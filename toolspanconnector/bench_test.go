package toolspanconnector

import (
	"path/filepath"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/golden"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// consume sends the spans again and again, with new trace ids each time.
func consume(b *testing.B, r *rig, template ptrace.SpanSlice, copies int) {
	traces := ptrace.NewTraces()
	spans := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans()
	for range copies {
		for _, span := range template.All() {
			span.CopyTo(spans.AppendEmpty())
		}
	}
	first := uint64(2)
	b.ReportAllocs()
	for b.Loop() {
		for i := range spans.Len() {
			spans.At(i).SetTraceID(traceID(first + uint64(i/template.Len())))
		}
		first += uint64(copies)
		require.NoError(b, r.connector.ConsumeTraces(b.Context(), traces))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*spans.Len()), "ns/span")
}

func BenchmarkGenAISpans(b *testing.B) {
	traces, err := golden.ReadTraces(filepath.Join("testdata", "golden", "traces.yaml"))
	require.NoError(b, err)
	consume(b, start(b, nil), traces.ResourceSpans().At(0).ScopeSpans().At(0).Spans(), 100)
}

func BenchmarkOrdinarySpans(b *testing.B) {
	spans := ptrace.NewSpanSlice()
	for range 4 {
		require.NoError(b, spans.AppendEmpty().Attributes().FromRaw(attributes{
			"db.system.name": "postgresql", "db.namespace": "shop", "db.operation.name": "SELECT",
			"db.query.text": "SELECT 1", "server.address": "db", "server.port": 5432,
		}))
	}
	b.Run("alone", func(b *testing.B) { consume(b, start(b, nil), spans, 250) })
	b.Run("beside GenAI traces", func(b *testing.B) {
		r := start(b, nil)
		r.send(oneSpan(b, 1, chat(1)))
		consume(b, r, spans, 250)
	})
}
