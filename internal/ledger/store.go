package ledger

import (
	"math"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
)

// shelf says how much a trace still has to lose.
type shelf uint8

const (
	// finished traces await no span of their own processes. They are kept for
	// resends and late duplicates.
	finished shelf = iota
	// open traces await a parent, which may be a run's span.
	open
	// dormant traces are open ones that have given up their span ids.
	dormant
	shelves
)

const (
	// traceWeight is the memory of a trace's own bookkeeping, in span ids.
	traceWeight = 3
	// leastDormant is the size of a dormant trace with a node, its summary and a call.
	leastDormant = 3
	// dormantAges is how many times MaxAge a dormant trace is kept.
	dormantAges = 24
)

// store has the traces, and decides which go when room is short. It is not safe
// for concurrent use.
type store struct {
	shelves   [shelves]*bounded.Map[pcommon.TraceID, *trace]
	maxWeight int
	// losses are those since the last trim.
	losses Losses
	// retired have become dormant since then, and still have their span ids.
	retired []*trace
}

// place is where a trace is in the store, whose lock guards it.
type place struct {
	weight int32
	shelf  shelf
	// hasTotals is true of a dormant trace in which totals wait for a run's span.
	hasTotals bool
}

func weightOf(size int) int32 { return int32(size) + traceWeight }

func newStore(maxWeight int, maxAge time.Duration) *store {
	s := &store{maxWeight: maxWeight}
	ages := [shelves]time.Duration{finished: maxAge, open: maxAge, dormant: min(maxAge, math.MaxInt64/dormantAges) * dormantAges}
	for i, age := range ages {
		s.shelves[i] = bounded.New(bounded.Settings[pcommon.TraceID, *trace]{MaxWeight: math.MaxInt, MaxAge: age, OnForget: s.forget})
	}
	return s
}

func (s *store) get(id pcommon.TraceID) *trace {
	for _, traces := range s.shelves {
		if t, found := traces.Get(id); found {
			return t
		}
	}
	return nil
}

// put makes a trace the newest of its shelf.
func (s *store) put(t *trace, at place) {
	if at.shelf != t.place.shelf {
		s.shelves[t.place.shelf].Delete(t.id)
	}
	t.place = at
	s.shelves[at.shelf].PutWithoutTrim(t.id, t, int(at.weight))
}

func (s *store) isEmpty() bool {
	return s.shelves[finished].Len()+s.shelves[open].Len()+s.shelves[dormant].Len() == 0
}

func (s *store) weight() int {
	return s.shelves[finished].Weight() + s.shelves[open].Weight() + s.shelves[dormant].Weight()
}

// trim enforces the bounds. Finished traces go first, but they keep a quarter of
// the room and dormant ones get half at most: parents that never come must not
// stop resends and duplicates from being recognised.
func (s *store) trim() (losses Losses, retired []*trace) {
	for _, traces := range s.shelves {
		traces.Trim()
	}
	for s.weight() > s.maxWeight {
		switch {
		case s.shelves[finished].Weight() > s.maxWeight/4:
			s.shelves[finished].MakeRoom()
		case s.shelves[dormant].Weight() > s.maxWeight/2:
			s.shelves[dormant].MakeRoom()
		default:
			s.shelves[open].MakeRoom()
		}
	}
	losses, retired = s.losses, s.retired
	s.losses, s.retired = Losses{}, nil
	return losses, retired
}

func (s *store) forget(_ pcommon.TraceID, t *trace, cause bounded.Cause) {
	switch forRoom := cause == bounded.CauseWeight; {
	case forRoom && t.place.shelf != dormant:
		s.losses.Traces++
	case forRoom && t.place.hasTotals:
		s.losses.OpenRuns++
	}
	if t.place.shelf == open {
		s.put(t, place{shelf: dormant, weight: weightOf(leastDormant), hasTotals: true})
		s.retired = append(s.retired, t)
	}
}
