package message

import (
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// fields hands out an object's members and remembers which were taken, so that
// the rest is not lost. Names match whatever their case and separators, and a
// null member counts as absent.
type fields struct {
	members []node
	left    int
	// outlines has the outline of each key, which rules out most names.
	outlines uint64
	taken    uint64
	beyond   []bool // for members that do not fit in taken
}

const maskBits = 64

// outline is a bit for a word's first and last letter, which all its spellings share.
func outline(first, last byte) uint64 {
	return 1 << ((uint(first|caseBit)*5 + uint(last|caseBit)*11) % maskBits)
}

func open(n *node) (f fields) {
	if !n.Is(jsontree.Object) {
		return f
	}
	f.members, f.left = n.Items, len(n.Items)
	for i := range n.Items {
		key := n.Items[i].Key
		for key != "" && isSeparator(key[len(key)-1]) {
			key = key[:len(key)-1]
		}
		if key != "" {
			f.outlines |= outline(key[0], key[len(key)-1])
		}
	}
	return f
}

func (f *fields) isTaken(i int) bool {
	if i < maskBits {
		return f.taken&(1<<i) != 0
	}
	return f.beyond != nil && f.beyond[i]
}

func (f *fields) mark(i int) {
	f.left--
	if i < maskBits {
		f.taken |= 1 << i
		return
	}
	if f.beyond == nil {
		f.beyond = make([]bool, len(f.members))
	}
	f.beyond[i] = true
}

// find returns the index of the untaken member with the earliest of names
// whose value passes accept, or -1.
func (f *fields) find(accept func(*node) bool, names []string) int {
	if f.left == 0 {
		return -1
	}
	for _, name := range names {
		if f.outlines&outline(name[0], name[len(name)-1]) == 0 {
			continue
		}
		for i := range f.members {
			m := &f.members[i]
			if m.Key != "" && m.Key[0]|caseBit == name[0] && !f.isTaken(i) && sameName(m.Key, name) && accept(m) {
				return i
			}
		}
	}
	return -1
}

func (f *fields) has(accept func(*node) bool, names ...string) bool {
	return f.find(accept, names) >= 0
}

func (f *fields) take(accept func(*node) bool, names ...string) *node {
	i := f.find(accept, names)
	if i < 0 {
		return nil
	}
	f.mark(i)
	return &f.members[i]
}

// takeIf takes the first of the named members that read manages to read.
func (f *fields) takeIf(read func(*node) bool, names ...string) bool {
	return f.take(read, names...) != nil
}

func (f *fields) identifier(names ...string) string {
	return f.take(isIdentifier, names...).String()
}

func isPresent(n *node) bool    { return n != nil && n.Kind != jsontree.Null }
func isString(n *node) bool     { return n.Is(jsontree.String) }
func isNumber(n *node) bool     { return n.Is(jsontree.Number) }
func isArray(n *node) bool      { return n.Is(jsontree.Array) }
func isObject(n *node) bool     { return n.Is(jsontree.Object) }
func isContainer(n *node) bool  { return isArray(n) || isObject(n) }
func isText(n *node) bool       { return n.String() != "" }
func isTrue(n *node) bool       { return n.Is(jsontree.Bool) && n.Text == "true" }
func isIdentifier(n *node) bool { return isText(n) && ident.Is(n.Text) }
func isModelName(n *node) bool  { return isText(n) && ident.IsName(n.Text) }
func isFilled(n *node) bool     { return n != nil && (n.Text != "" || len(n.Items) > 0) }

// valueOf returns a member's value without its key; nil gives null.
func valueOf(n *node) node {
	if n == nil {
		return node{}
	}
	return n.Named("")
}

// appendRest appends the untaken members, renaming those whose key is reserved.
func (f *fields) appendRest(rest []node, reserved ...string) []node {
	for i, m := range f.members {
		if f.isTaken(i) || m.Kind == jsontree.Null {
			continue
		}
		for _, name := range reserved {
			if sameName(m.Key, name) {
				m.Key = "original_" + name
			}
		}
		rest = append(rest, m)
	}
	return rest
}
