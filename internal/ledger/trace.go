package ledger

import (
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// trace is what the ledger remembers of one trace.
type trace struct {
	listing

	mu sync.Mutex
	// Most traces are small, so nodes are a list until they are worth a map.
	nodes []*node
	byID  map[pcommon.SpanID]*node
	calls callIndex
	// rooted is true once a span without a parent has arrived.
	rooted bool
}

// smallTrace is the size up to which a scan beats a map.
const smallTrace = 24

func (t *trace) size() int { return len(t.nodes) }

// node finds or adds a span id. Spans without one are all different.
func (t *trace) node(id pcommon.SpanID) *node {
	if n := t.lookup(id); n != nil && !id.IsEmpty() {
		return n
	}
	var n *node
	if t.size() < cap(t.nodes) {
		n = t.nodes[:t.size()+1][t.size()]
	}
	if n == nil {
		n = new(node)
	}
	n.id = id
	t.add(n)
	return n
}

// expect allocates the nodes of a new trace at once. They wait in the spare
// capacity of t.nodes.
func (t *trace) expect(spans int) {
	if t.nodes != nil || spans < 2 {
		return
	}
	block := make([]node, min(spans, smallTrace))
	t.nodes = make([]*node, len(block))
	for i := range block {
		t.nodes[i] = &block[i]
	}
	t.nodes = t.nodes[:0]
}

func (t *trace) lookup(id pcommon.SpanID) *node {
	if t.byID != nil {
		return t.byID[id]
	}
	for _, n := range t.nodes {
		if n.id == id {
			return n
		}
	}
	return nil
}

func (t *trace) add(n *node) {
	t.nodes = append(t.nodes, n)
	switch {
	case t.byID != nil:
		t.byID[n.id] = n
	case len(t.nodes) > smallTrace:
		t.byID = make(map[pcommon.SpanID]*node, 2*len(t.nodes))
		for _, known := range t.nodes {
			t.byID[known.id] = known
		}
	}
}

// shrink forgets the spans that have arrived. It keeps up to limit of the
// parents that are still awaited, so that a runaway run keeps its totals.
func (t *trace) shrink(limit int) {
	nodes := t.nodes
	t.nodes, t.byID, t.calls = nil, nil, callIndex{}
	for _, n := range nodes {
		if !n.arrived && t.size() < limit {
			t.add(n)
		} else {
			*n = node{} // a kept call may point here, and must not hold on to the rest
		}
	}
}
