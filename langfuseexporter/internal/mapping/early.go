package mapping

import (
	"slices"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/recent"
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

// earlyScores are those whose project was unknown when they came. That is
// common: a log record is exported at once, and its span only when it ends.
type earlyScores struct {
	mu     sync.Mutex
	recent *recent.Map[spanKey, []record.Score]
}

type spanKey struct {
	trace pcommon.TraceID
	span  pcommon.SpanID
}

func newEarlyScores() *earlyScores {
	return &earlyScores{recent: recent.New[spanKey, []record.Score](earlyScoresBytes)}
}

func (e *earlyScores) add(score *record.Score) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.recent.Prune()
	at := spanKey{score.TraceID, score.ObservationID}
	scores, _ := e.recent.Get(at)
	if len(scores) < maxEarlyScores && !slices.ContainsFunc(scores, func(s record.Score) bool { return s.ID == score.ID }) {
		scores = append(scores, *score)
		size := 0
		for i := range scores {
			s := &scores[i]
			size += scoreBytes + len(s.Name) + len(s.Label) + len(s.Comment) + len(s.Metadata)
		}
		e.recent.Put(at, scores, size)
	}
}

// get leaves the scores in place, since the span's request may be sent again.
func (e *earlyScores) get(at spanKey) []record.Score {
	e.mu.Lock()
	defer e.mu.Unlock()
	scores, _ := e.recent.Get(at)
	return scores
}

// followWithEarlyScores sends o's early scores to its project. The default
// project has had them already.
func (m *mapper) followWithEarlyScores(project lineage.Project, o *record.Observation) {
	if project == m.settings.Routing.Default {
		return
	}
	for _, score := range m.early.get(spanKey{o.TraceID, o.ID}) {
		score.Environment = o.Trace.Environment
		m.storeScore(project, &score)
	}
}
