package jsontree

import (
	"errors"
	"strings"
)

// MaxDepth is how many arrays and objects may enclose a value.
const MaxDepth = 128

// MaxValues is how many values a parsed text may hold. It bounds memory: the
// two bytes "0," make a Node of 64.
const MaxValues = 1 << 20

// The errors hold no part of the input, so they are safe to log.
var (
	ErrSyntax   = errors.New("malformed or incomplete value")
	ErrTooDeep  = errors.New("value is nested too deeply")
	ErrTooLarge = errors.New("value has too many elements")
)

const (
	minSlab = 128
	maxSlab = 4096
)

// Parser builds trees. The zero value is ready; it is not safe for concurrent
// use. Its nodes are valid until Reset, and their strings for ever:
// clone one that is kept for long, or it keeps the whole input alive.
type Parser struct {
	slab  []Node
	stack []Node // children of the containers that are still open

	text   string
	pos    int
	values int
	python bool
}

// Reset invalidates every tree that p has built and lets go of their input.
func (p *Parser) Reset() {
	clear(p.slab)
	p.slab = p.slab[:0]
	if cap(p.stack) > maxSlab {
		p.stack = nil
	}
}

// Parse reads JSON. NaN and Infinity, which Python writes, become strings.
func (p *Parser) Parse(text string) (Node, error) { return p.parse(text, false) }

// ParsePython reads the repr of Python's dicts, lists, tuples, strings,
// numbers, True, False and None.
func (p *Parser) ParsePython(text string) (Node, error) { return p.parse(text, true) }

func (p *Parser) parse(text string, python bool) (Node, error) {
	p.text, p.pos, p.values, p.python = text, 0, 1, python
	n, err := p.value(0)
	p.peek()
	if err == nil && p.pos < len(text) {
		err = ErrSyntax
	}
	p.text = ""
	return p.finish(n, err)
}

// finish discards what a failed build left on the stack.
func (p *Parser) finish(n Node, err error) (Node, error) {
	if err != nil {
		p.pop(0)
		return Node{}, err
	}
	return n, nil
}

// alloc returns n zero nodes with no spare capacity, so appending to them is safe.
func (p *Parser) alloc(n int) []Node {
	if n == 0 {
		return nil
	}
	if n > cap(p.slab)-len(p.slab) {
		if n > maxSlab/4 {
			return make([]Node, n)
		}
		p.slab = make([]Node, 0, min(maxSlab, max(minSlab, n, 2*cap(p.slab))))
	}
	start := len(p.slab)
	p.slab = p.slab[:start+n]
	return p.slab[start : start+n : start+n]
}

func (p *Parser) pop(base int) {
	clear(p.stack[base:])
	p.stack = p.stack[:base]
}

// collect turns the stack above base into a container.
func (p *Parser) collect(kind Kind, base int) Node {
	items := p.alloc(len(p.stack) - base)
	copy(items, p.stack[base:])
	p.pop(base)
	return Node{Kind: kind, Items: items}
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *Parser) peek() byte {
	for ; p.pos < len(p.text); p.pos++ {
		if c := p.text[p.pos]; c > ' ' || (c != ' ' && c != '\n' && c != '\t' && c != '\r') {
			return c
		}
	}
	return 0
}

func (p *Parser) value(depth int) (Node, error) {
	switch c := p.peek(); {
	case c == '{':
		return p.container(Object, '}', depth)
	case c == '[':
		return p.container(Array, ']', depth)
	case p.python && c == '(':
		return p.container(Array, ')', depth)
	case p.python && (c == '"' || c == '\'' || c == 'b' || c == 'u'):
		return p.pythonString()
	case c == '"':
		s, err := p.jsonString()
		return Str(s), err
	}
	return p.scalar()
}

func (p *Parser) container(kind Kind, closer byte, depth int) (Node, error) {
	if depth >= MaxDepth {
		return Node{}, ErrTooDeep
	}
	p.pos++
	base := len(p.stack)
	for more := p.peek() != closer; more; {
		if p.values++; p.values > MaxValues {
			return Node{}, ErrTooLarge
		}
		var key string
		var err error
		if kind == Object {
			if key, err = p.key(depth); err != nil {
				return Node{}, err
			}
		}
		item, err := p.value(depth + 1)
		if err != nil {
			return Node{}, err
		}
		item.Key = key
		p.stack = append(p.stack, item)
		switch p.peek() {
		case ',':
			p.pos++
			more = !p.python || p.peek() != closer
		case closer:
			more = false
		default:
			return Node{}, ErrSyntax
		}
	}
	p.pos++
	return p.collect(kind, base), nil
}

// key reads a member's name and the colon after it.
func (p *Parser) key(depth int) (key string, err error) {
	switch {
	case p.python:
		var n Node
		n, err = p.value(depth + 1)
		if key = n.Text; n.Kind == Null {
			key = "null"
		} else if n.Kind >= Array {
			err = ErrSyntax
		}
	case p.peek() == '"':
		key, err = p.jsonString()
	default:
		err = ErrSyntax
	}
	if err == nil && p.peek() != ':' {
		err = ErrSyntax
	}
	p.pos++
	return key, err
}

type literal struct {
	word string
	node Node
}

var (
	trueNode  = Node{Kind: Bool, Text: "true"}
	falseNode = Node{Kind: Bool, Text: "false"}

	jsonLiterals = []literal{
		{"null", Node{}},
		{"true", trueNode},
		{"false", falseNode},
		{"NaN", Str("NaN")},
		{"Infinity", Str("Infinity")},
		{"-Infinity", Str("-Infinity")},
	}
	pythonLiterals = []literal{
		{"None", Node{}},
		{"True", trueNode},
		{"False", falseNode},
		{"nan", Str("NaN")},
		{"inf", Str("Infinity")},
		{"-inf", Str("-Infinity")},
	}
)

func (p *Parser) scalar() (Node, error) {
	rest := p.text[p.pos:]
	if n := numberLength(rest); n > 0 {
		p.pos += n
		return Node{Kind: Number, Text: rest[:n]}, nil
	}
	literals := jsonLiterals
	if p.python {
		literals = pythonLiterals
	}
	for i := range literals {
		if l := &literals[i]; strings.HasPrefix(rest, l.word) {
			p.pos += len(l.word)
			return l.node, nil
		}
	}
	return Node{}, ErrSyntax
}

// numberLength returns the length of the JSON number that starts s, or 0.
func numberLength(s string) int {
	start := 0
	if strings.HasPrefix(s, "-") {
		start++
	}
	end := skipDigits(s, start)
	if end == start || (s[start] == '0' && end > start+1) {
		return 0
	}
	if end < len(s) && s[end] == '.' {
		start = end + 1
		if end = skipDigits(s, start); end == start {
			return 0
		}
	}
	if end < len(s) && (s[end] == 'e' || s[end] == 'E') {
		if start = end + 1; start < len(s) && (s[start] == '+' || s[start] == '-') {
			start++
		}
		if end = skipDigits(s, start); end == start {
			return 0
		}
	}
	return end
}

func skipDigits(s string, i int) int {
	for i < len(s) && s[i]-'0' <= 9 {
		i++
	}
	return i
}
