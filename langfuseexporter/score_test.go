package langfuseexporter

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

func evaluation(name string) attrs {
	return attrs{"gen_ai.evaluation.name": name, "gen_ai.evaluation.score.value": 0.5}
}

// log sends an ordinary record, and an evaluation result of span 1.
func (r *rig) log(result attrs) {
	logs := plog.NewLogs()
	records := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords()
	records.AppendEmpty().Body().SetStr("an ordinary line")
	record := records.AppendEmpty()
	record.SetEventName("gen_ai.evaluation.result")
	record.SetTraceID(pcommon.TraceID{1})
	record.SetSpanID(spanID(1))
	result.copyTo(record.Attributes())
	logs.MarkReadOnly()
	require.NoError(r.t, r.exporter.(tracesExporter).Traces.(consumer.Logs).ConsumeLogs(r.t.Context(), logs))
}

func TestScoresReachTheTenantOfTheirSpan(t *testing.T) {
	acme, bolt, routed := tenants(t)
	r := start(t, routed, noDefault)
	r.log(evaluation("early"))
	r.send(span{id: 1, attrs: chatCall.with(tenant("acme")), edit: func(s ptrace.Span) {
		addEvent(s, "gen_ai.evaluation.result", evaluation("event"))
	}})
	r.log(evaluation("late"))

	var names []string
	for _, score := range acme.Scores() {
		names = append(names, score.Name)
		assert.Equal(t, []any{spanID(1).String(), "NUMERIC", 0.5}, []any{score.ObservationID, score.DataType, score.Value})
	}
	assert.ElementsMatch(t, []string{"early", "event", "late"}, names)
	assert.Len(t, acme.Observations(), 1)
	assert.Empty(t, bolt.Requests())
}

// The file must never be rewritten: it stands for queues on disk.
func TestQueuedScoresVersion1(t *testing.T) {
	r := start(t)
	queued := readTraces(t, filepath.Join("testdata", "queue", "version1-scores.yaml"))
	require.NoError(t, r.defaultProject().ConsumeTraces(t.Context(), queued))
	assert.Empty(t, r.langfuse.Observations())
	assert.ElementsMatch(t, []fakelangfuse.Score{
		{
			Project: fakelangfuse.PublicKey, ID: "5c0e0000000000000000000000000001", TraceID: "01000000000000000000000000000000", ObservationID: "0000000000000002",
			Name: "relevance", DataType: "NUMERIC", Value: 0.5, Comment: "On topic.", Environment: "prod",
			Metadata: map[string]any{"gen_ai.evaluation.score.label": "fair"},
		},
		{
			Project: fakelangfuse.PublicKey, ID: "5c0e0000000000000000000000000002", SessionID: "s-9",
			Name: "mood", DataType: "CATEGORICAL", Value: "happy", Environment: "prod",
		},
	}, r.langfuse.Scores())
}
