package ledger

import (
	"encoding/binary"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// trace is what the ledger remembers of one trace.
type trace struct {
	id    pcommon.TraceID
	place place

	mu sync.Mutex
	records
	// extras is nil until the trace has some.
	extras *extras
	// awaited is the number of nodes with isAwaited set.
	awaited int32
	// hasRoot is true once a span without a parent has arrived.
	hasRoot bool
	// severalScopes is true once model calls have come with more than one scopeID.
	severalScopes bool
	// hasLogCalls is true once a call has come as a span that was made from log records.
	hasLogCalls bool
}

// records refer to each other by position and hold no pointer, so the garbage
// collector need not read them: they are most of a collector's live memory.
// Adding one moves the others of its kind, and outdates pointers to them.
type records struct {
	nodes     []node
	calls     []call
	summaries []summary
	// models are the model calls, in order of end time.
	models []callRef
}

// These are positions in records, from 1. Zero is none.
type (
	nodeRef    int32
	callRef    int32
	summaryRef int32
)

// forgotten stands for a node that shrink has dropped.
const forgotten nodeRef = -1

// extras are what few traces need. Most are small, and are searched by a scan.
type extras struct {
	nodeByID   idIndex[nodeRef]
	callByID   idIndex[callRef]
	stepErrors map[nodeRef]stepError
	loops      []loop
}

// smallTrace is the size up to which a scan beats an idIndex.
const smallTrace = 24

func (t *trace) size() int { return max(len(t.nodes), len(t.calls)) }

func (t *trace) ensureExtras() *extras {
	if t.extras == nil {
		t.extras = new(extras)
	}
	return t.extras
}

// node and call give nil for none.
func (t *trace) node(ref nodeRef) *node {
	if ref <= 0 {
		return nil
	}
	return &t.nodes[ref-1]
}

func (t *trace) call(ref callRef) *call {
	if ref == 0 {
		return nil
	}
	return &t.calls[ref-1]
}

// nodeOf finds or adds a span id. Spans without one are all different.
func (t *trace) nodeOf(id pcommon.SpanID) nodeRef {
	if ref := t.lookup(id); ref != 0 && !id.IsEmpty() {
		return ref
	}
	t.nodes = append(t.nodes, node{})
	ref := nodeRef(len(t.nodes))
	n := t.node(ref)
	n.id, n.ref = id, ref
	if len(t.nodes) <= smallTrace {
		return ref
	}
	byID := &t.ensureExtras().nodeByID
	if byID.used == 0 {
		for earlier := nodeRef(1); earlier < ref; earlier++ {
			byID.put(earlier, t.idOfNode)
		}
	}
	byID.put(ref, t.idOfNode)
	return ref
}

func (t *trace) lookup(id pcommon.SpanID) nodeRef {
	if len(t.nodes) > smallTrace {
		return t.extras.nodeByID.get(binary.LittleEndian.Uint64(id[:]), t.idOfNode)
	}
	for i := range t.nodes {
		if t.nodes[i].id == id {
			return t.nodes[i].ref
		}
	}
	return 0
}

func (t *trace) idOfNode(ref nodeRef) uint64 { return binary.LittleEndian.Uint64(t.nodes[ref-1].id[:]) }

// emptied gives the same memory with nothing in it.
func (r *records) emptied() records {
	return records{r.nodes[:0], r.calls[:0], r.summaries[:0], r.models[:0]}
}

// compactCopy gives a copy that takes no more memory than it needs.
func (r *records) compactCopy() records {
	return records{compactCopy(r.nodes), compactCopy(r.calls), compactCopy(r.summaries), compactCopy(r.models)}
}

func compactCopy[T any](list []T) []T { return append([]T(nil), list...) }
