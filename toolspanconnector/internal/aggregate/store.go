// Package aggregate keeps a bounded set of metric series and exports them.
package aggregate

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
)

// Settings configures a Store.
type Settings struct {
	Delta bool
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
	collected   pcommon.Timestamp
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
		overflow:   map[string]*series{},
	}
	st.instruments = append(st.instruments, in)
	return in
}

// Collect gives a point for every series. It may run beside Observe, but not
// beside itself.
func (st *Store) Collect() pmetric.Metrics {
	snapshots := make([][]series, len(st.instruments))
	for i, in := range st.instruments {
		snapshots[i] = in.snapshot()
	}
	// Time moves on even when the clock is set back.
	previous, end := st.collected, max(now(), st.collected+1)
	st.collected = end

	out := newExport(&st.settings)
	for i, snapshot := range snapshots {
		for j := range snapshot {
			s := &snapshot[j]
			if st.settings.Delta {
				s.start = previous
			}
			writePoint(out.metric(s.service, &st.instruments[i].definition), &st.instruments[i].definition, s, end)
		}
	}
	return out.metrics
}

func now() pcommon.Timestamp { return pcommon.NewTimestampFromTime(time.Now()) }
