package inherit

import (
	"encoding/binary"
	"hash/maphash"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// tree holds what spans can hand down.
type tree struct {
	// positions is by span id, mixed with a secret hash of the trace id. With no
	// span id it names the root of the trace.
	positions map[uint64]int32
	nodes     []node
	// kept is the latest of the blocks that back the nodes' own values.
	kept []values
	// version changes with each new node, which outdates what was resolved.
	version uint32
	path    []int32

	lastTrace pcommon.TraceID
	lastHash  uint64
}

type node struct {
	parent pcommon.SpanID
	// own is nil for a span with no values, and resolved is own with its
	// ancestors' values, as of the tree's version.
	own, resolved *values
	version       uint32
	// unread is the span itself, until own is wanted.
	unread ptrace.Span
}

var traceSeed = maphash.MakeSeed()

func (t *tree) key(trace pcommon.TraceID, span pcommon.SpanID) uint64 {
	if trace != t.lastTrace {
		t.lastTrace, t.lastHash = trace, maphash.Comparable(traceSeed, trace)
	}
	return t.lastHash ^ binary.LittleEndian.Uint64(span[:])
}

// add keeps nothing of the span but a copy of its values.
func (t *tree) add(rules *Rules, span ptrace.Span, own *values) {
	n, _ := t.place(span)
	if !own.isEmpty() {
		n.own = t.keep(own).over(t.own(rules, n))
	}
}

// addUnread keeps the span, and reads it only if it turns out to be an ancestor.
func (t *tree) addUnread(rules *Rules, span ptrace.Span) {
	if n, isNew := t.place(span); isNew {
		n.unread = span
	} else {
		earlier := t.own(rules, n)
		n.unread = span
		n.own = t.own(rules, n).over(earlier)
	}
}

// place finds or adds the span's node.
func (t *tree) place(span ptrace.Span) (n *node, isNew bool) {
	if t.positions == nil {
		t.positions = map[uint64]int32{}
	}
	t.version++
	trace, position := span.TraceID(), int32(len(t.nodes))
	if id := span.SpanID(); !id.IsEmpty() {
		key := t.key(trace, id)
		if i, again := t.positions[key]; again {
			return &t.nodes[i], false
		}
		t.positions[key] = position
	}
	t.nodes = append(t.nodes, node{})
	n = &t.nodes[position]
	if n.parent = span.ParentSpanID(); n.parent.IsEmpty() {
		t.positions[t.key(trace, pcommon.SpanID{})] = position
	}
	return n, true
}

// keep starts a new block when one is full. Nodes point into it, so a copy
// would only double it.
func (t *tree) keep(v *values) *values {
	const maxBlock = 1 << 10
	if len(t.kept) == cap(t.kept) {
		t.kept = make([]values, 0, min(2*cap(t.kept)+1, maxBlock))
	}
	t.kept = append(t.kept, *v)
	return &t.kept[len(t.kept)-1]
}

func (t *tree) own(rules *Rules, n *node) *values {
	if n.unread != (ptrace.Span{}) {
		var has reading
		rules.read(&has, n.unread.Attributes())
		if n.own, n.unread = nil, (ptrace.Span{}); !has.isEmpty() {
			n.own = t.keep(&has.values)
		}
	}
	return n.own
}

// above returns what the ancestors of a span hand down, or nil. Each node is
// resolved once, so a deep trace costs no more than a flat one.
func (t *tree) above(rules *Rules, span ptrace.Span) (inherited *values) {
	trace, id := span.TraceID(), span.ParentSpanID()
	t.path = t.path[:0]
	for !id.IsEmpty() {
		i, found := t.positions[t.key(trace, id)]
		if !found {
			inherited = t.fromRoot(rules, trace)
			break
		}
		n := &t.nodes[i]
		if n.version == t.version {
			inherited = n.resolved
			break
		}
		n.version, n.resolved = t.version, t.own(rules, n) // This also ends a cycle of ids.
		t.path, id = append(t.path, i), n.parent
	}
	for _, i := range slices.Backward(t.path) {
		inherited = t.nodes[i].own.over(inherited)
		t.nodes[i].resolved = inherited
	}
	return inherited
}

// fromRoot leaves out the agent: the root is above every span, but its agent
// need not be the nearest.
func (t *tree) fromRoot(rules *Rules, trace pcommon.TraceID) *values {
	i, found := t.positions[t.key(trace, pcommon.SpanID{})]
	if !found {
		return nil
	}
	own := t.own(rules, &t.nodes[i])
	if own == nil || own.agent == "" {
		return own
	}
	return &values{session: own.session, user: own.user, extra: own.extra}
}

// maxKeptNodes keeps one huge request from holding on to its memory.
const maxKeptNodes = 1 << 14

func (t *tree) reset() {
	if len(t.nodes) > maxKeptNodes {
		*t = tree{}
	}
	clear(t.positions)
	clear(t.nodes)
	clear(t.kept)
	t.nodes, t.kept = t.nodes[:0], t.kept[:0]
}
