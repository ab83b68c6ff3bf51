package ledger

import (
	"fmt"
	"runtime"
	"strconv"
	"testing"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func renumber(traces ptrace.Traces, number func(index int, span ptrace.Span)) {
	index := 0
	for _, scope := range traces.ResourceSpans().At(0).ScopeSpans().All() {
		for _, span := range scope.Spans().All() {
			number(index, span)
			index++
		}
	}
}

// BenchmarkGrowth shows whether the cost per span stays level as traces grow.
func BenchmarkGrowth(b *testing.B) {
	shapes := map[string]func(i uint64) span{
		"wide": func(i uint64) span {
			return chat(i+2, 1, int64(10*i), int64(10*i+9)).from(fmt.Sprint(i%2)).using(3, 1)
		},
		"deep": func(i uint64) span { return chat(i+1, i+2, 0, int64(i)).using(3, 1) },
		"comb": func(i uint64) span {
			if i%2 == 0 {
				return chat(i+1, i+2, 0, int64(i)).using(3, 1)
			}
			return plain(i+1, i+3, 0, int64(i))
		},
	}
	for name, shape := range shapes {
		for _, size := range []uint64{500, 5000, 50000} {
			b.Run(fmt.Sprintf("%s/%d", name, size), func(b *testing.B) {
				var spans []span
				for i := range size {
					spans = append(spans, shape(i))
				}
				traces := request(spans...)
				b.ReportAllocs()
				for b.Loop() {
					New(Settings{}).Record(traces).Release()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(size), "ns/span")
			})
		}
	}
}

// BenchmarkMemory reports the live heap of a ledger with default limits.
func BenchmarkMemory(b *testing.B) {
	const perRequest = 1000
	for name, number := range map[string]func(serial uint64, span ptrace.Span){
		"rootless traces": func(serial uint64, span ptrace.Span) { span.SetTraceID(traceID(serial)) },
		"rootless runs": func(serial uint64, span ptrace.Span) {
			span.SetTraceID(traceID((serial-1)/40 + 1))
			span.SetSpanID(spanID(serial + 1))
			span.Attributes().PutStr(semconv.ResponseID, strconv.FormatUint(serial, 10))
		},
		"one trace": func(serial uint64, span ptrace.Span) { span.SetSpanID(spanID(serial + 1)) },
	} {
		b.Run(name, func(b *testing.B) {
			spans := make([]span, perRequest)
			for i := range spans {
				spans[i] = chat(2, 1, 0, 9).using(3, 1)
			}
			traces := request(spans...)
			var peak uint64
			for b.Loop() {
				l := New(Settings{})
				for sent := 0; sent < 1_000_000; sent += perRequest {
					renumber(traces, func(i int, span ptrace.Span) { number(uint64(sent+i+1), span) })
					l.Record(traces).Release()
					if sent%(99*perRequest) == 0 {
						peak = max(peak, liveHeap())
					}
				}
			}
			b.ReportMetric(float64(peak)/(1<<20), "MiB")
		})
	}
}

func liveHeap() uint64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}
