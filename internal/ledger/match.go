package ledger

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// maxToolNesting bounds the search upwards through tools of other names.
const maxToolNesting = 4

// matchModel gives the known call that a model span describes, or nil.
func (t *trace) matchModel(n *node, incoming *call) *call {
	if n.call != 0 {
		return t.call(n.call)
	}
	if c := t.callWithSameID(incoming); c != nil {
		return c
	}
	if c := t.call(t.below(n).models.final); c != nil && c.mayNestWith(incoming) {
		return c
	}
	if c := t.enclosingModel(n, incoming); c != nil {
		return c
	}
	if c := t.retold(incoming); c != nil {
		return c
	}
	return t.simultaneousModel(incoming)
}

// enclosingModel gives the call of a model span above that came first. Its
// first child is the same call, and later ones are further attempts.
func (t *trace) enclosingModel(n *node, incoming *call) *call {
	owner := t.above(n, toOwner)
	if owner == nil || owner.role != genaispan.RoleModel || owner.call == 0 {
		return nil
	}
	c := t.call(owner.call)
	failedAttempt := incoming.failed && !c.failed && c.usage.Known()
	if t.isMatchedBelow(owner, c) || failedAttempt || !c.mayNestWith(incoming) {
		return nil
	}
	return c
}

// isMatchedBelow reports whether a span below n has been matched with c. A call
// that succeeded, or the only call, is always the final one.
func (t *trace) isMatchedBelow(n *node, c *call) bool {
	models := &t.below(n).models
	final := t.call(models.final)
	return final == c || final != nil && !final.failed || models.several && c.failed
}

// mayNestWith rules out other responses, and such work as the embedding that a
// gateway's cache makes within a chat call.
func (c *call) mayNestWith(other *call) bool {
	return !c.otherResponse(other) && (c.kind == other.kind || c.names.agree(other.names))
}

func (c *call) otherResponse(other *call) bool {
	return c.id != 0 && other.id != 0 && c.id != other.id
}

// simultaneousModel gives the closest call that another instrumentation saw at
// the same time.
func (t *trace) simultaneousModel(incoming *call) *call {
	var best *call
	for _, ref := range t.modelsNear(incoming) {
		if c := t.call(ref); t.looksAlike(c, incoming) && (best == nil || c.distance(incoming.interval) < best.distance(incoming.interval)) {
			best = c
		}
	}
	return best
}

func (t *trace) looksAlike(c, incoming *call) bool {
	return !c.scopeIDs.has(incoming.scopeIDs[0]) && (c.holds(incoming.interval) || incoming.holds(c.interval)) &&
		c.failed == incoming.failed && c.mayNestWith(incoming) && c.names.agree(incoming.names) &&
		countsAgree(c.usage.Input, incoming.usage.Input) && countsAgree(c.usage.Output, incoming.usage.Output) &&
		!t.mayRunWithin(t.node(c.node), t.node(incoming.node)) && !t.mayRunWithin(t.node(incoming.node), t.node(c.node))
}

// countsAgree treats 0 as absent, which is how many instrumentations write it.
func countsAgree(a, b genaispan.Count) bool {
	return a.Value() == 0 || b.Value() == 0 || a == b
}

// inputsAgree allows for one side that leaves cached tokens out.
func inputsAgree(a, b genaispan.Usage) bool {
	fuller := a.Max(b)
	gap, read := fuller.Input.Value()-min(a.Input, b.Input).Value(), fuller.CacheRead.Value()
	return countsAgree(a.Input, b.Input) || gap == read || gap == read+fuller.CacheWrite.Value()
}

// mayRunWithin reports whether inner may be part of a tool or an agent that
// the model span outer ran.
func (t *trace) mayRunWithin(inner, outer *node) bool {
	if inner == nil || outer == nil {
		return false
	}
	owner := t.above(inner, toOwner)
	if owner == nil || owner.role != genaispan.RoleTool && owner.role != genaispan.RoleAgent {
		return false
	}
	return t.below(outer).hasToolOrAgent && owner != t.above(outer, toOwner)
}

// matchTool gives the known call that a tool span describes, or nil.
func (t *trace) matchTool(n *node, incoming *call) *call {
	if n.call != 0 {
		return t.call(n.call)
	}
	if c := t.toolBelow(n, incoming.names); c != nil {
		return c
	}
	if c := t.callWithSameID(incoming); c != nil {
		return c
	}
	if c := t.retold(incoming); c != nil {
		return c
	}
	return t.enclosingTool(n, incoming)
}

// enclosingTool is enclosingModel for tools. It looks through the tool spans
// above n with no model or agent span between.
func (t *trace) enclosingTool(n *node, incoming *call) *call {
	owner := n
	for range maxToolNesting {
		if owner = t.above(owner, toOwner); owner == nil || owner.role != genaispan.RoleTool {
			break
		}
		if c := t.call(owner.call); c != nil && c.names == incoming.names {
			if t.toolBelow(owner, incoming.names) != nil || t.isRetryOf(n, owner) {
				return nil
			}
			return c
		}
	}
	return nil
}

// holds allows for clock error, but not so much that the next short call fits.
func (i interval) holds(inner interval) bool {
	return i.start <= inner.start+genaispan.ClockSlack && inner.end <= i.end+genaispan.ClockSlack && i.overlaps(inner)
}

// overlaps is false for intervals that merely follow one another.
func (i interval) overlaps(other interval) bool {
	start, end := max(i.start, other.start), min(i.end, other.end)
	return start < end || start == end && (i.start == i.end || other.start == other.end)
}

func (i interval) distance(other interval) pcommon.Timestamp {
	return max(i.start, other.start) - min(i.start, other.start) + max(i.end, other.end) - min(i.end, other.end)
}
