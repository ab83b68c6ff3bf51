// Package jsontree is an ordered tree of JSON-like values, read from JSON
// text, Python reprs, pdata values or dotted keys. It keeps member order,
// duplicate keys and number literals, and shares unescaped strings with its input.
package jsontree

import (
	"strconv"
	"strings"
)

// Kind is the JSON type of a Node.
type Kind uint8

// The kinds of Node.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// Node is one value. The zero Node is null.
type Node struct {
	Kind Kind
	// Key is the node's name when it is a member of an object.
	Key string
	// Text is a decoded string, a number literal, "true" or "false".
	Text string
	// Items are an array's elements or an object's members.
	Items []Node
}

// Str returns a string node.
func Str(s string) Node { return Node{Kind: String, Text: s} }

// Int returns a number node.
func Int(n int64) Node { return Node{Kind: Number, Text: strconv.FormatInt(n, 10)} }

// List returns an array of items.
func List(items ...Node) Node { return Node{Kind: Array, Items: items} }

// Map returns an object. Give each member its key with Named.
func Map(members ...Node) Node { return Node{Kind: Object, Items: members} }

// Named returns n as an object's member called key.
func (n Node) Named(key string) Node {
	n.Key = key
	return n
}

// Is reports whether n exists and has kind k.
func (n *Node) Is(k Kind) bool { return n != nil && n.Kind == k }

// Get returns an object's first member called key, or nil.
func (n *Node) Get(key string) *Node {
	if !n.Is(Object) {
		return nil
	}
	for i := range n.Items {
		if n.Items[i].Key == key {
			return &n.Items[i]
		}
	}
	return nil
}

// At returns an array's i-th element, or nil.
func (n *Node) At(i int) *Node {
	if !n.Is(Array) || i < 0 || i >= len(n.Items) {
		return nil
	}
	return &n.Items[i]
}

// Path follows dotted keys and indexes, such as "choices.0.message", and
// returns nil when a step is missing.
func (n *Node) Path(path string) *Node {
	for more := true; more && n != nil; {
		step := path
		if dot := strings.IndexByte(path, '.'); dot >= 0 {
			step, path = path[:dot], path[dot+1:]
		} else {
			more = false
		}
		if n.Kind != Array {
			n = n.Get(step)
		} else if i, err := strconv.Atoi(step); err == nil {
			n = n.At(i)
		} else {
			return nil
		}
	}
	return n
}

// String returns the text of a string node, and "" for anything else.
func (n *Node) String() string {
	if !n.Is(String) {
		return ""
	}
	return n.Text
}
