package ledger

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	// clockSlack allows for SDKs that round start times to the millisecond.
	clockSlack = pcommon.Timestamp(5 * time.Millisecond)
	// maxToolNesting bounds the search upwards through tools of other names.
	maxToolNesting = 4
)

// matchModel gives the known call that a model span describes, or nil.
func (t *trace) matchModel(n *node, probe *call) *call {
	if n.call != 0 {
		return t.call(n.call)
	}
	if c := t.withID(probe); c != nil {
		return c
	}
	if c := t.call(t.below(n).models.answer); c != nil && c.mayNestWith(probe) {
		return c
	}
	if c := t.enclosingModel(n, probe); c != nil {
		return c
	}
	return t.simultaneousModel(probe)
}

// enclosingModel gives the call of a model span above that came first. Its
// first child is the same call, and later ones are further attempts.
func (t *trace) enclosingModel(n *node, probe *call) *call {
	owner := t.above(n, toOwner)
	if owner == nil || owner.role != genaispan.RoleModel || owner.call == 0 {
		return nil
	}
	c := t.call(owner.call)
	failedAttempt := probe.failed && !c.failed && c.usage.Known()
	if t.isMatchedBelow(owner, c) || failedAttempt || !c.mayNestWith(probe) {
		return nil
	}
	return c
}

// isMatchedBelow reports whether a span below n has been matched with c. A call
// that succeeded, or the only call, is always the answer.
func (t *trace) isMatchedBelow(n *node, c *call) bool {
	models := &t.below(n).models
	answer := t.call(models.answer)
	return answer == c || answer != nil && !answer.failed || models.several && c.failed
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
func (t *trace) simultaneousModel(probe *call) *call {
	var best *call
	for _, ref := range t.near(probe) {
		if c := t.call(ref); t.looksAlike(c, probe) && (best == nil || c.distance(probe.interval) < best.distance(probe.interval)) {
			best = c
		}
	}
	return best
}

func (t *trace) looksAlike(c, probe *call) bool {
	for _, origin := range c.origins {
		if origin == probe.origins[0] {
			return false
		}
	}
	return (c.holds(probe.interval) || probe.holds(c.interval)) &&
		c.failed == probe.failed && c.mayNestWith(probe) && c.names.agree(probe.names) &&
		countsAgree(c.usage.Input, probe.usage.Input) && countsAgree(c.usage.Output, probe.usage.Output) &&
		!t.mayBeInWorkOf(t.node(c.node), t.node(probe.node)) && !t.mayBeInWorkOf(t.node(probe.node), t.node(c.node))
}

// countsAgree treats 0 as absent, which is how many instrumentations write it.
func countsAgree(a, b genaispan.Count) bool {
	return a.Value() == 0 || b.Value() == 0 || a == b
}

// mayBeInWorkOf reports whether inner may be part of a tool or an agent that
// the model span outer ran.
func (t *trace) mayBeInWorkOf(inner, outer *node) bool {
	owner := t.above(inner, toOwner)
	if owner == nil || owner.role != genaispan.RoleTool && owner.role != genaispan.RoleAgent {
		return false
	}
	return t.below(outer).holdsWork && owner != t.above(outer, toOwner)
}

// matchTool gives the known call that a tool span describes, or nil.
func (t *trace) matchTool(n *node, probe *call) *call {
	if n.call != 0 {
		return t.call(n.call)
	}
	if c := t.toolBelow(n, probe.names); c != nil {
		return c
	}
	if c := t.withID(probe); c != nil {
		return c
	}
	return t.enclosingTool(n, probe)
}

// enclosingTool is enclosingModel for tools. It looks through the tool spans
// above n with no model or agent span between.
func (t *trace) enclosingTool(n *node, probe *call) *call {
	owner := n
	for range maxToolNesting {
		if owner = t.above(owner, toOwner); owner == nil || owner.role != genaispan.RoleTool {
			break
		}
		if c := t.call(owner.call); c != nil && c.names == probe.names {
			if t.toolBelow(owner, probe.names) != nil || t.isRetryOf(n, owner) {
				return nil
			}
			return c
		}
	}
	return nil
}

// holds allows for clock error, but not so much that the next short call fits.
func (i interval) holds(inner interval) bool {
	return i.start <= inner.start+clockSlack && inner.end <= i.end+clockSlack && i.overlaps(inner)
}

// overlaps is false for intervals that merely follow one another.
func (i interval) overlaps(other interval) bool {
	start, end := max(i.start, other.start), min(i.end, other.end)
	return start < end || start == end && (i.start == i.end || other.start == other.end)
}

func (i interval) distance(other interval) pcommon.Timestamp {
	return max(i.start, other.start) - min(i.start, other.start) + max(i.end, other.end) - min(i.end, other.end)
}
