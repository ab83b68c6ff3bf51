package soak

import (
	"fmt"
	"math/big"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

type tokens struct{ input, output int64 }

type spanKey struct{ traceID, spanID string }

// totals count each observation id once.
type totals struct {
	spans  int64
	tokens tokens
}

// bill is what Langfuse has stored. All requests are copies of one, so a bit per span is enough.
type bill struct {
	positions map[spanKey]int

	mu sync.Mutex
	// arrived has, by request, a bit for each position.
	arrived map[int64]*big.Int
	// usage is what the first copy of each position was billed.
	usage   map[int]tokens
	totals  totals
	repeats int64
}

func newBill(workload load.Workload) *bill {
	b := &bill{positions: map[spanKey]int{}, arrived: map[int64]*big.Int{}, usage: map[int]tokens{}}
	for span := range genaispan.Spans(workload.Traces) {
		b.positions[spanKey{span.TraceID().String(), span.SpanID().String()}] = len(b.positions)
	}
	return b
}

func (b *bill) add(o *fakelangfuse.Observation) error {
	var traceID []byte
	if _, err := fmt.Sscanf(o.TraceID, "%x", &traceID); err != nil || len(traceID) != len(pcommon.TraceID{}) {
		return fmt.Errorf("%q is no trace id", o.TraceID)
	}
	request, template, err := load.Origin(pcommon.TraceID(traceID))
	position, sent := b.positions[spanKey{template.String(), o.ID}]
	if err != nil || !sent {
		return fmt.Errorf("span %s of trace %s was never sent", o.ID, o.TraceID)
	}
	usage := tokens{o.Usage.Input(), o.Usage.Output()}

	b.mu.Lock()
	defer b.mu.Unlock()
	// A repeat replaces the stored observation, so it has to carry the same usage.
	if first, known := b.usage[position]; known && usage != first {
		return fmt.Errorf("span %s of request %d is billed %+v, but other copies %+v", o.ID, request, usage, first)
	}
	b.usage[position] = usage
	if b.arrived[request] == nil {
		b.arrived[request] = new(big.Int)
	}
	arrived := b.arrived[request]
	if arrived.Bit(position) == 1 {
		b.repeats++
		return nil
	}
	arrived.SetBit(arrived, position, 1)
	b.totals.spans++
	b.totals.tokens.input += usage.input
	b.totals.tokens.output += usage.output
	return nil
}

func (b *bill) read() (distinct totals, repeats int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.totals, b.repeats
}
