package mapping

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// responsesBytes is the room for the response ids of recent calls.
const responsesBytes = 2 << 20

// target is the observation that a score is on.
type target struct {
	trace   pcommon.TraceID
	span    pcommon.SpanID
	project lineage.Project
}

// noteResponse remembers a call for an evaluator that knows only its response id.
func (m *mapper) noteResponse(p *lineage.Placement, o *record.Observation) {
	entry := m.inputs[p.Index].entry
	if id := entry.Facts.ResponseID; id != "" && entry.Primary && o.Type.IsModelCall() {
		m.responses.Put(id, target{o.TraceID, o.ID, p.Project}, bounded.EntryBytes+len(id))
	}
}

// callWithResponse gives an empty target if the call is unknown, or in another project.
func (m *mapper) callWithResponse(id string, project lineage.Project) target {
	if call, found := m.responses.Get(id); found && (project == lineage.Undecided || project == call.project) {
		return call
	}
	return target{project: lineage.Undecided}
}
