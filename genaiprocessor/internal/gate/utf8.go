package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// repair makes a text valid UTF-8: one bad byte can fail a whole export.
func (g *Gate) repair(value pcommon.Value) {
	if text := value.Str(); !validtext.Is(text) {
		value.SetStr(g.repaired(text))
	}
}

func (g *Gate) repaired(invalid string) string {
	g.rec.Tally.Malformed[record.FaultUTF8]++
	return validtext.Repair(invalid)
}

func (g *Gate) repairTree(n *jsontree.Node) (changed bool) {
	if !validtext.Is(n.Text) {
		n.Text, changed = g.repaired(n.Text), true
	}
	if !validtext.Is(n.Key) {
		n.Key, changed = g.repaired(n.Key), true
	}
	for i := range n.Items {
		changed = g.repairTree(&n.Items[i]) || changed
	}
	return changed
}
