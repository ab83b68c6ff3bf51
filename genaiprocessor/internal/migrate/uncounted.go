package migrate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	genaishape "github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// uncountedKey looks for token counts on a span that nothing explains, and on a
// model call that lacks its input or its output.
func (r *Reader) uncountedKey() string {
	isCall := r.meta.Kind.IsModelCall()
	isWhole := r.count(idInput) > 0 && (r.has(idOutput) || r.meta.Kind != semconv.KindInference)
	if isCall && isWhole || !isCall && (!r.mayHideUsage || !r.has(idStep)) {
		return ""
	}
	hasSome := isCall && r.count(idInput)+r.count(idOutput) > 0
	for i := range r.attributes {
		a := &r.attributes[i]
		// Content can echo the usage of other spans.
		if hasSome && a.key.IsMapped() || r.ruleOf(a).Category == lookup.CategoryContent {
			continue
		}
		if genaishape.HoldsUsage(a.name, a.value) {
			return a.name
		}
	}
	return ""
}
