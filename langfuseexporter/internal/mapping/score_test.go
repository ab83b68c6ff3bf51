package mapping

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	evaluation = "gen_ai.evaluation.result"
	nameKey    = "gen_ai.evaluation.name"
	valueKey   = "gen_ai.evaluation.score.value"
	labelKey   = "gen_ai.evaluation.score.label"
)

var judgedTrace, judgedSpan = pcommon.TraceID{1}, pcommon.SpanID{2}

func newTenantMapper() *Mapper {
	return New(Settings{MaxRequestBytes: MinRequestBytes, Routing: Routing{
		Attribute: "tenant", Projects: map[string]lineage.Project{"acme": 0, "bolt": 1}, Default: lineage.Nowhere,
	}})
}

// mapCall maps one of bolt's calls, with an event for each result.
func mapCall(t *testing.T, m *Mapper, results ...map[string]any) ([]Batch, Stats) {
	traces := ptrace.NewTraces()
	span := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans().AppendEmpty()
	span.SetTraceID(judgedTrace)
	span.SetSpanID(judgedSpan)
	require.NoError(t, span.Attributes().FromRaw(map[string]any{
		"gen_ai.operation.name": "chat", "gen_ai.response.id": "resp-1", "tenant": "bolt", "langfuse.environment": "prod",
	}))
	for _, result := range results {
		event := span.Events().AppendEmpty()
		event.SetName(evaluation)
		event.SetTimestamp(5)
		require.NoError(t, event.Attributes().FromRaw(result))
	}
	return m.Traces(traces, ledger.New(ledger.Settings{}).Record(traces))
}

func mapLog(t *testing.T, m *Mapper, attrs map[string]any, edit func(plog.LogRecord)) ([]Batch, Stats) {
	logs := plog.NewLogs()
	log := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords().AppendEmpty()
	log.SetEventName(evaluation)
	log.SetTimestamp(9)
	require.NoError(t, log.Attributes().FromRaw(attrs))
	edit(log)
	logs.MarkReadOnly()
	return m.Logs(logs)
}

func inCall(log plog.LogRecord) {
	log.SetTraceID(judgedTrace)
	log.SetSpanID(judgedSpan)
}

func alone(plog.LogRecord) {}

func scoresOf(batches []Batch, project lineage.Project) (scores []record.Score) {
	for _, batch := range batches {
		for _, resource := range batch.Records.ResourceSpans().All() {
			if list := resource.ScopeSpans().At(0); batch.Project == project && record.HoldsScores(list) {
				for _, span := range list.Spans().All() {
					scores = append(scores, record.ReadScore(span))
				}
			}
		}
	}
	return scores
}

func TestEventAndLogGiveOneScore(t *testing.T) {
	result := map[string]any{nameKey: "relevance", valueKey: 0.5, labelKey: "fair", "gen_ai.evaluation.explanation": "On topic."}
	want := record.Score{
		ID: "ef7dc338ae899b2763b60965d839d64c", TraceID: judgedTrace, ObservationID: judgedSpan, Time: 5, Environment: "prod",
		Name: "relevance", Type: record.ScoreNumeric, Value: 0.5, Comment: "On topic.", Metadata: `{"` + labelKey + `":"fair"}`,
	}
	m := newTenantMapper()
	batches, _ := mapCall(t, m, result)
	assert.Equal(t, []record.Score{want}, scoresOf(batches, 1))

	want.Time = 9
	batches, _ = mapLog(t, m, result, inCall)
	assert.Equal(t, []record.Score{want}, scoresOf(batches, 1))
}

func TestScoreValues(t *testing.T) {
	batches, stats := mapCall(t, newTenantMapper(),
		map[string]any{nameKey: "a", valueKey: 0},
		map[string]any{nameKey: "a", valueKey: true},
		map[string]any{nameKey: "a", valueKey: "2.5", "gen_ai.evaluation.explanation": strings.Repeat("why ", MinRequestBytes)},
		map[string]any{nameKey: "a", valueKey: math.NaN(), labelKey: "pass"},
		map[string]any{nameKey: "a", "error.type": "timeout"},
		map[string]any{valueKey: 1},
	)
	var values []any
	ids := map[string]bool{}
	for _, s := range scoresOf(batches, 1) {
		values, ids[s.ID] = append(values, s.Type, s.Value, s.Label), true
		assert.Less(t, len(s.Comment), MinRequestBytes/6)
	}
	numeric := record.ScoreNumeric
	assert.Equal(t, []any{numeric, 0.0, "", numeric, 1.0, "", numeric, 2.5, "", record.ScoreCategorical, 0.0, "pass"}, values)
	assert.Len(t, ids, 4)
	assert.Equal(t, 2, stats.IncompleteScores)
}

