package mapping

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// removedText stands in an input or an output that the gate has emptied. Langfuse would show "null".
const removedText = "[removed by the collector]"

// markRemoved goes by the classes that gen_ai has noted on the span.
func (m *mapper) markRemoved(o *record.Observation, facts *genaispan.Facts) {
	removed := m.source.best[fieldRemoved]
	if removed == nil || removed.value.Type() != pcommon.ValueTypeSlice {
		return
	}
	var input, output bool
	for _, class := range removed.value.Slice().All() {
		switch class.Str() {
		case semconv.ClassSystem, semconv.ClassInput:
			input = true
		case semconv.ClassOutput, semconv.ClassReasoning:
			output = true
		case semconv.ClassToolArguments:
			input, output = input || facts.Role == genaispan.RoleTool, output || facts.Role == genaispan.RoleModel
		case semconv.ClassToolResults:
			input, output = input || facts.Role == genaispan.RoleModel, output || facts.Role == genaispan.RoleTool
		case semconv.ClassDocuments, semconv.ClassMixed: // These can be on either side.
			input, output = true, output || !facts.Failed
		}
	}
	if input {
		o.Input = cmp.Or(o.Input, removedText)
	}
	if output {
		o.Output = cmp.Or(o.Output, removedText)
	}
}
