package tests

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

func exactRecordings(t *testing.T) []recording.Recording {
	t.Helper()
	all, err := recording.All()
	require.NoError(t, err)
	exact := slices.DeleteFunc(all, func(r recording.Recording) bool { return !r.Exact() })
	require.NotEmpty(t, exact)
	return exact
}

func TestKafkaHoldsNoContent(t *testing.T) {
	t.Parallel()
	recordings, err := recording.All()
	require.NoError(t, err)
	s := startTiers(t)
	content := slices.Clone(personalData)
	for _, r := range recordings {
		require.NoError(t, r.Play(t.Context(), s.edge))
		content = append(content, r.Truth.Markers...)
	}
	require.Contains(t, content, userMarker)

	for _, topic := range []string{spansTopic, logsTopic} {
		var stored []byte
		for _, record := range s.broker.records(t, topic) {
			stored = append(stored, record.Value...)
		}
		assert.True(t, bytes.Contains(stored, []byte("gen_ai.")), "%s can be searched", topic)
		for _, text := range content {
			assert.Falsef(t, bytes.Contains(stored, []byte(text)), "%q is in %s", text, topic)
		}
	}
}

func TestKafkaWorkersCountExactly(t *testing.T) {
	for name, requestsOf := range map[string]func(*testing.T, []byte) [][]byte{
		"a span per request": spanBySpan,
		"as recorded":        func(_ *testing.T, lines []byte) [][]byte { return slices.Collect(bytes.Lines(lines)) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := startTiers(t)
			first, second := s.startWorkers(t)
			var want harness.Usage
			for _, r := range exactRecordings(t) {
				for _, request := range requestsOf(t, r.Traces) {
					require.NoError(t, s.edge.SendTraces(t.Context(), request))
				}
				want = want.Plus(r.Truth.Usage)
			}
			s.broker.awaitCommitted(t)

			one, other := finish(t, first).metrics.Usage(), finish(t, second).metrics.Usage()
			assert.Positive(t, one.Calls)
			assert.Positive(t, other.Calls)
			assert.Equal(t, want, one.Plus(other))
			bill := s.langfuse.Observations().Usage()
			assert.Equal(t, want.InputTokens, bill.Input())
			assert.Equal(t, want.OutputTokens, bill.Output())
		})
	}
}

// The figures are those in docs/scaling.md.
func TestRoundRobinCountsStackedCallsTwice(t *testing.T) {
	t.Parallel()
	recordings := exactRecordings(t)
	i := slices.IndexFunc(recordings, func(r recording.Recording) bool { return r.Name == "stacked-langchain-openai" })
	require.GreaterOrEqual(t, i, 0)
	stacked := recordings[i]

	langfuse := fakelangfuse.New(t)
	plain := harness.Settings{Config: "langfuse.yaml", Env: append(langfuseEnv(langfuse), "OTELCOL_INHERIT_WAIT=0s")}
	replicas := []*harness.Collector{start(t, plain), start(t, plain)}
	for turn, request := range spanBySpan(t, stacked.Traces) {
		require.NoError(t, replicas[turn%len(replicas)].SendTraces(t.Context(), request))
	}
	var got harness.Usage
	for _, replica := range replicas {
		got = got.Plus(finish(t, replica).metrics.Usage())
	}

	assert.Equal(t, harness.Usage{Calls: 8, FailedCalls: 1, InputTokens: 11984, OutputTokens: 1054}, stacked.Truth.Usage)
	assert.Equal(t, harness.Usage{Calls: 15, FailedCalls: 2, InputTokens: 23946, OutputTokens: 2108}, got)
	bill := langfuse.Observations().Usage()
	assert.Equal(t, got.InputTokens, bill.Input())
	assert.Equal(t, got.OutputTokens, bill.Output())
}

