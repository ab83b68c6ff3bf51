package ledger

import (
	"slices"
	"sort"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// callIndex finds the calls of a trace by id and by time.
type callIndex struct {
	models []*call // in order of end time
	// identified are the calls with an id: a list until they are worth a map.
	identified []*call
	byID       map[uint64]*call
	// mixed is true once model calls have come from more than one origin.
	mixed bool
}

// neighbours bounds the calls on each side in time that are compared with a
// span, so that a long trace costs no more per span than a short one.
const neighbours = 64

func (x *callIndex) addModel(c *call) {
	x.mixed = x.mixed || len(x.models) > 0 && x.models[0].origins[0] != c.origins[0]
	x.models = slices.Insert(x.models, x.endingAfter(c.end), c)
}

func (x *callIndex) endingAfter(end pcommon.Timestamp) int {
	return sort.Search(len(x.models), func(i int) bool { return x.models[i].end > end })
}

// near gives the model calls that ended around the same time as probe, unless
// they all share its origin.
func (x *callIndex) near(probe *call) []*call {
	if len(x.models) == 0 || !x.mixed && x.models[0].origins[0] == probe.origins[0] {
		return nil
	}
	i := x.endingAfter(probe.end)
	return x.models[max(i-neighbours, 0):min(i+neighbours, len(x.models))]
}

// identify gives c an id, unless it has one.
func (x *callIndex) identify(c *call, id uint64) {
	if id == 0 || c.id != 0 {
		return
	}
	c.id, c.earlier = id, x.latest(id)
	if x.byID != nil {
		x.byID[id] = c
		return
	}
	x.identified = append(x.identified, c)
	if len(x.identified) > smallTrace {
		x.byID = make(map[uint64]*call, 2*len(x.identified))
		for _, known := range x.identified {
			x.byID[known.id] = known
		}
		x.identified = nil
	}
}

// latest gives the last call that got this id, or nil.
func (x *callIndex) latest(id uint64) *call {
	for _, c := range slices.Backward(x.identified) {
		if c.id == id {
			return c
		}
	}
	return x.byID[id]
}

// withID gives the model call that has probe's response id, or the tool call
// that has its call id and overlaps it.
func (x *callIndex) withID(probe *call) *call {
	c := x.latest(probe.id)
	for range neighbours {
		if c == nil || c.isTool() == probe.isTool() && (!c.isTool() || c.overlaps(probe.interval)) {
			return c
		}
		c = c.earlier
	}
	return nil
}
