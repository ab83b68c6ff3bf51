package ledger

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// node is a span id. Until its span arrives it is only the parent that other
// spans name, and it keeps their summary for it.
type node struct {
	id  pcommon.SpanID
	end pcommon.Timestamp // of its fullest record
	// links lead towards the nearest ancestor of interest, and are shortened as
	// they are followed, so that a deep trace costs no more than a flat one.
	links       [linkKinds]nodeRef
	ref, parent nodeRef
	below       summaryRef
	call        callRef
	// entries are its records in the request being settled that are not yet matched.
	entries entryRef
	// added is the usage that has been counted on this span id.
	added genaispan.Usage
	// pendingBelow is the number of spans below that must be matched before it, and
	// ready is true once its own turn has come.
	pendingBelow int32
	ready        bool
	role         genaispan.Role
	fullness     uint8

	arrived, primary, aboveGenAI bool
	// isAwaited is true of one that has not arrived, and has a child in its own process.
	isAwaited bool
	// isRetry is true of a step that tries again what failed above it.
	isRetry bool
	// entersService is true of a span whose parent, if any, is in another process.
	entersService bool
	// isAgent tells an agent from a workflow, and repeatsRun is as in Verdict.
	isAgent, repeatsRun bool
	// marks are those that have been counted.
	marks genaispan.Marks
}

type linkKind int

const (
	// toOwner leads to the nearest model, tool or agent span.
	toOwner linkKind = iota
	// toRun leads to the nearest agent span.
	toRun
	linkKinds
)

// stops reports whether a link of this kind ends at n. All end at a span that
// has not arrived, since it could be anything.
func (n *node) stops(kind linkKind) bool {
	switch {
	case !n.arrived || n.role == genaispan.RoleAgent:
		return true
	case kind == toOwner:
		return n.role == genaispan.RoleModel || n.role == genaispan.RoleTool
	}
	return false
}

// above gives the nearest ancestor at which the link stops, or nil.
func (t *trace) above(n *node, kind linkKind) *node {
	top := n.links[kind]
	for top != 0 && !t.node(top).stops(kind) {
		top = t.node(top).links[kind]
	}
	for step := n; step.links[kind] != top; {
		next := t.node(step.links[kind])
		step.links[kind] = top
		step = next
	}
	if top == n.ref {
		return nil
	}
	return t.node(top)
}

// maxRetrySearch bounds the search for a retry step, which sits close to its call.
const maxRetrySearch = 8

// isRetryOf reports whether n, or a span between n and owner, is a retry step.
func (t *trace) isRetryOf(n, owner *node) bool {
	for i := 0; i < maxRetrySearch && n != nil && n != owner; i, n = i+1, t.node(n.parent) {
		if n.isRetry {
			return true
		}
	}
	return false
}

// arrive gives n its place in the tree. A link that would close a cycle of ids
// is left out, so that following links always ends.
func (t *trace) arrive(n *node, role genaispan.Role, parent nodeRef) {
	n.parent = parent
	for kind := range linkKinds {
		if n.links[kind] = parent; t.above(n, kind) == nil {
			n.links[kind] = 0
		}
	}
	n.arrived, n.role = true, role
	t.setAwaited(n, false)
}

func (t *trace) setAwaited(n *node, awaited bool) {
	switch {
	case awaited && !n.isAwaited:
		t.awaited++
	case n.isAwaited && !awaited:
		t.awaited--
	}
	n.isAwaited = awaited
}

// setFullest makes e the fullest record of its span id.
func (n *node) setFullest(e *Entry) {
	n.end, n.fullness = e.Span.EndTimestamp(), e.fullness
}

func (t *trace) markAncestors(n *node) {
	for p := t.node(n.parent); p != nil && !p.aboveGenAI; p = t.node(p.parent) {
		p.aboveGenAI = true
	}
}
