package genaiconsoleexporter

import (
	"encoding/binary"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// BenchmarkMemory reaches every bound at once, with a full backlog, and reports the highest live heap.
func BenchmarkMemory(b *testing.B) {
	for name, shape := range map[string]struct{ spansPerTrace, nameBytes, textBytes, numbers int }{
		"small traces": {1, 0, 0, 0}, "long names": {4, 200, 100, 0}, "long traces": {5000, 0, 0, 0},
		"large spans": {10, 0, 20_000, 0}, "vectors": {10, 0, 0, 500},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				before := liveHeap()
				r := create(b, func(cfg *Config) { cfg.RecordsPerSecond = 1 << 30 })
				padding, text := strings.Repeat("n", shape.nameBytes), strings.Repeat("so ", shape.textBytes/3+3)
				const requests, spans, watched = 600, 200, 60
				var peak int64
				for i := range requests {
					require.NoError(b, r.ConsumeTraces(b.Context(), openCalls(i*spans, spans, shape.spansPerTrace, shape.numbers, padding, text)))
					require.NoError(b, r.ConsumeMetrics(b.Context(), series(i*spans, spans, padding)))
					if i >= requests-watched {
						peak = max(peak, liveHeap()-before)
					}
					// One is inspected for every two that come, until the backlog is full.
					if i%2 == 1 {
						(<-r.backlog)()
					}
				}
				b.ReportMetric(float64(peak)/(1<<20), "MiB")
			}
		})
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// openCalls each have a service and keys of their own, and a parent that never comes.
func openCalls(first, count, perTrace, numbers int, padding, text string) ptrace.Traces {
	traces := ptrace.NewTraces()
	for n := first; n < first+count; n++ {
		name := fmt.Sprint(n, padding)
		resource := traces.ResourceSpans().AppendEmpty()
		resource.Resource().Attributes().PutStr(semconv.ServiceName, name)
		span := resource.ScopeSpans().AppendEmpty().Spans().AppendEmpty()
		span.SetName(name)
		span.SetTraceID(pcommon.TraceID(binary.BigEndian.AppendUint64(make([]byte, 8), uint64(n/perTrace+1))))
		span.SetSpanID(pcommon.SpanID(binary.BigEndian.AppendUint64(nil, uint64(n+1))))
		span.SetParentSpanID(pcommon.SpanID(binary.BigEndian.AppendUint64(nil, uint64(n+1)<<32)))
		for _, key := range []string{semconv.RequestModel, semconv.AgentName, semconv.ConversationID, semconv.ResponseID} {
			span.Attributes().PutStr(key, strings.Clone(name))
		}
		span.Attributes().PutInt(semconv.UsageInput, int64(n%1000))
		span.Attributes().PutStr("k"+name, strings.Clone(text))
		vector := span.Attributes().PutEmptySlice("vector")
		for i := range numbers {
			vector.AppendEmpty().SetInt(int64(i))
		}
	}
	return traces
}

func series(first, count int, padding string) pmetric.Metrics {
	metrics := pmetric.NewMetrics()
	metric := metrics.ResourceMetrics().AppendEmpty().ScopeMetrics().AppendEmpty().Metrics().AppendEmpty()
	metric.SetName(semconv.MetricSpendTokens)
	metric.SetEmptySum().SetAggregationTemporality(pmetric.AggregationTemporalityCumulative)
	for n := first; n < first+count; n++ {
		point := metric.Sum().DataPoints().AppendEmpty()
		point.SetIntValue(1)
		point.Attributes().PutStr(semconv.AgentName, fmt.Sprint(n, padding))
	}
	return metrics
}
