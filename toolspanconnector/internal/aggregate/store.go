// Package aggregate keeps a bounded set of metric series and exports them.
package aggregate

import (
	"errors"
	"slices"
	"time"

	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
)

// Settings configures a Store.
type Settings struct {
	Delta, Exponential, Exemplars bool
	// InitialZero is how long a new cumulative series is exported as zero, once at least.
	InitialZero time.Duration
	// Expiration is how long an idle cumulative series lasts, or 0 for ever.
	Expiration time.Duration
	// MaxSeries limits each metric over all services, and so the services too.
	MaxSeries               int
	ScopeName, ScopeVersion string
	// InstanceID keeps this collector's series apart from its replicas'.
	InstanceID string
	// OverflowService owns the overflow series, which mix all services.
	OverflowService Service
}

// Store is a set of instruments.
type Store struct {
	settings    Settings
	instruments []*Instrument
	// collected and delivered are the times of the last snapshot taken and sent.
	collected, delivered pcommon.Timestamp
	backlog              []snapshot
}

// NewStore gives a store without instruments.
func NewStore(settings Settings) *Store {
	return &Store{settings: settings, collected: now()}
}

// Register adds an instrument. It must not be called once the store is in use.
func (st *Store) Register(definition Definition) *Instrument {
	in := &Instrument{
		definition: definition,
		settings:   &st.settings,
		series:     map[string]*series{},
		overflow:   map[overflowID]*series{},
	}
	st.instruments = append(st.instruments, in)
	return in
}

// maxBacklog is the number of refused delta intervals kept for another try.
const maxBacklog = 8

// snapshot is what one collection found, by instrument.
type snapshot struct {
	series [][]*series
	at     pcommon.Timestamp
}

// Flush sends a point for every series, after any delta intervals that were
// refused before. A final flush holds nothing at zero. Flush may run beside
// Observe, but not beside itself.
func (st *Store) Flush(final bool, send func(pmetric.Metrics) error) error {
	if !st.settings.Delta {
		st.backlog = nil // the new values make up for it
	}
	st.collect(final)
	var errs []error
	for len(st.backlog) > 0 {
		oldest := st.backlog[0]
		err := send(st.render(oldest))
		errs = append(errs, err)
		if err == nil {
			st.delivered = oldest.at
		} else if !consumererror.IsPermanent(err) {
			break
		}
		st.backlog = slices.Delete(st.backlog, 0, 1)
	}
	st.backlog = slices.Delete(st.backlog, 0, max(len(st.backlog)-maxBacklog, 0))
	return errors.Join(errs...)
}

// collect adds a snapshot to the backlog, unless it is empty.
func (st *Store) collect(final bool) {
	// Time moves on even when the clock is set back.
	previous, at := st.collected, max(now(), st.collected+1)
	st.collected = at
	taken, points := snapshot{series: make([][]*series, len(st.instruments)), at: at}, 0
	for i, in := range st.instruments {
		if st.settings.Delta && !in.definition.IsGauge() {
			taken.series[i] = in.drain(previous)
		} else {
			taken.series[i] = in.snapshot(collection{at: at, delivered: st.delivered, final: final})
		}
		points += len(taken.series[i])
	}
	if points > 0 {
		st.backlog = append(st.backlog, taken)
	}
}

func (st *Store) render(taken snapshot) pmetric.Metrics {
	out := newExport(&st.settings)
	for i, in := range st.instruments {
		for _, s := range taken.series[i] {
			writePoint(out.metric(s.service, &in.definition), &in.definition, s, taken.at)
		}
	}
	return out.metrics
}

func now() pcommon.Timestamp { return pcommon.NewTimestampFromTime(time.Now()) }
