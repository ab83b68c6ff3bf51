package ledger

import (
	"cmp"
	"math"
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
