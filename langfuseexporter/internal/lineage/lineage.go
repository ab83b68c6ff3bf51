package lineage

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
)

// Project is a project's number, from 0, or one of the constants.
type Project int32

const (
	// Nowhere is for spans that match no project, when there is no default.
	Nowhere Project = -1
	// Undecided is the route of a span without the routing attribute, and the
	// project of one that nothing needs.
	Undecided Project = -2
)

const (
	// MaxAge is how long a span is remembered.
	MaxAge = 2 * time.Hour
	// Needed and unneeded spans each have their own room, so that ordinary traffic
	// cannot push out GenAI traces.
	neededBytes, unneededBytes = 12 << 20, 4 << 20
)

// Span is the outline of a span.
type Span struct {
	TraceID       pcommon.TraceID
	ID, ParentID  pcommon.SpanID
	Start, End    pcommon.Timestamp
	Name, Service string
	Own           Contexts
	// Route is the project that the span or its resource names.
	Route  Project
	Failed bool
	// Selected spans are sent for their own sake, others only as ancestors.
	Selected bool
	// RemoteParent is true when the parent is in another process.
	RemoteParent bool
}

// Position says what is known of a span's parent.
type Position uint8

const (
	// Child has a parent that has arrived.
	Child Position = iota
	// Orphan has a parent in its own process, which has not arrived yet.
	Orphan
	// Entry has a parent in another process, which may never arrive.
	Entry
	// Root has no parent, or none that its project will see.
	Root
)

// Placement is one record to send.
type Placement struct {
	// Index is the span's place in the argument of Place. If Outline is set it
	// is that of the span for whose sake the outline is sent.
	Index int
	// Outline is an ancestor that came in an earlier request, before anything
	// needed it, or that belongs to no single project.
	Outline  *Span
	Project  Project
	Position Position
	Contexts Contexts
	// RootName is the name of the trace's root or entry, if that has arrived.
	RootName string
}

// Settings steer a Tree.
type Settings struct {
	// Default takes the spans that have no route. It may be Nowhere.
	Default Project
	// DetachRemoteParents makes a Root of each Entry.
	DetachRemoteParents bool
}

// Tree is safe for concurrent use.
type Tree struct {
	settings Settings

	mu               sync.Mutex
	needed, unneeded *bounded.Map[key, *node]
	// request numbers the calls of Place.
	request uint64
	// visited and placed are reused from one call of Place to the next.
	visited []*node
	placed  []Placement
}

type key struct {
	trace pcommon.TraceID
	span  pcommon.SpanID
}

// New gives an empty tree.
func New(settings Settings) *Tree {
	return &Tree{
		settings: settings,
		needed:   bounded.New(bounded.Settings[key, *node]{MaxWeight: neededBytes, MaxAge: MaxAge}),
		unneeded: bounded.New(bounded.Settings[key, *node]{MaxWeight: unneededBytes, MaxAge: MaxAge}),
	}
}

// Place enters a request's spans and appends their placements, in the order of
// spans. A span that nothing needs has none. A request that is sent again gets
// its placements again, outlines included.
func (t *Tree) Place(spans []Span, placements []Placement) []Placement {
	type arrival struct {
		index int
		node  *node
	}
	arrivals := make([]arrival, len(spans))
	// placed has, for each span, where its placements start and end in t.placed.
	placed := make([]struct{ start, end int }, len(spans))

	t.mu.Lock()
	defer t.mu.Unlock()
	defer t.needed.Trim()
	defer t.unneeded.Trim()
	t.request++
	for i := range spans {
		arrivals[i] = arrival{i, t.enter(&spans[i], i > 0 && spans[i].Own.Resources == spans[i-1].Own.Resources)}
	}
	for _, a := range arrivals {
		t.inherit(a.node)
	}
	// Children first: a span learns from them which projects need it.
	slices.SortFunc(arrivals, func(a, b arrival) int { return cmp.Or(int(b.node.depth-a.node.depth), a.index-b.index) })
	for _, a := range arrivals {
		placed[a.index].start = len(t.placed)
		t.placed = t.place(a.node, a.index, t.placed)
		placed[a.index].end = len(t.placed)
	}
	for _, of := range placed {
		placements = append(placements, t.placed[of.start:of.end]...)
	}
	for _, n := range t.visited {
		n.parent = nil // or a forgotten ancestor would stay in memory
	}
	clear(t.visited)
	clear(t.placed)
	t.visited, t.placed = t.visited[:0], t.placed[:0]
	return placements
}

// Find gives the project and the contexts of a span that was placed, or that
// only the spans of one project name as their parent. Otherwise it is Undecided.
func (t *Tree) Find(trace pcommon.TraceID, span pcommon.SpanID) (Project, Contexts) {
	t.mu.Lock()
	defer t.mu.Unlock()
	n := t.find(key{trace, span})
	switch {
	case n == nil:
		return Undecided, Contexts{}
	case n.project != Undecided:
		return n.project, n.contexts
	case n.route != Undecided:
		return n.route, n.contexts
	}
	return n.routeFromBelow(), n.contexts
}

func (t *Tree) find(k key) *node {
	n, found := t.needed.Get(k)
	if !found {
		n, _ = t.unneeded.Get(k)
	}
	return n
}

// enter charges a resource's context to the first of the spans that share it.
func (t *Tree) enter(span *Span, sharesResource bool) *node {
	k := key{span.TraceID, span.ID}
	n := t.find(k)
	if n == nil {
		n = newNode()
	}
	n.span, n.arrivedIn, n.sharesResource = *span, t.request, sharesResource
	if span.Selected || len(n.neededBy) > 0 {
		t.needed.PutWithoutTrim(k, n, n.bytes())
	} else {
		t.unneeded.PutWithoutTrim(k, n, n.bytes())
	}
	return n
}