// The exporter writes a record for each scope, so the order of scopes decides
// whether a run sees its calls. docs/scaling.md states this limit.
func TestKafkaRunMissesCallsInLaterScopes(t *testing.T) {
	t.Parallel()
	s := startTiers(t)
	const agent = `{"scope": {"name": "framework"}, "spans": [{"traceId": "%032[1]x", "spanId": "00000000000000a1",
		"startTimeUnixNano": "1000", "endTimeUnixNano": "4000", "attributes": [
			{"key": "gen_ai.operation.name", "value": {"stringValue": "invoke_agent"}},
			{"key": "gen_ai.agent.name", "value": {"stringValue": "%[2]s"}},
			{"key": "session.id", "value": {"stringValue": "session-1"}}]}]}`
	const call = `{"scope": {"name": "client"}, "spans": [{"traceId": "%032[1]x", "spanId": "00000000000000c1",
		"parentSpanId": "00000000000000a1", "startTimeUnixNano": "2000", "endTimeUnixNano": "3000", "attributes": [
			{"key": "gen_ai.operation.name", "value": {"stringValue": "chat"}},
			{"key": "gen_ai.usage.input_tokens", "value": {"intValue": "10"}}]}]}`
	request := func(scopes string, trace int, name string) []byte {
		return fmt.Appendf(nil, `{"resourceSpans": [{"scopeSpans": [`+scopes+`]}]}`, trace, name)
	}
	require.NoError(t, s.edge.SendTraces(t.Context(), request(call+","+agent, 1, "after")))
	require.NoError(t, s.edge.SendTraces(t.Context(), request(agent+","+call, 2, "before")))
	worker := s.startWorker(t, "only")
	s.broker.awaitCommitted(t)

	got := finish(t, worker).metrics
	assert.Equal(t, harness.Usage{Calls: 2, InputTokens: 20}, got.Usage())
	assert.Equal(t, 10.0, got.Sum("agentic_run_tokens_sum", harness.Labels{"gen_ai_agent_name": "after"}))
	assert.Zero(t, got.Sum("agentic_run_tokens_sum", harness.Labels{"gen_ai_agent_name": "before"}))
	inSession := func(o fakelangfuse.Observation) bool { return o.SessionID == "session-1" }
	assert.Len(t, s.langfuse.Observations().Where(inSession), 4, "context is inherited before the split")
}

func TestKafkaCarriesALongTrace(t *testing.T) {
	t.Parallel()
	const calls, stockLimit = 10_000, 1_000_000
	s := startTiers(t)
	request, ids := numberedCalls(t, 1, calls, oneTrace)
	require.NoError(t, s.edge.SendTraces(t.Context(), request))
	records := s.broker.records(t, spansTopic)
	require.Len(t, records, 1)
	require.Greater(t, len(records[0].Value), 2*stockLimit)

	// It starts late, so it must also read from the earliest offset.
	worker := s.startWorker(t, "late")
	s.broker.awaitCommitted(t)
	assert.True(t, slices.Equal(ids, s.observationIDs()), "Langfuse has every span")
	assert.Equal(t, harness.Usage{Calls: calls, InputTokens: calls * numberedCallTokens}, finish(t, worker).metrics.Usage())
}

func TestKafkaCarriesScores(t *testing.T) {
	t.Parallel()
	traceID, spanID := pcommon.TraceID{1}, pcommon.SpanID{2}
	logs := plog.NewLogs()
	result := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords().AppendEmpty()
	result.SetEventName("gen_ai.evaluation.result")
	result.SetTraceID(traceID)
	result.SetSpanID(spanID)
	result.Attributes().PutStr("gen_ai.evaluation.name", "relevance")
	result.Attributes().PutDouble("gen_ai.evaluation.score.value", 0.75)
	request, err := (&plog.JSONMarshaler{}).MarshalLogs(logs)
	require.NoError(t, err)

	s := startTiers(t)
	require.NoError(t, s.edge.SendLogs(t.Context(), request))
	s.startWorker(t, "only")
	s.broker.awaitCommitted(t)

	scores := s.langfuse.Scores()
	require.Len(t, scores, 1)
	assert.Equal(t, "relevance", scores[0].Name)
	assert.Equal(t, 0.75, scores[0].Value)
	assert.Equal(t, traceID.String(), scores[0].TraceID)
	assert.Equal(t, spanID.String(), scores[0].ObservationID)
}
