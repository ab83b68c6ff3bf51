package aggregate

import (
	"slices"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// Definition describes a metric.
type Definition struct {
	Name, Unit, Description string
	// Bounds makes it a histogram. Without them it is a counter of integers.
	Bounds []float64
	// OverflowKey is a label with a fixed, small set of values that overflow
	// series keep, because a total across its values would mean nothing.
	OverflowKey string
}

// Instrument holds the series of one metric. It is safe for concurrent use.
type Instrument struct {
	definition Definition
	settings   *Settings

	mu       sync.Mutex
	series   map[string]*series
	overflow map[string]*series // by the value of OverflowKey
	ordered  []*series          // both kinds, oldest first
}

type series struct {
	service  Service
	labels   []label
	overflow bool
	start    pcommon.Timestamp

	count   uint64
	sum     float64
	buckets []uint64
}

// Observe adds a value to a series, and reports whether it overflowed.
func (in *Instrument) Observe(id *Identity, value float64) (overflowed bool) {
	bucket, _ := slices.BinarySearch(in.definition.Bounds, value)

	in.mu.Lock()
	defer in.mu.Unlock()
	s := in.series[string(id.encoded)]
	if s == nil {
		s = in.admit(id)
	}
	s.count++
	s.sum += value
	if s.buckets != nil {
		s.buckets[bucket]++
	}
	return s.overflow
}

func (in *Instrument) admit(id *Identity) *series {
	if len(in.series) < in.settings.MaxSeries {
		s := in.startSeries(id.detach())
		in.series[string(id.encoded)] = s
		return s
	}
	kept := id.text(in.definition.OverflowKey)
	s := in.overflow[kept]
	if s == nil {
		s = in.startSeries(in.settings.OverflowService, nil)
		s.overflow = true
		if kept != "" {
			s.labels = []label{{key: in.definition.OverflowKey, text: kept}}
		}
		in.overflow[kept] = s
	}
	return s
}

func (in *Instrument) startSeries(service Service, labels []label) *series {
	s := &series{service: service, labels: labels, start: now()}
	if bounds := in.definition.Bounds; bounds != nil {
		s.buckets = make([]uint64, len(bounds)+1)
	}
	in.ordered = append(in.ordered, s)
	return s
}

// snapshot copies the series, so that points are built outside the lock. With
// delta temporality it also starts the next interval.
func (in *Instrument) snapshot() []series {
	in.mu.Lock()
	defer in.mu.Unlock()
	copies := make([]series, len(in.ordered))
	for i, s := range in.ordered {
		copies[i] = *s
		copies[i].buckets = slices.Clone(s.buckets)
	}
	if in.settings.Delta {
		clear(in.series)
		clear(in.overflow)
		in.ordered = nil
	}
	return copies
}
