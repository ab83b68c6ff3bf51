package gate

import (
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

func (g *Gate) repair(value pcommon.Value) {
	if text := value.Str(); !utf8.ValidString(text) {
		value.SetStr(g.repaired(text))
	}
}

// repaired makes a text valid UTF-8: one bad byte can fail a whole export.
func (g *Gate) repaired(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	g.tally.Malformed[tally.FaultUTF8]++
	return validtext.Repair(text)
}

func (g *Gate) repairTree(n *jsontree.Node) (changed bool) {
	if !utf8.ValidString(n.Text) {
		n.Text, changed = g.repaired(n.Text), true
	}
	if !utf8.ValidString(n.Key) {
		n.Key, changed = g.repaired(n.Key), true
	}
	for i := range n.Items {
		changed = g.repairTree(&n.Items[i]) || changed
	}
	return changed
}
