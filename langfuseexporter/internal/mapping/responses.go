package mapping

import (
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/recent"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// responsesBytes is the room for the response ids of recent calls.
	responsesBytes = 2 << 20
	// responseBytes covers an entry without its id.
	responseBytes = 112
)

// target is the observation that a score is on.
type target struct {
	trace   pcommon.TraceID
	span    pcommon.SpanID
	project lineage.Project
}

// responses finds a call for an evaluator that knows only its response id.
type responses struct {
	mu     sync.Mutex
	recent *recent.Map[string, target]
}

func newResponses() *responses {
	return &responses{recent: recent.New[string, target](responsesBytes)}
}

func (m *mapper) noteResponse(p *lineage.Placement, o *record.Observation) {
	entry, r := m.inputs[p.Index].entry, m.responses
	if id := entry.Facts.ResponseID; id != "" && entry.Primary && o.Type.IsModelCall() {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.recent.Prune()
		r.recent.Put(id, target{o.TraceID, o.ID, p.Project}, responseBytes+len(id))
	}
}

// get gives an empty target if the call is unknown, or in another project.
func (r *responses) get(id string, project lineage.Project) target {
	r.mu.Lock()
	defer r.mu.Unlock()
	if call, found := r.recent.Get(id); found && (project == lineage.Undecided || project == call.project) {
		return call
	}
	return target{project: lineage.Undecided}
}
