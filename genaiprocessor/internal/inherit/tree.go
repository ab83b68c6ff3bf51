package inherit

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Tree holds what the spans of one trace can hand down. The zero value is empty.
type Tree struct {
	nodes map[pcommon.SpanID]*node
	root  *node
	// version changes with each span that is added, which outdates what was resolved.
	version int
}

type node struct {
	parent pcommon.SpanID
	// resolved is own with its ancestors' values, as of a version of the tree.
	own, resolved *Values
	version       int
}

// NodeBytes is about what a span takes in a Tree, besides its Values.
const NodeBytes = 80

// Add keeps nothing of a span but its place and its own values.
func (t *Tree) Add(span ptrace.Span, own *Values) {
	t.version++
	if again := t.nodes[span.SpanID()]; again != nil {
		again.own = own.Over(again.own)
		return
	}
	n := &node{parent: span.ParentSpanID(), own: own}
	if n.parent.IsEmpty() {
		t.root = n
	}
	if id := span.SpanID(); !id.IsEmpty() {
		if t.nodes == nil {
			t.nodes = map[pcommon.SpanID]*node{}
		}
		t.nodes[id] = n
	}
}

// HasRoot reports whether a span without a parent has been added.
func (t *Tree) HasRoot() bool { return t.root != nil }

// From returns what a span and its ancestors hand down. Each node is resolved
// once, so a deep trace costs no more than a flat one.
func (t *Tree) From(id pcommon.SpanID) (inherited *Values) {
	path := make([]*node, 0, 8)
	for !id.IsEmpty() {
		n := t.nodes[id]
		if n == nil {
			inherited = t.fromRoot()
			break
		}
		if n.version == t.version {
			inherited = n.resolved
			break
		}
		n.version, n.resolved = t.version, n.own // This also ends a cycle of ids.
		path, id = append(path, n), n.parent
	}
	for _, n := range slices.Backward(path) {
		inherited = n.own.Over(inherited)
		n.resolved = inherited
	}
	return inherited
}

// fromRoot is for a span whose line is broken. The root is above every span, but
// its agent need not be the nearest.
func (t *Tree) fromRoot() *Values {
	if t.root == nil {
		return nil
	}
	return t.root.own.OfTrace()
}
