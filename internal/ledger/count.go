package ledger

import (
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// fullnessOf ranks the spans of one call: by totals, then by breakdowns, then by
// whether they name a model.
func fullnessOf(facts *genaispan.Facts) uint8 {
	usage := facts.Usage
	return worth(16, usage.Input.Value() > 0) + worth(16, usage.Output.Value() > 0) +
		worth(2, usage.CacheRead.Value() > 0) + worth(2, usage.CacheWrite.Value() > 0) + worth(2, usage.Reasoning.Value() > 0) +
		worth(1, facts.RequestModel != "" || facts.ResponseModel != "")
}

func worth(points uint8, earned bool) uint8 {
	if earned {
		return points
	}
	return 0
}

// consider weighs e against the call's other spans in the request. They come
// innermost first, so a tie goes to the innermost. A wrapper's duration is that
// of several attempts, so it never takes over.
func (c *call) consider(e *Entry) {
	if c.fullest == nil {
		c.counter, c.fullest = e, e
		return
	}
	if e.wrapper {
		return
	}
	sameOutcome := e.Facts.Failed == c.counter.Facts.Failed
	if e.outranks(c.counter) && (sameOutcome || e.node == c.counter.node) {
		c.counter = e
	}
	if e.outranks(c.fullest) {
		c.fullest = e
	}
}

func (e *Entry) outranks(other *Entry) bool {
	if e.node == other.node {
		return e.stands()
	}
	return e.fullness > other.fullness
}

// stands reports whether e is the fullest record of its span id.
func (e *Entry) stands() bool {
	return e.Span.EndTimestamp() == e.node.end && e.fullness >= e.node.fullness
}

// count gives the request's chosen spans what the call has not yet counted.
func (c *call) count() {
	if !c.counted {
		c.counted = true
		c.counter.Counts, c.counter.node.primary = true, true
		c.counter.node.addToRun(runOfCall(c.kind))
	}
	if adds := c.usage.Beyond(c.accounted); adds.Known() {
		c.accounted = c.accounted.Max(c.usage)
		adds = adds.Beyond(c.fullest.node.above(toRun).claimOwn(adds))
		c.fullest.add(adds)
		c.fullest.node.addToRun(runOfUsage(adds))
	}
}

// claimOwn takes a late call's usage out of what its agent counted as its own,
// and gives the part that was there.
func (n *node) claimOwn(usage genaispan.Usage) genaispan.Usage {
	if n == nil || !n.added.Known() {
		return genaispan.Usage{}
	}
	return n.take(usage)
}

// take gives the part of usage that n has counted and no span below has taken.
func (n *node) take(usage genaispan.Usage) genaispan.Usage {
	below := n.summary()
	taken := usage.Min(n.added.Beyond(below.claimed))
	below.claimed = below.claimed.Plus(taken)
	return taken
}

// countAlone counts a span that is not a call. Only other records of the same
// span id can repeat it.
func countAlone(e *Entry) {
	n := e.node
	if e.Facts.Role == genaispan.RoleNone || !e.stands() {
		return
	}
	e.Counts, n.primary = !n.primary, true
	if e.Counts && e.Facts.StepKind == semconv.StepTurn {
		n.addToRun(Run{Turns: 1})
	}
}

// countRun sums up an agent span, once all else in the request has been counted.
func countRun(e *Entry) {
	n := e.node
	run := &n.summary().run
	if e.Facts.OwnUsage {
		// Another instrumentation may have recorded the model calls after all.
		adds := e.Facts.Usage.Beyond(n.added.Max(run.usage()))
		if run.InputTokens > n.added.Input.Value() || run.OutputTokens > n.added.Output.Value() {
			adds = genaispan.Usage{Input: adds.Input, Output: adds.Output} // those calls have the breakdowns
		}
		e.add(adds)
		run.add(runOfUsage(adds))
	}
	if e.Counts {
		inner := n.below.lastRun
		n.repeatsRun = inner.node != nil && inner.origin != e.origin && inner.name == hashName(e.Facts.AgentName)
		e.Run, e.RepeatsRun = *run, n.repeatsRun
		e.OnlyDelegates = inner.node != nil && run.ModelCalls == 0 && run.ToolCalls == 0
	}
}

func (e *Entry) add(usage genaispan.Usage) {
	e.Adds = usage
	e.node.added = e.node.added.Plus(usage)
	if usage.Known() && !e.stands() {
		e.node.stand(e) // or the usage would never be billed
	}
}

// conclude writes the part of the verdict that a resend gets again.
func (e *Entry) conclude() {
	n := e.node
	e.AboveGenAI = n.aboveGenAI
	if e.Superseded = !e.stands(); !e.Superseded {
		e.Primary, e.Bill = n.primary, billable(n.added)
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

func (n *node) addToRun(part Run) {
	if run := n.above(toRun); run != nil {
		run.summary().run.add(part)
	}
}

func runOfCall(kind semconv.OperationKind) Run {
	switch kind {
	case semconv.KindTool:
		return Run{ToolCalls: 1}
	case semconv.KindInference:
		return Run{ModelCalls: 1, InferenceCalls: 1}
	default:
		return Run{ModelCalls: 1}
	}
}

func runOfUsage(usage genaispan.Usage) Run {
	return Run{InputTokens: usage.Input.Value(), OutputTokens: usage.Output.Value()}
}

// usage gives the run's tokens, which are unknown when there are none.
func (r *Run) usage() genaispan.Usage {
	if r.InputTokens == 0 && r.OutputTokens == 0 {
		return genaispan.Usage{}
	}
	return genaispan.Usage{
		Input:  genaispan.CountOf(min(r.InputTokens, genaispan.MaxCount)),
		Output: genaispan.CountOf(min(r.OutputTokens, genaispan.MaxCount)),
	}
}
