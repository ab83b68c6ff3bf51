package ledger

import (
	"slices"
	"sort"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// neighbours bounds the calls on each side in time that are compared with a
// span, so that a long trace costs no more per span than a short one.
const neighbours = 64

// addCall keeps a copy of a described call, which has no id until setCallID.
func (t *trace) addCall(incoming *call) *call {
	t.calls = append(t.calls, *incoming)
	c := &t.calls[len(t.calls)-1]
	c.ref, c.id = callRef(len(t.calls)), 0
	if !c.isTool() {
		t.severalScopes = t.severalScopes || len(t.models) > 0 && t.call(t.models[0]).scopeIDs[0] != c.scopeIDs[0]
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

// modelsNear gives the model calls that ended around the same time as incoming,
// unless they all have its scopeID.
func (t *trace) modelsNear(incoming *call) []callRef {
	if len(t.models) == 0 || !t.severalScopes && t.call(t.models[0]).scopeIDs[0] == incoming.scopeIDs[0] {
		return nil
	}
	i := t.endingAfter(incoming.end)
	return t.models[max(i-neighbours, 0):min(i+neighbours, len(t.models))]
}

// setCallID gives c an id, unless it has one.
func (t *trace) setCallID(c *call, id uint64) {
	if id == 0 || c.id != 0 {
		return
	}
	if earlier := t.latestWithID(id); earlier != nil {
		c.earlier, earlier.latest = earlier.ref, false
	}
	c.id, c.latest, c.hasNewID = id, true, true
	if len(t.calls) > smallTrace {
		t.callsByID().put(c.ref, t.idOfCall)
	}
}

// latestWithID gives the last call that got this id, or nil.
func (t *trace) latestWithID(id uint64) *call {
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

func (t *trace) callsByID() *idIndex[callRef] {
	byID := &t.ensureExtras().callByID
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

// callWithSameID gives the call that incoming's id shows it to be.
func (t *trace) callWithSameID(incoming *call) *call {
	if incoming.id == 0 {
		return nil
	}
	c := t.latestWithID(incoming.id)
	for range neighbours {
		if c == nil || c.isTool() == incoming.isTool() && !t.reusesID(c, incoming) {
			return c
		}
		c = t.call(c.earlier)
	}
	return nil
}

// reusesID tells apart two calls with one id: a retried tool keeps its call id,
// and some servers give every response the same id.
func (t *trace) reusesID(c, incoming *call) bool {
	apart := !c.overlaps(incoming.interval)
	if c.isTool() {
		return apart
	}
	// Another instrumentation, or a wrapper with a sum, can differ on the input.
	return !inputsAgree(c.usage, incoming.usage) && (apart || c.scopeIDs.has(incoming.scopeIDs[0]) && !t.nestsWithModel(t.node(incoming.node)))
}

func (t *trace) nestsWithModel(n *node) bool {
	owner := t.above(n, toOwner)
	return t.below(n).models.final != 0 || owner != nil && owner.role == genaispan.RoleModel
}
