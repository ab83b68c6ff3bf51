package ledger

import (
	"encoding/binary"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// trace is what the ledger remembers of one trace.
type trace struct {
	id pcommon.TraceID
	// weight is what it counts for in the ledger's bound.
	weight int

	mu sync.Mutex
	records
	// extras is nil until the trace has some.
	extras *extras
	// hasRoot is true once a span without a parent has arrived.
	hasRoot bool
	// severalScopes is true once model calls have come with more than one scopeID.
	severalScopes bool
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

// forgotten stands for a node that shrink has dropped. A call that has it is
// not among the models, whose nodes are compared.
const forgotten nodeRef = -1

// extras are what few traces need. Most are small, and are searched by a scan.
type extras struct {
	nodeByID   idIndex[nodeRef]
	callByID   idIndex[callRef]
	errorTypes map[nodeRef]string
}

// smallTrace is the size up to which a scan beats an idIndex.
const smallTrace = 24

func (t *trace) size() int { return len(t.nodes) }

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

// shrink forgets the spans that have arrived. It keeps up to limit of the
// parents that are still awaited, so that a runaway run keeps its totals.
func (t *trace) shrink(limit int) {
	old := &trace{records: t.records, extras: t.extras}
	t.records, t.extras, t.severalScopes = records{}, nil, false
	kept := map[callRef]callRef{0: 0}
	keep := func(ref callRef) callRef {
		if _, done := kept[ref]; !done {
			c := *old.call(ref)
			c.ref, c.node, c.earlier, c.latest = callRef(len(t.calls)+1), forgotten, 0, false
			t.calls, kept[ref] = append(t.calls, c), c.ref
		}
		return kept[ref]
	}
	for i := 0; i < len(old.nodes) && t.size() < limit; i++ {
		awaited := &old.nodes[i]
		if awaited.arrived {
			continue
		}
		n := t.node(t.nodeOf(awaited.id))
		n.aboveGenAI = awaited.aboveGenAI
		t.setExecutionError(n, old.executionError(awaited))
		if awaited.below == 0 {
			continue
		}
		below := t.summary(n)
		*below = *old.below(awaited)
		below.models.final = keep(below.models.final)
		for i, ref := range below.tools {
			below.tools[i] = keep(ref)
		}
		if below.lastRun.node != 0 {
			below.lastRun.node = forgotten
		}
	}
}
