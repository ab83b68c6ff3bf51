package aggregate

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// Instrument holds the series of one metric. It is safe for concurrent use.
type Instrument struct {
	definition Definition
	settings   *Settings

	mu       sync.Mutex
	series   map[string]*series
	overflow map[overflowID]*series
	ordered  []*series // both kinds, oldest first
}

// Handle stands for a series, until that expires or its interval ends. The zero
// value stands for none.
type Handle struct{ link *link }

// Observe adds a value to a series, and reports whether it overflowed. An
// overflow series has no handle, since room may be found next time.
func (in *Instrument) Observe(id *Identity, value float64, source *Source) (handle Handle, overflowed bool) {
	in.mu.Lock()
	defer in.mu.Unlock()
	s := in.series[string(id.encoded)]
	if s == nil {
		s = in.admit(id)
	}
	s.add(value, &in.definition, source)
	if s.overflow {
		return Handle{}, true
	}
	return Handle{s.link}, false
}

// ObserveAgain is Observe without the search. It does nothing, and reports
// false, if the handle stands for no series.
func (in *Instrument) ObserveAgain(handle Handle, value float64, source *Source) bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	if handle.link == nil || handle.link.series == nil {
		return false
	}
	handle.link.series.add(value, &in.definition, source)
	return true
}

func (in *Instrument) admit(id *Identity) *series {
	if len(in.series) >= cmp.Or(in.definition.MaxSeries, in.settings.MaxSeries) {
		return in.overflowOf(id)
	}
	own := id.Clone()
	s := in.startSeries(string(own.encoded), own.service, own.labels)
	in.series[s.key] = s
	return s
}

// overflowID is what an overflow series keeps: a service, and the value of OverflowKey.
type overflowID struct {
	service Service
	kept    string
}

// maxOverflowSeries bounds those that keep their service.
const maxOverflowSeries = 4000

func (in *Instrument) overflowOf(id *Identity) *series {
	at := overflowID{id.service, id.text(in.definition.OverflowKey)}
	if !in.definition.OverflowKeepsService || in.overflow[at] == nil && len(in.overflow) >= maxOverflowSeries {
		at.service = in.settings.OverflowService
	}
	s := in.overflow[at]
	if s == nil {
		s = in.startSeries(strings.Clone(at.kept), at.service.Clone(), nil)
		s.overflow = true
		if s.key != "" {
			s.labels = []label{{key: in.definition.OverflowKey, kind: pcommon.ValueTypeStr, text: s.key}}
		}
		in.overflow[overflowID{s.service, s.key}] = s
	}
	return s
}

func (in *Instrument) startSeries(key string, service Service, labels []label) *series {
	s := &series{key: key, service: service, labels: labels, start: now(), values: in.zero()}
	s.link = &link{s}
	in.ordered = append(in.ordered, s)
	return s
}

func (in *Instrument) zero() values {
	var v values
	slots := len(in.definition.Bounds) + 1
	switch {
	case in.definition.Bounds == nil:
	case in.settings.Exponential:
		v.exponential = newExponential()
	default:
		v.buckets = make([]uint64, slots)
	}
	if in.settings.Exemplars && !in.definition.NoExemplars {
		v.exemplars = make([]exemplar, slots)
	}
	return v
}

// drain hands over the series of a delta interval, and starts the next.
func (in *Instrument) drain(start pcommon.Timestamp) []*series {
	in.mu.Lock()
	defer in.mu.Unlock()
	drained := in.ordered
	clear(in.series)
	clear(in.overflow)
	in.ordered = nil
	for _, s := range drained {
		s.start, s.link.series = start, nil
	}
	return drained
}

// snapshot drops idle cumulative series and copies the rest, so that points are
// built outside the lock.
func (in *Instrument) snapshot(c collection) []*series {
	in.mu.Lock()
	defer in.mu.Unlock()
	copies := make([]*series, 0, len(in.ordered))
	in.ordered = slices.DeleteFunc(in.ordered, func(s *series) bool {
		show := s.advance(c, in.settings)
		if show == showNothing {
			s.link.series = nil
			if s.overflow {
				delete(in.overflow, overflowID{s.service, s.key})
			} else {
				delete(in.series, s.key)
			}
			return true
		}
		shown := *s
		switch {
		case in.definition.IsGauge():
			s.values = in.zero()
		case show == showZero:
			shown.values = in.zero()
		default:
			shown.values = s.clone()
		}
		copies = append(copies, &shown)
		return false
	})
	return copies
}
