package catalog

import (
	"slices"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

// Recorder observes spans for every metric of a mode. It is safe for
// concurrent use.
type Recorder struct {
	byKind map[semconv.OperationKind][]metric
}

type metric struct {
	*row
	instrument *aggregate.Instrument
}

// NewRecorder registers the mode's metrics in store.
func NewRecorder(store *aggregate.Store, mode semconv.Mode) *Recorder {
	r := &Recorder{byKind: map[semconv.OperationKind][]metric{}}
	for i := range table {
		row := &table[i]
		kinds := row.kinds
		if mode == semconv.ModeDual {
			kinds = slices.Concat(kinds, row.dualKinds)
		}
		if len(kinds) == 0 {
			continue
		}
		m := metric{row: row, instrument: store.Register(row.Definition)}
		for _, kind := range kinds {
			r.byKind[kind] = append(r.byKind[kind], m)
		}
	}
	return r
}

var observers = sync.Pool{New: func() any { return new(observer) }}

// Record observes what the entries add, and gives the number of observations
// that went to an overflow series.
func (r *Recorder) Record(entries []ledger.Entry) (overflowed int64) {
	o := observers.Get().(*observer)
	defer observers.Put(o)
	o.overflowed = 0

	var resource pcommon.Resource
	for i := range entries {
		e := &entries[i]
		if !e.Counts && !e.Adds.Known() {
			continue
		}
		if e.Resource != resource {
			resource, o.service = e.Resource, aggregate.ServiceOf(e.Resource)
		}
		o.entry = e
		for _, m := range r.byKind[e.Facts.Kind] {
			o.metric, o.labelled = m, false
			m.measure(o, e)
		}
	}
	return o.overflowed
}

// observer takes the values that one metric reads off one span.
type observer struct {
	service    aggregate.Service
	entry      *ledger.Entry
	metric     metric
	id         aggregate.Identity
	labelled   bool
	overflowed int64
}

func (o *observer) observe(value float64) {
	o.label()
	if o.metric.instrument.Observe(&o.id, value) {
		o.overflowed++
	}
}

// observeWith observes under one more label.
func (o *observer) observeWith(key, text string, value int64) {
	o.label()
	mark := o.id.Mark()
	o.id.AddText(key, text)
	o.observe(float64(value))
	o.id.Rewind(mark)
}

// label waits for the first value, since many metrics read none off a span.
func (o *observer) label() {
	if !o.labelled {
		o.labelled = true
		o.id.Reset(o.service)
		o.metric.labels(&o.id, o.entry)
	}
}
