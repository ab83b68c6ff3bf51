package message

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// reader holds the state of one call of a Read function.
type reader struct {
	Conversation
	parser *jsontree.Parser
	// role is for messages that name none.
	role string
	// isResponse says that ids, models and usage describe the call itself.
	isResponse bool
	// factsOnly spares the work on content that nobody will read.
	factsOnly bool

	// parts backs the Parts of all messages.
	parts []Part
	// lastStart is where the last message's parts begin.
	lastStart int
	// sure counts the parts whose shape left no doubt.
	sure int

	envelopeRest, strays []node
}

// checkpoint lets a reader try a shape and take it back.
type checkpoint struct{ messages, system, tools, parts, lastStart, sure, strays int }

func (r *reader) checkpoint() checkpoint {
	return checkpoint{len(r.Messages), len(r.System), len(r.Tools), len(r.parts), r.lastStart, r.sure, len(r.strays)}
}

func (r *reader) restore(c checkpoint) {
	r.Messages, r.System, r.Tools = r.Messages[:c.messages], r.System[:c.system], r.Tools[:c.tools]
	r.parts, r.lastStart, r.sure, r.strays = r.parts[:c.parts], c.lastStart, c.sure, r.strays[:c.strays]
}

// partsFrom leaves no spare capacity, so callers may append to the result.
func (r *reader) partsFrom(start int) []Part {
	if start == len(r.parts) {
		return nil
	}
	return r.parts[start:len(r.parts):len(r.parts)]
}

// addMessage adds m with the parts that were read since start.
func (r *reader) addMessage(m Message, callID string, start int) {
	if m.Role == RoleTool {
		r.asToolMessage(callID, start)
	}
	m.Parts, r.lastStart = r.partsFrom(start), start
	r.Messages = append(r.Messages, m)
}

// maxEmbeddedDepth leaves room for the message around a parsed value.
const maxEmbeddedDepth = jsontree.MaxDepth - 8

// decoded returns the array or object that n holds as JSON text, or else n.
func decoded(p *jsontree.Parser, n *node) *node {
	text := strings.TrimSpace(n.String())
	if len(text) < 2 {
		return n
	}
	if first, last := text[0], text[len(text)-1]; (first != '{' || last != '}') && (first != '[' || last != ']') {
		return n
	}
	tree, err := p.Parse(text)
	if err != nil || deeperThan(&tree, maxEmbeddedDepth) {
		return n
	}
	return new(tree)
}

func deeperThan(n *node, limit int) bool {
	for i := range n.Items {
		if limit == 0 || deeperThan(&n.Items[i], limit-1) {
			return true
		}
	}
	return false
}
