package gate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// dirtyText is all that the result of cleaning a text depends on.
type dirtyText struct {
	text, field, user string
	mode              policy.Mode
}

type cleanedText struct {
	text string
	// redactions are what cleaning it added to the tally.
	redactions []int64
}

// fieldText is a text under a key.
type fieldText struct{ field, text string }

// once judges a text once: the spans of a run repeat their ids and names.
func (g *Gate) once(field, text string, judge func() bool) bool {
	verdict, known := g.verdicts[fieldText{field, text}]
	if !known {
		verdict = judge()
		g.verdicts[fieldText{field, text}] = verdict
	}
	return verdict
}

func (g *Gate) isIdentifier(name string, value pcommon.Value) bool {
	return value.Type() == pcommon.ValueTypeStr && ident.Is(value.Str()) && name != keyOfNames &&
		g.once(name, value.Str(), func() bool { return g.Settings.isIdentifier(name, value) })
}

// minRepeatBytes is the length from which a text costs more to clean than to look up.
const minRepeatBytes = 32

// cleanOnce is cleanText, but cleans a text once however often a request has it:
// each call of an agent repeats the history, and parent spans quote their children.
func (c *check) cleanOnce(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	if len(tree.Text) < minRepeatBytes {
		return c.cleanText(class, mode, tree)
	}
	dirty := dirtyText{tree.Text, tree.Key, c.user, mode}
	if known, found := c.cleaned[dirty]; found {
		for i, count := range known.redactions {
			c.tally.Redactions[i] += count
		}
		tree.Text = known.text
		return known.text != dirty.text, true
	}
	faults, before := c.tally.Malformed, append(make([]int64, 0, 32), c.tally.Redactions...)
	changed, kept = c.cleanText(class, mode, tree)
	if c.tally.Malformed != faults {
		return changed, kept // Each such text is counted.
	}
	result := cleanedText{text: tree.Text}
	if changed {
		result.redactions = slices.Clone(c.tally.Redactions)
		for i, count := range before {
			result.redactions[i] -= count
		}
	}
	c.cleaned[dirty] = result
	return changed, kept
}
