package mapping

import (
	"cmp"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// standsForTrace reports whether a span is the top of its trace, or the best
// stand-in for a top that may never come.
func (m *mapper) standsForTrace(p *lineage.Placement) bool {
	if p.Position == lineage.Orphan {
		return p.Outline == nil && m.inputs[p.Index].entry.Facts.Role == genaispan.RoleAgent
	}
	return p.Position != lineage.Child
}

// relateToTrace notes what o says of its trace's input and output, and gives
// those to the span at the top, from which Langfuse takes them.
func (m *mapper) relateToTrace(p *lineage.Placement, o *record.Observation) {
	at := traceIOKey{o.TraceID, p.Project}
	if p.Position != lineage.Root {
		m.noteTraceIO(at, o)
	}
	if !m.standsForTrace(p) {
		return
	}

	known, _ := m.traceIO.Get(at)
	t := &o.Trace
	t.Input, t.Output = cmp.Or(t.Input, known.input.ifChosen()), cmp.Or(t.Output, known.output.ifChosen())
	input, output := cmp.Or(t.Input, o.Input, known.input.text), cmp.Or(t.Output, o.Output)
	if o.Input == "" {
		// A span with an input of its own has no output because it gave none.
		output = cmp.Or(output, known.output.text)
	}
	if p.Position != lineage.Orphan && isContainer(o.Type) && o.Call == (record.Call{}) {
		o.Input, o.Output = cmp.Or(o.Input, input), cmp.Or(o.Output, output)
	}
	t.Metadata = m.traceMetadata(p)
	if p.Position == lineage.Root {
		o.ParentID = pcommon.NewSpanIDEmpty()
		return
	}
	t.Input, t.Output = input, output
	mark(o, record.KeyAsRoot)
	if p.Position == lineage.Entry {
		mark(o, record.KeyAppRoot)
	}
}

// mark sets a flag, unless the application has.
func mark(o *record.Observation, key string) {
	if !slices.ContainsFunc(o.Extra, func(a record.Attribute) bool { return a.Key == key }) {
		o.Extra = append(o.Extra, record.Attribute{Key: key, Value: pcommon.NewValueBool(true)})
	}
}

func isContainer(t record.Type) bool {
	return t == record.TypeSpan || t == record.TypeAgent || t == record.TypeChain
}
