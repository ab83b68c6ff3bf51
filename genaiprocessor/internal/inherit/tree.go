package inherit

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// spanKey names a span. With no span id it names the root of the trace.
type spanKey struct {
	trace pcommon.TraceID
	span  pcommon.SpanID
}

// tree holds what spans can hand down. It keeps no span.
type tree struct {
	positions map[spanKey]int
	nodes     []node
	// version changes with each new node, which outdates what was resolved.
	version int
	path    []int
}

type node struct {
	parent pcommon.SpanID
	own    values
	// resolved is own with its ancestors' values, as of the tree's version.
	resolved values
	version  int
}

func (t *tree) add(span ptrace.Span, own values) {
	if t.positions == nil {
		t.positions = map[spanKey]int{}
	}
	t.version++
	key := spanKey{span.TraceID(), span.SpanID()}
	if i, again := t.positions[key]; again && !key.span.IsEmpty() {
		t.nodes[i].own = own.over(t.nodes[i].own)
		return
	}
	if !key.span.IsEmpty() {
		t.positions[key] = len(t.nodes)
	}
	if span.ParentSpanID().IsEmpty() {
		t.positions[spanKey{trace: key.trace}] = len(t.nodes)
	}
	t.nodes = append(t.nodes, node{parent: span.ParentSpanID(), own: own})
}

// above returns what the ancestors of a span hand down. Each node is resolved
// once, so a deep trace costs no more than a flat one.
func (t *tree) above(span ptrace.Span) (inherited values) {
	trace, id := span.TraceID(), span.ParentSpanID()
	t.path = t.path[:0]
	for !id.IsEmpty() {
		i, found := t.positions[spanKey{trace, id}]
		if !found {
			// The root is above every span, but its agent need not be the nearest.
			if root, found := t.positions[spanKey{trace: trace}]; found {
				inherited = t.nodes[root].own
				inherited.agent = ""
			}
			break
		}
		n := &t.nodes[i]
		if n.version == t.version {
			inherited = n.resolved
			break
		}
		n.version, n.resolved = t.version, n.own // This also ends a cycle of ids.
		t.path, id = append(t.path, i), n.parent
	}
	for _, i := range slices.Backward(t.path) {
		inherited = t.nodes[i].own.over(inherited)
		t.nodes[i].resolved = inherited
	}
	return inherited
}

// maxKeptNodes keeps one huge request from holding on to its memory.
const maxKeptNodes = 1 << 14

func (t *tree) reset() {
	if len(t.nodes) > maxKeptNodes {
		*t = tree{}
	}
	clear(t.positions)
	clear(t.nodes)
	t.nodes = t.nodes[:0]
}
