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
	return p.finish(p.unflatten(entries, cursors, 0))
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

// unflatten builds the node at the path that all cursors have reached.
func (p *Parser) unflatten(entries []Entry, cursors []cursor, depth int) (Node, error) {
	if len(cursors) == 0 {
		return Node{}, nil
	}
	if len(cursors) == 1 && cursors[0].rest == "" {
		return entries[cursors[0].entry].Value.Named(""), nil
	}
	if depth >= MaxDepth {
		return Node{}, ErrTooDeep
	}
	for i := range cursors {
		cursors[i].advance()
	}
	slices.SortFunc(cursors, compareCursors)

	base := len(p.stack)
	for len(cursors) > 0 && cursors[0].class == pathEnd {
		p.stack = append(p.stack, entries[cursors[0].entry].Value.Named(""))
		cursors = cursors[1:]
	}
	if len(cursors) > 0 {
		children, err := p.unflattenChildren(entries, cursors, depth)
		if err != nil || len(p.stack) == base {
			return children, err
		}
		p.stack = append(p.stack, children)
	}
	return p.collect(Array, base), nil
}

func (p *Parser) unflattenChildren(entries []Entry, sorted []cursor, depth int) (Node, error) {
	kind, base := Object, len(p.stack)
	if sorted[len(sorted)-1].class == indexStep {
		kind = Array
	}
	for len(sorted) > 0 {
		step, n := sorted[0].step, 1
		for n < len(sorted) && sorted[n].step == step {
			n++
		}
		child, err := p.unflatten(entries, sorted[:n], depth+1)
		if err != nil {
			return Node{}, err
		}
		if kind == Object {
			child.Key = step
		}
		p.stack = append(p.stack, child)
		sorted = sorted[n:]
	}
	return p.collect(kind, base), nil
}