func TestScoresInLangfusesOwnWords(t *testing.T) {
	const id, dataType, text = "langfuse.score.id", "langfuse.score.data_type", "langfuse.score.text"
	batches, stats := mapCall(t, newTenantMapper(),
		map[string]any{nameKey: "a", id: "1", valueKey: 1, dataType: "BOOLEAN", "langfuse.score.config_id": "c", "langfuse.score.metadata.by": "judge"},
		map[string]any{nameKey: "a", id: "2", valueKey: 0.5, dataType: "BOOLEAN"},
		map[string]any{nameKey: "a", id: "3", dataType: "CORRECTION", text: "It rains."},
		map[string]any{nameKey: "a", id: "gated", dataType: "TEXT"},
	)
	want := []record.Score{
		{ID: "1", Type: record.ScoreBoolean, Value: 1, Config: "c", Metadata: `{"by":"judge"}`},
		{ID: "2", Type: record.ScoreNumeric, Value: 0.5},
		{ID: "3", Type: record.ScoreCorrection, Label: "It rains."},
	}
	for i := range want {
		s := &want[i]
		s.Name, s.TraceID, s.ObservationID, s.Time, s.Environment = "a", judgedTrace, judgedSpan, 5, "prod"
	}
	assert.Equal(t, want, scoresOf(batches, 1))
	assert.Equal(t, 1, stats.IncompleteScores)
}

func TestAChangedScoreIsNoResend(t *testing.T) {
	fingerprint := func(value float64, at pcommon.Timestamp) record.Digest {
		span := ptrace.NewSpan()
		(&record.Score{ID: "mine", Type: record.ScoreNumeric, Value: value, Time: at}).Store(span)
		return record.DigestOf(span)
	}
	assert.Equal(t, fingerprint(1, 5), fingerprint(1, 6))
	assert.NotEqual(t, fingerprint(1, 5), fingerprint(0, 5))
}

func TestWhatALogScores(t *testing.T) {
	m := newTenantMapper()
	mapCall(t, m)
	result := func(more ...string) map[string]any {
		attrs := map[string]any{nameKey: "a", valueKey: 1}
		for i := 0; i < len(more); i += 2 {
			attrs[more[i]] = more[i+1]
		}
		return attrs
	}
	only := func(project lineage.Project, attrs map[string]any, edit func(plog.LogRecord)) record.Score {
		batches, _ := mapLog(t, m, attrs, edit)
		require.Len(t, batches, 1)
		scores := scoresOf(batches, project)
		require.Len(t, scores, 1)
		return scores[0]
	}
	assert.Equal(t, judgedSpan, only(1, result("gen_ai.response.id", "resp-1"), alone).ObservationID)
	assert.Equal(t, "c-1", only(0, result("gen_ai.conversation.id", "c-1", "tenant", "acme"), alone).Session)
	assert.Equal(t, "a", only(1, map[string]any{"event.name": evaluation}, func(log plog.LogRecord) {
		inCall(log)
		log.SetEventName("")
		require.NoError(t, log.Body().FromRaw(result()))
	}).Name)

	for name, tt := range map[string]struct {
		attrs map[string]any
		edit  func(plog.LogRecord)
		want  Stats
	}{
		"another tenant's call": {result("gen_ai.response.id", "resp-1", "tenant", "acme"), alone, Stats{UnattachedScores: 1}},
		"an unknown tenant":     {result("tenant", "stranger"), inCall, Stats{UnroutedScores: 1}},
		"an unknown span":       {result(), func(log plog.LogRecord) { log.SetTraceID(pcommon.TraceID{9}) }, Stats{UnroutedScores: 1}},
		"another event":         {result("tenant", "acme"), func(log plog.LogRecord) { log.SetEventName("gen_ai.choice") }, Stats{}},
	} {
		batches, stats := mapLog(t, m, tt.attrs, tt.edit)
		assert.Empty(t, batches, name)
		assert.Equal(t, tt.want, stats, name)
	}
}
