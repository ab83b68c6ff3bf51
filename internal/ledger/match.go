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
func (t *trace) matchModel(probe *call) *call {
	n := probe.node
	if n.call != nil {
		return n.call
	}
	if c := t.calls.withID(probe); c != nil {
		return c
	}
	if n.below != nil && n.below.models.answer != nil {
		if c := n.below.models.answer; c.mayNestWith(probe) {
			return c
		}
	}
	if c := enclosingModel(probe); c != nil {
		return c
	}
	return t.simultaneousModel(probe)
}

// enclosingModel gives the call of a model span above that came first. Its
// first child is the same call, and later ones are further attempts.
func enclosingModel(probe *call) *call {
	owner := probe.node.above(toOwner)
	if owner == nil || owner.role != genaispan.RoleModel || owner.call == nil {
		return nil
	}
	c := owner.call
	taken := owner.below != nil && owner.below.models.holds(c)
	failedAttempt := probe.failed && !c.failed && c.usage.Known()
	if taken || failedAttempt || !c.mayNestWith(probe) {
		return nil
	}
	return c
}

// holds reports whether a span below has been matched with c. A call that
// succeeded, or the only call, is always the answer.
func (m *modelCalls) holds(c *call) bool {
	return m.answer == c || m.answer != nil && !m.answer.failed || m.several && c.failed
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
	for _, c := range t.calls.near(probe) {
		if c.looksLike(probe) && (best == nil || c.distance(probe.interval) < best.distance(probe.interval)) {
			best = c
		}
	}
	return best
}

func (c *call) looksLike(probe *call) bool {
	for _, origin := range c.origins {
		if origin == probe.origins[0] {
			return false
		}
	}
	return (c.holds(probe.interval) || probe.holds(c.interval)) &&
		c.failed == probe.failed && c.mayNestWith(probe) && c.names.agree(probe.names) &&
		countsAgree(c.usage.Input, probe.usage.Input) && countsAgree(c.usage.Output, probe.usage.Output) &&
		!mayBeInWorkOf(c.node, probe.node) && !mayBeInWorkOf(probe.node, c.node)
}

// countsAgree treats 0 as absent, which is how many instrumentations write it.
func countsAgree(a, b genaispan.Count) bool {
	return a.Value() == 0 || b.Value() == 0 || a == b
}

// mayBeInWorkOf reports whether inner may be part of a tool or an agent that
// the model span outer ran.
func mayBeInWorkOf(inner, outer *node) bool {
	owner := inner.above(toOwner)
	if owner == nil || owner.role != genaispan.RoleTool && owner.role != genaispan.RoleAgent {
		return false
	}
	return outer.below != nil && outer.below.holdsWork && owner != outer.above(toOwner)
}

// matchTool gives the known call that a tool span describes, or nil.
func (t *trace) matchTool(probe *call) *call {
	n := probe.node
	if n.call != nil {
		return n.call
	}
	if c := n.below.tool(probe.names); c != nil {
		return c
	}
	if c := t.calls.withID(probe); c != nil {
		return c
	}
	return enclosingTool(probe)
}

// enclosingTool is enclosingModel for tools.
func enclosingTool(probe *call) *call {
	for owner := range probe.node.toolsAbove {
		if c := owner.call; c != nil && c.names == probe.names {
			if owner.below.tool(probe.names) != nil || probe.node.isRetryOf(owner) {
				return nil
			}
			return c
		}
	}
	return nil
}

// toolsAbove yields the tool spans above n with no model or agent span between.
func (n *node) toolsAbove(yield func(*node) bool) {
	for range maxToolNesting {
		if n = n.above(toOwner); n == nil || n.role != genaispan.RoleTool || !yield(n) {
			return
		}
	}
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
