package gate

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// minRepeatBytes is the length from which a text costs more to clean than to look up.
const minRepeatBytes = 32

// cleaned is what cleaning did to a text.
type cleaned struct {
	// mode and field are what the result depends on besides the text.
	mode  policy.Mode
	field string
	text  string
	// redactions are what it added to the tally, or nil.
	redactions []int64
}

// cleanRepeated is cleanText, but cleans a text once however often a request has it.
func (g *Gate) cleanRepeated(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	text, tally := tree.Text, &g.rec.Tally
	known, place := g.repeats.Get(text)
	if known != nil && known.mode == mode && known.field == tree.Key {
		for i, count := range known.redactions {
			tally.Redactions[i] += count
		}
		tree.Text = known.text
		return known.text != text, true
	}
	faults := tally.Malformed
	g.redactions = append(g.redactions[:0], tally.Redactions...)
	changed, kept = g.cleanText(class, mode, tree)
	if tally.Malformed != faults {
		return changed, kept // Each such text is counted.
	}
	result := cleaned{mode: mode, field: tree.Key, text: tree.Text}
	if changed {
		result.redactions = slices.Clone(tally.Redactions)
		for i, before := range g.redactions {
			result.redactions[i] -= before
		}
	}
	g.repeats.Put(place, text, result)
	return changed, kept
}

// Release lets go of the request's texts.
func (g *Gate) Release() { g.repeats.Reset() }
