package ledger

import "slices"

const (
	// latestCalls is how many model calls outlast their span ids, for duplicates that
	// are already on their way.
	latestCalls = 4
	// keptCalls bounds those and the calls of summaries, unless more parents are kept.
	keptCalls = 7
)

// shrink forgets the spans that have arrived. It keeps up to limit of the parents
// that have not, so that an open run keeps its totals, and gives the number of
// those whose totals it had to drop.
func (t *trace) shrink(limit int) (lostRuns int) {
	s := shrinking{trace: t, old: &trace{records: t.records, extras: t.extras}, kept: map[callRef]callRef{}}
	t.records, t.extras, t.severalScopes, t.awaited = records{}, nil, false, 0
	for i := range s.old.nodes {
		switch n := &s.old.nodes[i]; {
		case n.arrived:
		case len(t.nodes) < limit:
			s.keepNode(n)
		case s.old.hasTotals(n):
			lostRuns++
		}
	}
	s.keepCalls(max(len(t.nodes), min(keptCalls, limit)))
	t.records = t.compactCopy()
	return lostRuns
}

// shrinking copies records from old to the emptied trace.
type shrinking struct {
	*trace
	old  *trace
	kept map[callRef]callRef
}

func (s *shrinking) keepNode(old *node) {
	n := s.node(s.nodeOf(old.id))
	n.aboveGenAI = old.aboveGenAI
	s.setAwaited(n, old.isAwaited)
	s.setStepError(n, s.old.stepError(old))
	if l := s.old.loop(old.ref); l != nil {
		kept := *l
		kept.parent = n.ref
		s.setLoop(kept)
	}
	if old.below == 0 {
		return
	}
	below := s.summary(n)
	*below = *s.old.below(old)
	if below.lastRun.node != 0 {
		below.lastRun.node = forgotten
	}
}

// keepCalls gives the room to model calls first, since they have tokens.
func (s *shrinking) keepCalls(room int) {
	for i := range s.summaries {
		final := &s.summaries[i].models.final
		*final = s.keepCall(*final, room)
	}
	for _, ref := range slices.Backward(s.old.models[max(len(s.old.models)-latestCalls, 0):]) {
		s.keepCall(ref, room)
	}
	for age := range nothingBelow.tools {
		for i := range s.summaries {
			tool := &s.summaries[i].tools[age]
			*tool = s.keepCall(*tool, room)
		}
	}
}

func (s *shrinking) keepCall(ref callRef, room int) callRef {
	if ref != 0 && s.kept[ref] == 0 && len(s.calls) < room {
		old := *s.old.call(ref)
		old.node, old.earlier, old.latest = forgotten, 0, false
		c := s.addCall(&old)
		s.setCallID(c, old.id)
		s.kept[ref] = c.ref
	}
	return s.kept[ref]
}
