package truncate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// Limit bounds one value after another, and counts those that it cuts.
type Limit struct {
	MaxBytes int
	Tally    *tally.Counts

	buffer []byte
}

// Fitted says what became of a value.
type Fitted struct {
	// OK is false if no form of it fits.
	OK, Cut bool
	// JSON is the encoding of a value that is no string, until the next Fit.
	JSON []byte
}

// Fit bounds a value in place. A text that holds JSON stays valid JSON.
func (l *Limit) Fit(tree *jsontree.Node, shape Shape) Fitted {
	if tree.Kind == jsontree.String {
		if len(tree.Text) <= l.MaxBytes {
			return Fitted{OK: true}
		}
		l.Tally.Truncated++
		if inner, err := new(jsontree.Parser).Parse(tree.Text); err == nil && len(inner.Items) > 0 && Tree(&inner, l.MaxBytes, shape) {
			tree.Text = inner.JSON()
		} else {
			tree.Text = Text(tree.Text, l.MaxBytes)
		}
		return Fitted{OK: true, Cut: true}
	}
	if l.buffer = tree.AppendJSON(l.buffer[:0]); len(l.buffer) <= l.MaxBytes {
		return Fitted{OK: true, JSON: l.buffer}
	}
	l.Tally.Truncated++
	if !Tree(tree, l.MaxBytes, shape) {
		l.Tally.Malformed[tally.FaultLimit]++
		return Fitted{Cut: true}
	}
	l.buffer = tree.AppendJSON(l.buffer[:0])
	return Fitted{OK: true, Cut: true, JSON: l.buffer}
}
