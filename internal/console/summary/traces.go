package summary

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
)

// traces has those with a GenAI record.
type traces struct {
	window   time.Duration
	maxBytes int

	byID    map[pcommon.TraceID]*trace
	bytes   int
	crowded time.Time
	// early has the other traces for a short while: a request's first queries end long before its first model call.
	early *bounded.Map[pcommon.TraceID, *trace]
}

func newTraces(maxBytes int, window time.Duration) *traces {
	earlyBytes := maxBytes / 8
	return &traces{
		window: window, maxBytes: maxBytes - earlyBytes, byID: map[pcommon.TraceID]*trace{},
		early: bounded.New(bounded.Settings[pcommon.TraceID, *trace]{MaxWeight: earlyBytes, MaxAge: min(window, idleTimeout)}),
	}
}

func (t *traces) addSpans(request ptrace.Traces, verdicts *ledger.Batch, costs callcost.Costs) {
	dollars := make(map[ledger.SpanKey]float64, len(costs))
	for _, cost := range costs {
		dollars[cost.Span] += cost.Dollars
	}
	var encoder spanEncoder
	index := 0
	for placed := range genaispan.PlacedSpans(request) {
		verdict, key := verdicts.At(index), ledger.SpanKey{Trace: placed.Span.TraceID(), Span: placed.Span.SpanID()}
		if verdict == nil {
			verdict = new(ledger.Entry)
		}
		t.change(key.Trace, IsGenAI(placed.Span.Attributes()), func(kept *trace) { kept.addSpan(placed, verdict, dollars[key], encoder.encode(placed)) })
		delete(dollars, key) // The request may have the span twice.
		index++
	}
	t.makeRoom()
}

func (t *traces) addLogs(request plog.Logs) {
	for _, resource := range request.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			for _, record := range scope.LogRecords().All() {
				switch id := record.TraceID(); {
				case IsRunFinding(record):
					t.change(id, true, func(kept *trace) { kept.addFinding(resource.Resource(), record) })
				case !record.SpanID().IsEmpty():
					t.change(id, IsGenAI(record.Attributes()), func(kept *trace) { kept.addLog(record.SpanID(), encodeLog(record)) })
				}
			}
		}
	}
	t.makeRoom()
}

// change is for each record of a trace. One trace gets an eighth of the room at most.
func (t *traces) change(id pcommon.TraceID, isGenAI bool, change func(*trace)) {
	if id.IsEmpty() {
		return
	}
	kept, isKept := t.byID[id]
	if isKept {
		t.bytes -= kept.bytes
	} else if kept, _ = t.early.Get(id); kept == nil {
		kept = &trace{id: id, bytes: traceBytes}
	}
	change(kept)
	kept.shrink(t.maxBytes / 8)
	kept.heard = time.Now()
	if !isKept && !isGenAI {
		t.early.Put(id, kept, kept.bytes+bounded.EntryBytes)
		return
	}
	t.early.Delete(id)
	t.byID[id], t.bytes = kept, t.bytes+kept.bytes
}

// makeRoom forgets the least notable of the older half, so that a flood of small traces
// does not push out a loop or a large run. It frees a quarter, so that it runs seldom.
func (t *traces) makeRoom() {
	if t.bytes <= t.maxBytes {
		return
	}
	t.crowded = time.Now()
	for target := t.maxBytes / 4 * 3; t.bytes > target; {
		all := slices.SortedFunc(maps.Values(t.byID), func(a, b *trace) int { return a.heard.Compare(b.heard) })
		older := all[:(len(all)+1)/2]
		slices.SortFunc(older, func(a, b *trace) int {
			return cmp.Or(cmp.Compare(a.findingCount(), b.findingCount()), cmp.Compare(a.run.Tokens, b.run.Tokens))
		})
		for _, kept := range older[:(len(older)+1)/2] {
			if t.bytes > target {
				t.forget(kept)
			}
		}
	}
}

func (t *traces) expire() {
	t.early.Trim()
	for _, kept := range t.byID {
		if !isWithin(t.window, kept.heard) {
			t.forget(kept)
		}
	}
}

func (t *traces) forget(kept *trace) {
	delete(t.byID, kept.id)
	t.bytes -= kept.bytes
}
