package mapping

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// output is a batch in the making.
type output struct {
	Batch
	// observations is the open list, for spans of resource. Each has room bytes.
	resource     pcommon.Resource
	observations ptrace.SpanSlice
	room         int
	scores       ptrace.SpanSlice
}

func (m *mapper) outputFor(project lineage.Project) *output {
	for i := range m.outputs {
		if m.outputs[i].Project == project {
			return &m.outputs[i]
		}
	}
	m.outputs = append(m.outputs, output{Batch: Batch{Project: project, Records: ptrace.NewTraces()}})
	return &m.outputs[len(m.outputs)-1]
}

// slot is the place of one observation record.
type slot struct {
	span ptrace.Span
	room int
}

func (m *mapper) slotFor(p *lineage.Placement) slot {
	resource := m.inputs[p.Index].resource
	if p.Outline != nil {
		resource = pcommon.NewResource()
		if p.Outline.Service != "" {
			resource.Attributes().PutStr(semconv.ServiceName, p.Outline.Service)
		}
	}
	out := m.outputFor(p.Project)
	if out.resource != resource {
		limit, opened := m.settings.MaxRequestBytes, out.Records.ResourceSpans().AppendEmpty()
		out.resource, out.observations = resource, record.AppendObservations(opened)
		out.room = limit - m.copyResource(resource, opened.Resource(), limit/resourceShare)
	}
	return slot{out.observations.AppendEmpty(), out.room}
}

func (m *mapper) storeScore(project lineage.Project, score *record.Score) {
	out := m.outputFor(project)
	if out.scores == (ptrace.SpanSlice{}) {
		out.scores = record.AppendScores(out.Records.ResourceSpans().AppendEmpty())
	}
	score.Store(out.scores.AppendEmpty())
}
