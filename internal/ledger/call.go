package ledger

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"github.com/cespare/xxhash/v2"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// call is one model or tool call, however many spans describe it.
type call struct {
	// interval, node, kind and failed are those of its first span.
	interval
	node *node
	// id is a hash of the response id or tool call id, or 0.
	id uint64
	// earlier is the previous call with this id: a retried tool keeps its id.
	earlier *call
	names   names
	// origins are the instrumentations that have described it.
	origins [4]uint32
	// usage is the most that any span reported, and accounted the part of it
	// that has been counted.
	usage, accounted genaispan.Usage
	// counter and fullest are the request's choices, while it is being settled.
	counter, fullest *Entry
	// pooled is its place in settlement.models, from 1, for as long.
	pooled          int32
	kind            semconv.OperationKind
	failed, counted bool
	// marks are those that have been counted.
	marks genaispan.Marks
}

type interval struct{ start, end pcommon.Timestamp }

func intervalOf(e *Entry) interval {
	start := e.Span.StartTimestamp()
	return interval{start, max(start, e.Span.EndTimestamp())}
}

func (i interval) length() time.Duration { return time.Duration(min(i.end-i.start, math.MaxInt64)) }

// describe gives the call that a span would be if it were the only one.
func describe(e *Entry) call {
	c := call{interval: intervalOf(e), node: e.node, kind: e.Facts.Kind, failed: e.Facts.Failed}
	c.origins[0] = e.origin
	if e.Facts.Role == genaispan.RoleTool {
		c.id, c.names = hashID(e.Facts.ToolCallID), toolNames(e.Facts.ToolName)
	} else {
		c.id, c.names, c.usage = hashID(e.Facts.ResponseID), modelNames(&e.Facts), e.Facts.Usage
	}
	return c
}

// open makes a described call one to keep. It has no id until it is indexed.
func (c *call) open() *call {
	kept := *c
	kept.id = 0
	return &kept
}

func hashID(id string) uint64 {
	if id == "" {
		return 0
	}
	return xxhash.Sum64String(id) | 1
}

func (c *call) isTool() bool { return c.kind == semconv.KindTool }

// absorb adds what another span knows of the call.
func (c *call) absorb(other *call) {
	c.usage = c.usage.Max(other.usage)
	c.names = names{cmp.Or(c.names[0], other.names[0]), cmp.Or(c.names[1], other.names[1])}
	for i, origin := range c.origins {
		if origin == 0 || origin == other.origins[0] {
			c.origins[i] = other.origins[0]
			return
		}
	}
}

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
