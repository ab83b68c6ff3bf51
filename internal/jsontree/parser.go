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

// Parser builds trees. The zero value is ready; it is not safe for concurrent
// use. Its nodes are valid until Reset, and their strings for ever:
// clone one that is kept for long, or it keeps the whole input alive.
type Parser struct {
	// levels has an arena for each depth of parsing. One container is open at each,
	// so its items are written side by side, where they stay.
	levels []*arena
	// used says that a level may hold nodes.
	used bool
	// counted holds the containers whose size is known beforehand.
	counted arena

	text   string
	values int
	// objects extends python to what ParseObjects reads.
	python, objects bool
	err             error
}

// Reset invalidates every tree that p has built and lets go of their input.
func (p *Parser) Reset() {
	if len(p.counted.block) > 0 {
		p.counted.reset()
	}
	if !p.used {
		return
	}
	kept := 0
	for _, level := range p.levels {
		if kept += cap(level.block); kept > maxKeptNodes {
			level.block = nil
		} else if len(level.block) > 0 {
			level.reset()
		}
	}
	p.used = false
}

// Nodes returns n zero nodes, which are valid until Reset.
func (p *Parser) Nodes(n int) []Node { return p.counted.alloc(n) }

// Parse reads JSON. NaN and Infinity, which Python writes, become strings.
func (p *Parser) Parse(text string) (Node, error) { return p.parse(text, false) }

// ParsePython reads the repr of Python's dicts, lists, tuples, strings,
// numbers, True, False and None.
func (p *Parser) ParsePython(text string) (Node, error) { return p.parse(text, true) }

func (p *Parser) parse(text string, python bool) (n Node, err error) {
	p.text, p.values, p.python, p.err = text, 1, python, ErrSyntax
	end := p.value(&n, 0, 0)
	p.text = ""
	if end == failed || skipSpace(text, end) < len(text) {
		return Node{}, p.err
	}
	return n, nil
}

// failed is what a reading function returns in place of the position at which
// it ended. Parser.err says why.
const failed = -1

func skipSpace(s string, i int) int {
	for i < len(s) && s[i] <= ' ' && (s[i] == ' ' || s[i] == '\n' || s[i] == '\t' || s[i] == '\r') {
		i++
	}
	return i
}

// peek skips white space and returns the next byte, or 0 at the end.
func peek(s string, i int) (byte, int) {
	if i = skipSpace(s, i); i < len(s) {
		return s[i], i
	}
	return 0, i
}

// value reads into a zero node.
func (p *Parser) value(n *Node, i, depth int) int {
	switch c, i := peek(p.text, i); {
	case c == '"' && !p.python:
		n.Kind = String
		n.Text, i = jsonString(p.text, i)
		return i
	case c == '{':
		return p.container(n, Object, '}', i, depth)
	case c == '[':
		return p.container(n, Array, ']', i, depth)
	case p.python && c == '(':
		return p.container(n, Array, ')', i, depth)
	case p.python && (c == '"' || c == '\'' || c == 'b' || c == 'u'):
		n.Kind = String
		n.Text, i = pythonString(p.text, i)
		return i
	case p.objects && c == '<':
		return p.opaque(n, i, depth)
	case p.objects && c >= 'A' && c <= 'Z' && strings.HasPrefix(p.text[skipName(p.text, i):], "("):
		return p.instance(n, i, depth)
	default:
		return p.scalar(n, i)
	}
}

func (p *Parser) container(n *Node, kind Kind, closer byte, i, depth int) int {
	if depth >= MaxDepth {
		p.err = ErrTooDeep
		return failed
	}
	level, items := p.level(depth), 0
	c, i := peek(p.text, i+1)
	for c != closer {
		if p.values++; p.values > MaxValues {
			p.err = ErrTooLarge
			return failed
		}
		item := level.extend(items)
		items++
		if kind == Object {
			if closer == ')' {
				i = p.keyword(item, i)
			} else {
				i = p.key(item, i, depth)
			}
			if i == failed {
				return failed
			}
		}
		if i = p.value(item, i, depth+1); i == failed {
			return failed
		}
		switch c, i = peek(p.text, i); {
		case c == ',' && p.python: // It may be the last.
			c, i = peek(p.text, i+1)
		case c == ',':
			i++
		case c != closer:
			return failed
		}
	}
	n.Kind, n.Items = kind, level.last(items)
	return i + 1
}

func (p *Parser) level(depth int) *arena {
	if depth == len(p.levels) {
		p.levels = append(p.levels, new(arena))
	}
	p.used = true
	return p.levels[depth]
}

// key reads a member's name and the colon after it.
func (p *Parser) key(member *Node, i, depth int) int {
	switch c, start := peek(p.text, i); {
	case p.python:
		member.Key, i = p.pythonKey(start, depth)
	case c == '"':
		member.Key, i = jsonString(p.text, start)
	default:
		return failed
	}
	if i == failed {
		return failed
	}
	if c, i := peek(p.text, i); c == ':' {
		return i + 1
	}
	return failed
}

// pythonKey takes any scalar, as JSON would spell it.
func (p *Parser) pythonKey(i, depth int) (string, int) {
	var n Node
	switch i = p.value(&n, i, depth+1); n.Kind {
	case Null:
		return "null", i
	case Array, Object:
		return "", failed
	}
	return n.Text, i
}

type literal struct {
	word string
	kind Kind
	text string
}

var (
	jsonLiterals = []literal{
		{"null", Null, ""},
		{"false", Bool, "false"},
		{"true", Bool, "true"},
		{"NaN", String, "NaN"},
		{"Infinity", String, "Infinity"},
		{"-Infinity", String, "-Infinity"},
	}
	pythonLiterals = []literal{
		{"None", Null, ""},
		{"False", Bool, "false"},
		{"True", Bool, "true"},
		{"nan", String, "NaN"},
		{"inf", String, "Infinity"},
		{"-inf", String, "-Infinity"},
	}
)

func (p *Parser) scalar(n *Node, i int) int {
	rest := p.text[i:]
	if length := numberLength(rest); length > 0 {
		n.Kind, n.Text = Number, rest[:length]
		return i + length
	}
	literals := jsonLiterals
	if p.python {
		literals = pythonLiterals
	}
	for l := range literals {
		if l := &literals[l]; strings.HasPrefix(rest, l.word) {
			n.Kind, n.Text = l.kind, l.text
			return i + len(l.word)
		}
	}
	return failed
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
