package ledger

import (
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func identifiedCalls(count int) []span {
	spans := make([]span, count)
	for i := range spans {
		spans[i] = chat(uint64(i+2), 1, int64(10*i), int64(10*i+9)).using(3, 1).response(strconv.Itoa(i))
	}
	return spans
}

// heldBy gives the live heap of a ledger in which each of many traces got these requests.
func heldBy(requests ...ptrace.Traces) int64 {
	const traces = 200
	l := New(Settings{})
	for serial := range uint64(traces) {
		for _, r := range requests {
			renumber(r, func(_ int, span ptrace.Span) { span.SetTraceID(traceID(serial + 1)) })
			l.Record(r).Release()
		}
	}
	runtime.GC() // With liveHeap's, this empties the pool of batches.
	with := liveHeap()
	runtime.KeepAlive(l)
	return int64(with) - int64(liveHeap())
}

// MaxSpans counts span ids, so nothing else may decide a trace's memory.
func TestATraceTakesMemoryForItsOwnSpanIDsAlone(t *testing.T) {
	const size, tolerance = 30, 0.2
	calls := request(identifiedCalls(size)...)
	alone := heldBy(calls)

	assert.InEpsilon(t, alone, heldBy(calls, calls), tolerance, "a resend")
	assert.InEpsilon(t, alone, heldBy(request(slices.Repeat(identifiedCalls(size), 20)...)), tolerance, "repeats in one request")

	large := request(identifiedCalls(maxScratchNodes / 2)...)
	New(Settings{}).Record(large).Release()
	assert.InEpsilon(t, alone, heldBy(calls), tolerance, "after a large trace")
}
