package mapping

import (
	"cmp"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// Logs gives the scores for the evaluation results among logs, which it does
// not change. It ignores all other records.
func (shared *Mapper) Logs(logs plog.Logs) ([]Batch, Stats) {
	m := shared.pool.Get().(*mapper)
	for _, rl := range logs.ResourceLogs().All() {
		for _, sl := range rl.ScopeLogs().All() {
			for _, log := range sl.LogRecords().All() {
				if cmp.Or(log.EventName(), genaispan.TextOf(log.Attributes(), semconv.EventName)) == semconv.EventEvaluationResult {
					m.scoreLog(log, rl.Resource().Attributes())
					m.reset()
				}
			}
		}
	}
	return m.finish()
}

func (m *mapper) scoreLog(log plog.LogRecord, resource pcommon.Map) {
	routing, result := &m.settings.Routing, log.Attributes()
	if _, named := result.Get(semconv.EvaluationName); !named && log.Body().Type() == pcommon.ValueTypeMap {
		result = log.Body().Map()
	}
	project := routing.of(log.Attributes(), routing.of(resource, lineage.Undecided))

	judged := target{trace: log.TraceID(), span: log.SpanID(), project: lineage.Undecided}
	if judged.trace.IsEmpty() {
		judged = m.callWithResponse(genaispan.TextOf(result, semconv.ResponseID), project)
	}
	spanProject, contexts := m.tree.Find(judged.trace, judged.span)
	for _, next := range [...]lineage.Project{judged.project, spanProject} {
		if project == lineage.Undecided {
			project = next
		}
	}

	// A score is filed under the environment of what it judges.
	var own lineage.Contexts
	own.Spans, _ = m.context(log.Attributes())
	own.Resources, _ = m.context(resource)
	if project == spanProject {
		own.Spans, own.Resources = own.Spans.WithFallback(contexts.Spans), contexts.Resources.WithFallback(own.Resources)
	}
	c := m.resolve(own)
	score := record.Score{
		TraceID: judged.trace, ObservationID: judged.span, Environment: c.Environment,
		Time: cmp.Or(log.Timestamp(), log.ObservedTimestamp(), pcommon.NewTimestampFromTime(time.Now())),
	}
	if judged.trace.IsEmpty() {
		score.Session = genaispan.Clip(c.Session, maxScoreWord)
	}
	if judged.trace.IsEmpty() && score.Session == "" {
		m.stats.UnattachedScores++
		return
	}
	if !m.complete(&score, result) {
		return
	}
	if project == lineage.Undecided {
		if project = routing.Default; routing.Attribute != "" && !judged.span.IsEmpty() {
			m.keepEarlyScore(&score)
		}
	}
	if project == lineage.Nowhere {
		m.stats.UnroutedScores++
		return
	}
	m.storeScore(project, &score)
}
