package ledger

import (
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// fullnessOf ranks the spans of one call: by totals, then by breakdowns, then by
// whether they name a model.
func fullnessOf(facts *genaispan.Facts) uint8 {
	if facts.Role == genaispan.RoleNone {
		return 0
	}
	usage := &facts.Usage
	return pointsIf(16, usage.Input.Value() > 0) + pointsIf(16, usage.Output.Value() > 0) +
		pointsIf(2, usage.CacheRead.Value() > 0) + pointsIf(2, usage.CacheWrite.Value() > 0) + pointsIf(2, usage.Reasoning.Value() > 0) +
		pointsIf(1, facts.RequestModel != "" || facts.ResponseModel != "")
}

func pointsIf(points uint8, earned bool) uint8 {
	if earned {
		return points
	}
	return 0
}

// count writes the verdicts, once every span has been matched.
func (s *settlement) count(first *Entry) {
	for i := range s.described {
		s.countCall(&s.described[i])
	}
	for e := first; e != nil; e = e.next {
		if !e.Resend && !e.inCall {
			s.countAlone(e)
		}
	}
	for e := first; e != nil; e = e.next {
		if !e.Resend && e.Facts.Role == genaispan.RoleAgent && s.isFullest(e) {
			s.countRun(e)
		}
	}
	for e := first; e != nil; e = e.next {
		s.conclude(e)
	}
}

// consider weighs e against the call's other spans in the request. They come
// innermost first, so a tie goes to the innermost. A wrapper's duration is that
// of several attempts, so it never takes over.
func (s *settlement) consider(c *describedCall, e *Entry) {
	if c.fullest == nil {
		c.counter, c.fullest = e, e
		return
	}
	if e.wrapper {
		return
	}
	sameOutcome := e.Facts.Failed == c.counter.Facts.Failed
	if s.outranks(e, c.counter) && (sameOutcome || e.node == c.counter.node) {
		c.counter = e
	}
	if s.outranks(e, c.fullest) {
		c.fullest = e
	}
}

func (t *trace) outranks(e, other *Entry) bool {
	if e.node == other.node {
		return t.isFullest(e)
	}
	return e.fullness > other.fullness
}

// isFullest reports whether e is the fullest record of its span id.
func (t *trace) isFullest(e *Entry) bool {
	n := t.node(e.node)
	return e.Span.EndTimestamp() == n.end && e.fullness >= n.fullness
}

// countCall gives the request's chosen spans what the call has not yet counted.
// A run gets its call even if another trace has counted it for metrics.
func (s *settlement) countCall(chosen *describedCall) {
	c := s.call(chosen.ref)
	if c.counted && c.usage == c.countedUsage && !c.hasNewID {
		return
	}
	c.hasNewID = false
	elsewhere, hasTwin := s.window.enter(c, s.id, chosen.fullest)
	if !c.counted {
		n := s.node(chosen.counter.node)
		c.counted, chosen.counter.Counts, n.primary = true, !hasTwin, n.primary || !hasTwin
		s.addToRun(n, runOfCall(c.kind))
	}
	if adds := c.usage.Beyond(c.countedUsage); adds.Known() {
		n := s.node(chosen.fullest.node)
		c.countedUsage = c.countedUsage.Max(c.usage)
		// An agent may have counted a late call's usage as its own.
		if run := s.above(n, toRun); run != nil && run.added.Known() {
			adds = adds.Beyond(s.take(run, adds))
		}
		s.addToRun(n, runOfUsage(adds))
		if hasTwin {
			adds = adds.Min(c.usage.Beyond(elsewhere))
		}
		s.addUsage(chosen.fullest, adds)
	}
}

// claim takes a child's usage out of what a model span counted before its
// children came, and gives the part that was there.
func (t *trace) claim(n *node, child *call) genaispan.Usage {
	if n == nil || n.role != genaispan.RoleModel || n.call == 0 || !n.added.Known() {
		return genaispan.Usage{}
	}
	if c := t.call(n.call); !t.isMatchedBelow(n, c) && !c.mayNestWith(child) {
		return genaispan.Usage{}
	}
	return t.take(n, child.usage)
}

// take gives the part of usage that n has counted and no span below has taken.
func (t *trace) take(n *node, usage genaispan.Usage) genaispan.Usage {
	below := t.summary(n)
	taken := usage.Min(n.added.Beyond(below.claimed))
	below.claimed = below.claimed.Plus(taken)
	return taken
}

// countAlone counts a span that is not a call. Only other records of the same
// span id can repeat it.
func (t *trace) countAlone(e *Entry) {
	if e.Facts.Role == genaispan.RoleNone || !t.isFullest(e) {
		return
	}
	n := t.node(e.node)
	e.Counts, n.primary = !n.primary, true
	if e.Counts && e.Facts.StepKind == semconv.StepTurn {
		t.addToRun(n, runTotals{turns: 1})
	}
}

// countRun sums up an agent span, once all else in the request has been counted.
func (t *trace) countRun(e *Entry) {
	n := t.node(e.node)
	if e.Facts.OwnUsage {
		// Another instrumentation may have recorded the model calls after all.
		run := &t.summary(n).run
		adds := e.Facts.Usage.Beyond(n.added.Max(run.usage()))
		if run.input > n.added.Input.Value() || run.output > n.added.Output.Value() {
			adds = genaispan.Usage{Input: adds.Input, Output: adds.Output} // those calls have the breakdowns
		}
		t.addUsage(e, adds)
		run.add(runOfUsage(adds))
	}
	if e.Counts {
		below := t.below(n)
		inner := below.lastRun
		// One instrumentation can have two spans for a run too, with nothing between or beside them.
		child := t.node(inner.node)
		isShell := child != nil && child.parent == n.ref && below.run == runTotals{}
		n.repeatsRun = inner.node != 0 && (inner.scopeID != e.scopeID || isShell && inner.name != 0) && inner.name == hashName(e.Facts.AgentName)
		e.Run, e.RepeatsRun = below.run.run(), n.repeatsRun
		e.OnlyDelegates = inner.node != 0 && e.Run.ModelCalls == 0 && e.Run.ToolCalls == 0
	}
}

func (t *trace) addUsage(e *Entry, usage genaispan.Usage) {
	n := t.node(e.node)
	e.Adds, n.added = usage, n.added.Plus(usage)
	if usage.Known() && !t.isFullest(e) {
		n.setFullest(e) // or the usage would never be billed
	}
}

// conclude writes the part of the verdict that a resend gets again.
func (t *trace) conclude(e *Entry) {
	n := t.node(e.node)
	e.AboveGenAI = n.aboveGenAI
	if e.inCall {
		e.Call = t.call(n.call).number
	}
	if run := t.above(n, toRun); run != nil {
		e.Above = Ancestor{ID: run.id, Arrived: run.arrived, IsAwaited: run.isAwaited}
	}
	if e.Superseded = !t.isFullest(e); !e.Superseded {
		if e.Primary = n.primary; n.added.Known() {
			e.Bill = billable(n.added)
		}
	}
}

// billable drops a breakdown whose total was billed on another span.
func billable(usage genaispan.Usage) genaispan.Usage {
	if !usage.Input.Known() || usage.CacheRead.Value()+usage.CacheWrite.Value() > usage.Input.Value() {
		usage.CacheRead, usage.CacheWrite = 0, 0
	}
	if !usage.Output.Known() || usage.Reasoning.Value() > usage.Output.Value() {
		usage.Reasoning = 0
	}
	return usage
}
