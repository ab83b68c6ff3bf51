package ledger

// latestCalls is how many model calls outlast their span ids, for duplicates that
// are already on their way.
const latestCalls = 4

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
	for _, ref := range s.old.models[max(len(s.old.models)-min(latestCalls, limit), 0):] {
		s.keepCall(ref)
	}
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
	if old.below == 0 {
		return
	}
	below := s.summary(n)
	*below = *s.old.below(old)
	below.models.final = s.keepCall(below.models.final)
	for i, ref := range below.tools {
		below.tools[i] = s.keepCall(ref)
	}
	if below.lastRun.node != 0 {
		below.lastRun.node = forgotten
	}
}

func (s *shrinking) keepCall(ref callRef) callRef {
	if ref != 0 && s.kept[ref] == 0 {
		old := *s.old.call(ref)
		old.node, old.earlier, old.latest = forgotten, 0, false
		c := s.addCall(&old)
		s.setCallID(c, old.id)
		s.kept[ref] = c.ref
	}
	return s.kept[ref]
}
