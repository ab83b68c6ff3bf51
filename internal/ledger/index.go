package ledger

import (
	"slices"
	"sort"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// neighbours bounds the calls on each side in time that are compared with a
// span, so that a long trace costs no more per span than a short one.
const neighbours = 64

// open makes a described call one to keep. It has no id until it is identified.
func (t *trace) open(probe *call) *call {
	t.calls = append(t.calls, *probe)
	c := &t.calls[len(t.calls)-1]
	c.ref, c.id = callRef(len(t.calls)), 0
	if !c.isTool() {
		t.mixed = t.mixed || len(t.models) > 0 && t.call(t.models[0]).origins[0] != c.origins[0]
		t.models = slices.Insert(t.models, t.endingAfter(c.end), c.ref)
	}
	return c
}

func (t *trace) endingAfter(end pcommon.Timestamp) int {
	if n := len(t.models); n == 0 || t.call(t.models[n-1]).end <= end {
		return n // Most calls come in the order in which they end.
	}
	return sort.Search(len(t.models), func(i int) bool { return t.call(t.models[i]).end > end })
}

// near gives the model calls that ended around the same time as probe, unless
// they all share its origin.
func (t *trace) near(probe *call) []callRef {
	if len(t.models) == 0 || !t.mixed && t.call(t.models[0]).origins[0] == probe.origins[0] {
		return nil
	}
	i := t.endingAfter(probe.end)
	return t.models[max(i-neighbours, 0):min(i+neighbours, len(t.models))]
}

// identify gives c an id, unless it has one.
func (t *trace) identify(c *call, id uint64) {
	if id == 0 || c.id != 0 {
		return
	}
	if earlier := t.latest(id); earlier != nil {
		c.earlier, earlier.latest = earlier.ref, false
	}
	c.id, c.latest = id, true
	if len(t.calls) > smallTrace {
		t.callsByID().put(c.ref, t.idOfCall)
	}
}

// latest gives the last call that got this id, or nil.
func (t *trace) latest(id uint64) *call {
	if len(t.calls) > smallTrace {
		return t.call(t.callsByID().get(id, t.idOfCall))
	}
	for i := range t.calls {
		if c := &t.calls[i]; c.id == id && c.latest {
			return c
		}
	}
	return nil
}

func (t *trace) callsByID() *finder[callRef] {
	byID := &t.rarities().callByID
	if byID.slots == nil {
		byID.grow(t.idOfCall)
		for i := range t.calls {
			if c := &t.calls[i]; c.latest {
				byID.put(c.ref, t.idOfCall)
			}
		}
	}
	return byID
}

func (t *trace) idOfCall(ref callRef) uint64 { return t.calls[ref-1].id }

// withID gives the model call that has probe's response id, or the tool call
// that has its call id and overlaps it.
func (t *trace) withID(probe *call) *call {
	if probe.id == 0 {
		return nil
	}
	c := t.latest(probe.id)
	for range neighbours {
		if c == nil || c.isTool() == probe.isTool() && (!c.isTool() || c.overlaps(probe.interval)) {
			return c
		}
		c = t.call(c.earlier)
	}
	return nil
}
