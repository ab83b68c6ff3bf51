package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// fit bounds a value by MaxBytes. A text that holds JSON stays valid JSON. Any
// other value that fits is left encoded in g.buffer.
func (g *Gate) fit(tree *jsontree.Node, shape truncate.Shape) (cut, fits bool) {
	if tree.Kind == jsontree.String {
		if len(tree.Text) <= g.MaxBytes {
			return false, true
		}
		g.rec.Tally.Truncated++
		if inner, err := g.rec.Parser.Parse(tree.Text); err == nil && len(inner.Items) > 0 && truncate.Tree(&inner, g.MaxBytes, shape) {
			tree.Text = inner.JSON()
		} else {
			tree.Text = truncate.Text(tree.Text, g.MaxBytes)
		}
		return true, true
	}
	if len(g.encode(tree)) <= g.MaxBytes {
		return false, true
	}
	g.rec.Tally.Truncated++
	if !truncate.Tree(tree, g.MaxBytes, shape) {
		g.rec.Tally.Malformed[record.FaultLimit]++
		return true, false
	}
	g.encode(tree)
	return true, true
}

// maxKeptBuffer keeps one huge value from holding on to its memory.
const maxKeptBuffer = 1 << 20

// encode returns a value's JSON, and leaves it in g.buffer until the next call.
func (g *Gate) encode(tree *jsontree.Node) []byte {
	if cap(g.buffer) > maxKeptBuffer {
		g.buffer = nil
	}
	g.buffer = tree.AppendJSON(g.buffer[:0])
	return g.buffer
}
