package catalog

import (
	"math"
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// Settings configures a Recorder.
type Settings struct {
	Mode semconv.Mode
	// Disabled has the names of the metrics that are switched off.
	Disabled   map[string]bool
	Dimensions []owner.Dimension
	// SpendDimensions start with Dimensions. They are on the spend counters, which may have MaxSpendSeries each.
	SpendDimensions []owner.Dimension
	MaxSpendSeries  int
	// MaxWait is how long a count waits for the spans that it depends on.
	MaxWait time.Duration
}

// Recorder observes spans for every metric. It is safe for concurrent use.
type Recorder struct {
	settings Settings
	ledger   *ledger.Ledger
	byKind   [math.MaxUint8 + 1][]metric
	byMark   []metric
	// labelsByKind has all the labels of the metrics in byKind.
	labelsByKind [math.MaxUint8 + 1][]label
	waiting      waitingRoom
	observers    sync.Pool
}

type metric struct {
	*row
	instrument *aggregate.Instrument
}

// NewRecorder registers the metrics in store. The entries come from calls.
func NewRecorder(store *aggregate.Store, calls *ledger.Ledger, settings Settings) *Recorder {
	r := &Recorder{settings: settings, ledger: calls}
	r.observers.New = func() any { return &observer{recorder: r, seriesCaches: seriesCaches{}} }
	for i := range table {
		row := &table[i]
		kinds := row.kinds
		if settings.Mode == semconv.ModeDual {
			kinds = slices.Concat(kinds, row.dualKinds)
		}
		if settings.Disabled[row.Name] || len(kinds) == 0 && row.mark == 0 {
			continue
		}
		m := metric{row: row, instrument: store.Register(row.Definition)}
		for _, kind := range kinds {
			r.byKind[kind] = append(r.byKind[kind], m)
			r.labelsByKind[kind] = union(r.labelsByKind[kind], row.labels)
		}
		if row.mark != 0 {
			r.byMark = append(r.byMark, m)
		}
	}
	return r
}

// Record observes what the entries add, and gives the number of observations
// that went to an overflow series.
func (r *Recorder) Record(entries []ledger.Entry) (overflowed int64) {
	o := r.observers.Get().(*observer)
	defer r.observers.Put(o)
	o.overflowed = 0

	var resource pcommon.Resource
	for i := range entries {
		e := &entries[i]
		if !e.Counts && !e.Adds.Known() && e.Marks == 0 {
			continue
		}
		if e.Resource != resource {
			resource = e.Resource
			o.enterResource(resource)
		}
		o.enterSpan(e)
		for _, m := range r.byKind[e.Facts.Kind] {
			o.measure(m)
		}
		if e.Marks == 0 {
			continue
		}
		for _, m := range r.byMark {
			if e.Marks.Has(m.mark) {
				o.measure(m)
			}
		}
	}
	return o.overflowed
}
