package ledger

import (
	"cmp"
	"math"
	"slices"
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
	node nodeRef
	ref  callRef
	// id is a hash of the response id or tool call id, or 0.
	id uint64
	// sighting is its place in the window.
	sighting serial
	// earlier is the previous call with this id: a retried tool keeps its id.
	earlier callRef
	// number is 0 until the window has seen it.
	number CallID
	names  names
	// scopeIDs are the instrumentations that have described it.
	scopeIDs scopeIDs
	// usage is the most that any span reported, and countedUsage the part of
	// it that has been counted.
	usage, countedUsage genaispan.Usage
	// described is its place in settlement.described, from 1, while a request is being settled.
	described       int32
	kind            semconv.OperationKind
	failed, counted bool
	// cumulative is true if one of its spans is, and hasLoopUsage if the usage of
	// that span's loop has been seen.
	cumulative, hasLoopUsage bool
	// hasNewID is true until the window has seen its id, or its first real span.
	hasNewID bool
	// latest is true of the last call that got its id.
	latest bool
	// marks are those that have been counted.
	marks genaispan.Marks
}

type interval struct{ start, end pcommon.Timestamp }

// intervalOf gives no length to a span without a start, or that ends before it.
func intervalOf(e *Entry) interval {
	start := cmp.Or(e.Span.StartTimestamp(), e.Span.EndTimestamp())
	return interval{start, max(start, e.Span.EndTimestamp())}
}

func (i interval) length() time.Duration { return time.Duration(min(i.end-i.start, math.MaxInt64)) }

// describe makes a zero call the one that a span would be if it were the only one.
func (c *call) describe(e *Entry) {
	c.interval, c.node, c.kind, c.failed = intervalOf(e), e.node, e.Facts.Kind, e.Facts.Failed
	c.scopeIDs[0] = e.scopeID
	if e.Facts.Role == genaispan.RoleTool {
		c.id, c.names = hashID(e.Facts.ToolCallID), toolNames(e.Facts.ToolName)
	} else {
		c.id, c.names, c.usage = hashID(e.Facts.ResponseID), modelNames(&e.Facts), e.Facts.Usage
		c.cumulative, c.hasLoopUsage = e.Facts.Cumulative, e.Facts.Cumulative && c.usage.HasTokens()
	}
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
	c.scopeIDs.add(other.scopeIDs[0])
	c.cumulative, c.hasLoopUsage = c.cumulative || other.cumulative, c.hasLoopUsage || other.hasLoopUsage
}

// scopeIDs is a small set, which stops growing when it is full.
type scopeIDs [4]uint32

// ofRecords is set in the id of an instrumentation's log records, which tell of its spans' calls again.
const ofRecords = 2

// fromLog is true if only spans that were made from log records have described the call.
func (ids *scopeIDs) fromLog() bool {
	return !slices.ContainsFunc(ids[:], func(id uint32) bool { return id != 0 && id&ofRecords == 0 })
}

func (ids *scopeIDs) has(id uint32) bool { return id != 0 && slices.Contains(ids[:], id) }

func (ids *scopeIDs) add(id uint32) {
	if free := slices.Index(ids[:], 0); free >= 0 && !ids.has(id) {
		ids[free] = id
	}
}
