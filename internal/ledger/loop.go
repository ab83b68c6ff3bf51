package ledger

import "github.com/otelcol-genai/otelcol-genai/internal/genaispan"

// countedInLoop is for the first record of a span with cumulative usage. If another
// call of its tool loop is known, it gives the usage that has been counted there.
func (t *trace) countedInLoop(n *node, incoming *call) (counted genaispan.Usage, isInLoop bool) {
	// In a streamed loop each call is below the one before, and all report the whole.
	nested := t.call(t.below(n).models.final)
	if owner := t.above(n, toOwner); nested == nil && owner != nil {
		nested = t.call(owner.call)
	}
	if nested != nil && nested.cumulative {
		return nested.usage, true
	}
	before := t.previousSibling(n, incoming)
	if before == nil || !before.loopGoesOn {
		return counted, false
	}
	// A loop's prompt only grows, so a smaller rest shows that the span has its own usage.
	rest := incoming.usage.Beyond(before.usage)
	return before.usage, rest.Output.Known() && rest.Input >= before.loopInput
}

func (t *trace) previousSibling(n *node, incoming *call) *call {
	end := t.endingAfter(incoming.start + clockSlack)
	for i := end - 1; i >= max(end-neighbours, 0) && n.parent != 0; i-- {
		c := t.call(t.models[i])
		if sibling := t.node(c.node); sibling != nil && sibling.parent == n.parent {
			return c
		}
	}
	return nil
}
