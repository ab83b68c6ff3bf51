package ledger

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// loop is what a parent knows of its latest child with cumulative usage.
type loop struct {
	end    pcommon.Timestamp
	parent nodeRef
	// total is the usage that the child reported, and prompt its own input.
	total  genaispan.Usage
	prompt genaispan.Count
	// goesOn is true once the child has asked for a tool, or one has run after it.
	goesOn bool
}

// loop looks among the latest loops only, so that a long trace costs no more per span.
func (t *trace) loop(parent nodeRef) *loop {
	if t.extras == nil {
		return nil
	}
	loops := t.extras.loops
	for i := len(loops) - 1; i >= max(len(loops)-neighbours, 0); i-- {
		if loops[i].parent == parent {
			return &loops[i]
		}
	}
	return nil
}

func (t *trace) setLoop(l loop) {
	if known := t.loop(l.parent); known != nil {
		*known = l
	} else {
		t.ensureExtras().loops = append(t.ensureExtras().loops, l)
	}
}

// matchRound is matchModel for a span with cumulative usage. It leaves incoming
// with the usage of its own round, which is what other spans of the call report.
func (t *trace) matchRound(n *node, incoming *call, asksForTool bool) *call {
	if n.call == 0 {
		// In a streamed loop each round is below the one before, and all report the whole.
		if nested := t.nestedRound(n); nested != nil {
			if nested.hasLoopUsage {
				incoming.usage, incoming.hasLoopUsage = genaispan.Usage{}, true
			}
			return nil
		}
		t.takeOutEarlierRounds(n.parent, incoming, asksForTool)
	}
	c := t.matchModel(n, incoming)
	if c != nil && c.usage.Input.Value() > 0 && c.usage.Output.Value() > 0 {
		incoming.usage = incoming.usage.Min(c.usage) // Another span has it exactly.
	}
	return c
}

func (t *trace) nestedRound(n *node) *call {
	nested := t.call(t.below(n).models.final)
	if owner := t.above(n, toOwner); nested == nil && owner != nil {
		nested = t.call(owner.call)
	}
	if nested == nil || !nested.cumulative {
		return nil
	}
	return nested
}

func (t *trace) takeOutEarlierRounds(parent nodeRef, incoming *call, asksForTool bool) {
	if parent == 0 {
		return
	}
	total := incoming.usage
	if before := t.loop(parent); before != nil && before.goesOn && before.end <= incoming.start+genaispan.ClockSlack {
		// A loop's prompt only grows, so a smaller rest shows that the span has its own usage.
		if rest := total.Beyond(before.total); rest.Output.Known() && rest.Input >= before.prompt {
			incoming.usage = rest
		}
	}
	t.setLoop(loop{parent: parent, end: incoming.end, total: total, prompt: incoming.usage.Input, goesOn: asksForTool})
}

// continueLoop is for a tool span. Gemini's finish reason is "stop" even before a tool.
func (t *trace) continueLoop(n *node, tool interval) {
	if l := t.loop(n.parent); l != nil && l.end <= tool.start+genaispan.ClockSlack {
		l.goesOn = true
	}
}
