package mapping

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// earlyScoresBytes is the room for scores that came before their spans.
	earlyScoresBytes = 1 << 20
	// scoreBytes covers a score without its texts.
	scoreBytes = 256
	// maxEarlyScores bounds those of one span.
	maxEarlyScores = 64
)

type spanKey struct {
	trace pcommon.TraceID
	span  pcommon.SpanID
}

// keepEarlyScore remembers a score whose project is unknown yet. That is common:
// a log record is exported at once, and its span only when it ends.
func (m *mapper) keepEarlyScore(score *record.Score) {
	m.early.Update(spanKey{score.TraceID, score.ObservationID}, func(scores []record.Score, _ bool) ([]record.Score, int) {
		if len(scores) < maxEarlyScores && !slices.ContainsFunc(scores, func(s record.Score) bool { return s.ID == score.ID }) {
			scores = append(scores, *score)
		}
		size := bounded.EntryBytes
		for i := range scores {
			s := &scores[i]
			size += scoreBytes + len(s.ID) + len(s.Config) + len(s.Name) + len(s.Label) + len(s.Comment) + len(s.Metadata)
		}
		return scores, size
	})
}

// followWithEarlyScores sends o's early scores to its project. The default
// project has had them already.
func (m *mapper) followWithEarlyScores(project lineage.Project, o *record.Observation) {
	if project == m.settings.Routing.Default {
		return
	}
	// They stay in place, since the span's request may be sent again.
	scores, _ := m.early.Get(spanKey{o.TraceID, o.ID})
	for _, score := range scores {
		score.Environment = o.Trace.Environment
		m.storeScore(project, &score)
	}
}
