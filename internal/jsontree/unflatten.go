package jsontree

import (
	"cmp"
	"slices"
	"strings"
)

// Entry is a value at a dotted path, such as "0.message.role".
type Entry struct {
	Path  string
	Value Node
}

// Unflatten builds the tree that entries describe, and leaves entries as they
// are. Siblings that are all numbers become an array in numeric order with
// gaps closed; others become an object sorted by key. A path with several
// values, or with a value and children, becomes an array of them all.
func (p *Parser) Unflatten(entries []Entry) (Node, error) {
	var small [32]cursor
	cursors := small[:0]
	for i := range entries {
		cursors = append(cursors, cursor{rest: entries[i].Path, entry: i})
	}
	var tree Node
	if !p.unflatten(&tree, entries, cursors, 0) {
		return Node{}, ErrTooDeep
	}
	return tree, nil
}

// cursor is a position in one entry's path.
type cursor struct {
	step, rest string
	class      stepClass
	entry      int
}

// stepClass also gives the order of siblings.
type stepClass uint8

const (
	pathEnd stepClass = iota
	indexStep
	keyStep
)

func (c *cursor) advance() {
	if c.rest == "" {
		c.step, c.class = "", pathEnd
		return
	}
	c.step, c.rest, _ = strings.Cut(c.rest, ".")
	c.class = keyStep
	if c.step != "" && skipDigits(c.step, 0) == len(c.step) {
		c.class = indexStep
	}
}

// compareCursors orders indexes by length first, so they need not fit an int.
func compareCursors(a, b cursor) int {
	if a.class != b.class {
		return cmp.Compare(a.class, b.class)
	}
	if a.class == indexStep && len(a.step) != len(b.step) {
		x, y := strings.TrimLeft(a.step, "0"), strings.TrimLeft(b.step, "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y), cmp.Compare(len(a.step), len(b.step)))
	}
	if a.step != b.step {
		return strings.Compare(a.step, b.step)
	}
	return cmp.Compare(a.entry, b.entry)
}

// unflatten builds in n the node at the path that all cursors have reached. It
// returns false for one that is too deep.
func (p *Parser) unflatten(n *Node, entries []Entry, cursors []cursor, depth int) bool {
	if len(cursors) == 0 {
		return true
	}
	if len(cursors) == 1 && cursors[0].rest == "" {
		*n = entries[cursors[0].entry].Value
		n.Key = ""
		return true
	}
	if depth >= MaxDepth {
		return false
	}
	values := 0
	for i := range cursors {
		if cursors[i].advance(); cursors[i].class == pathEnd {
			values++
		}
	}
	slices.SortFunc(cursors, compareCursors)
	children := cursors[values:]
	if values == 0 {
		return p.unflattenChildren(n, entries, children, depth)
	}
	n.Kind, n.Items = Array, p.Nodes(values+min(len(children), 1))
	for i := range values {
		n.Items[i] = entries[cursors[i].entry].Value.Named("")
	}
	return len(children) == 0 || p.unflattenChildren(&n.Items[values], entries, children, depth)
}

func (p *Parser) unflattenChildren(n *Node, entries []Entry, sorted []cursor, depth int) bool {
	steps := 0
	for rest := sorted; len(rest) > 0; rest = rest[sameStep(rest):] {
		steps++
	}
	n.Kind, n.Items = Object, p.Nodes(steps)
	if sorted[len(sorted)-1].class == indexStep {
		n.Kind = Array
	}
	for i := range n.Items {
		step, count := sorted[0].step, sameStep(sorted)
		if !p.unflatten(&n.Items[i], entries, sorted[:count], depth+1) {
			return false
		}
		if n.Kind == Object {
			n.Items[i].Key = step
		}
		sorted = sorted[count:]
	}
	return true
}

// sameStep counts the cursors that are at the same step as the first.
func sameStep(sorted []cursor) int {
	n := 1
	for n < len(sorted) && sorted[n].step == sorted[0].step {
		n++
	}
	return n
}
