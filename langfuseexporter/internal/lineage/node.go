package lineage

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
)

// node is a span that has arrived, or one that is only known as a parent.
type node struct {
	span Span
	// arrivedIn and visitedIn are numbers of requests, and 0 for never.
	arrivedIn, visitedIn uint64

	// What the ancestors known at the latest visit make of the span.
	parent   *node
	contexts Contexts
	rootName string
	depth    int32
	route    Project
	position Position
	// inheriting is true while the ancestors are visited, and so shows a cycle.
	inheriting bool
	// sharesResource is true if another node is charged for the resource.
	sharesResource bool

	// project is the only one that gets the span in full.
	project  Project
	neededBy []need
}

// need says that a project has a span below a node.
type need struct {
	contexts Contexts
	// raisedBy is the span that made the need known.
	raisedBy pcommon.SpanID
	project  Project
	// routed is false if the project is only the default for spans without a route.
	routed bool
	// late is true if the node had come in an earlier request, and not gone to the project.
	late bool
}

func newNode() *node { return &node{project: Undecided, route: Undecided} }

// nodeBytes covers a node and its place in a map, and needBytes one of its needs.
const nodeBytes, needBytes = bounded.EntryBytes + 240, 32

func (n *node) bytes() int {
	size := nodeBytes + len(n.span.Name) + n.span.Own.Spans.bytes()
	if !n.sharesResource {
		size += len(n.span.Service) + n.span.Own.Resources.bytes()
	}
	for i := range n.neededBy {
		size += needBytes + n.neededBy[i].contexts.Spans.bytes()
	}
	return size
}

func (n *node) needOf(project Project) *need {
	for i := range n.neededBy {
		if n.neededBy[i].project == project {
			return &n.neededBy[i]
		}
	}
	return nil
}

// routeFromBelow gives the project of the routed descendants, if they agree.
func (n *node) routeFromBelow() Project {
	route := Undecided
	for _, need := range n.neededBy {
		switch {
		case !need.routed:
		case route != Undecided:
			return Undecided
		default:
			route = need.project
		}
	}
	return route
}

// accepts reports whether a project may see anything of the node.
func (n *node) accepts(project Project) bool { return n.route == Undecided || n.route == project }

// inherit works out, once per request, what a node gets from its ancestors.
func (t *Tree) inherit(n *node) {
	if n.visitedIn == t.request {
		return
	}
	t.visited = append(t.visited, n)
	span := &n.span
	n.visitedIn, n.depth = t.request, 0
	n.contexts, n.route, n.position, n.rootName = span.Own, span.Route, Root, span.Name
	if span.ParentID.IsEmpty() {
		return
	}

	parent := t.find(key{span.TraceID, span.ParentID})
	if parent == nil || parent.arrivedIn == 0 {
		switch {
		case !span.RemoteParent:
			n.parent, n.position, n.rootName = parent, Orphan, ""
		case !t.settings.DetachRemoteParents:
			n.parent, n.position = parent, Entry
		}
		return
	}
	n.inheriting = true
	t.inherit(parent)
	cycle := parent.inheriting
	if n.inheriting = false; cycle {
		return
	}
	if n.route == Undecided {
		n.route = parent.route
	}
	if parent.accepts(n.route) {
		n.parent, n.position, n.rootName = parent, Child, parent.rootName
		n.contexts, n.depth = n.contexts.withFallback(parent.contexts), parent.depth+1
	}
}
