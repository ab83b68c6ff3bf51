package toolspanconnector

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/golden"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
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

func BenchmarkAgentRuns(b *testing.B) {
	a := &author{Rand: rand.New(rand.NewPCG(1, 0))}
	for len(a.spans) < 50 {
		a.run(0, 3)
	}
	spans := ptrace.NewSpanSlice()
	for _, resource := range request(b, a.spans...).ResourceSpans().All() {
		resource.ScopeSpans().At(0).Spans().MoveAndAppendTo(spans)
	}
	b.Run("defaults", func(b *testing.B) { consume(b, start(b, nil), spans, 10) })
	b.Run("all options", func(b *testing.B) {
		consume(b, start(b, func(cfg *Config) {
			cfg.Histogram, cfg.Exemplars.Enabled = HistogramExponential, true
			cfg.Dimensions, cfg.IgnoreScopes = []DimensionConfig{{Name: "tenant.id", Default: "none"}}, []string{"other*"}
			byCustomer(cfg)
			cfg.Runs.MaxTokens, cfg.Runs.MaxCost = 1e9, 1e9
		}), spans, 10)
	})
}

func BenchmarkFlush(b *testing.B) {
	for _, models := range []uint64{100, 1000} {
		b.Run(fmt.Sprint(models, " models"), func(b *testing.B) {
			r := start(b, func(cfg *Config) { cfg.FlushInterval = time.Hour })
			for i := range models {
				r.send(oneSpan(b, i+1, span{}.chat(5, 1).with(semconv.RequestModel, fmt.Sprint(i)).attributes))
			}
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, r.connector.(handle).Component().flush(b.Context(), true))
				r.sink.Reset()
			}
		})
	}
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

// BenchmarkStateAtItsBounds fills the spend counters, the waiting bills and the open runs several
// times over, and reports the live heap. The ledger is small, since it has a benchmark of its own.
func BenchmarkStateAtItsBounds(b *testing.B) {
	liveHeap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / (1 << 20)
	}
	for _, runs := range []uint64{50_000, 100_000} {
		b.Run(fmt.Sprint(runs, " runs"), func(b *testing.B) {
			traces := request(b, append(toolCalls(10, 1, "list:*", 80), plain(2, 1, 0, 5).model("m").chat(9, 1).with(semconv.UsageCacheRead, 2))...)
			last := traces.ResourceSpans().At(traces.ResourceSpans().Len() - 1).ScopeSpans().At(0).Spans().At(0)
			for b.Loop() {
				before := liveHeap()
				r := start(b, func(cfg *Config) {
					byCustomer(cfg)
					cfg.FlushInterval, cfg.Ledger.MaxSpans = time.Hour, 1000
				})
				for run := range runs {
					for span := range genaispan.Spans(traces) {
						span.SetTraceID(traceID(run + 1))
					}
					last.Attributes().PutStr(customer, fmt.Sprint("customer-", run))
					require.NoError(b, r.connector.ConsumeTraces(b.Context(), traces))
				}
				b.ReportMetric(liveHeap()-before, "MiB")
			}
		})
	}
}
