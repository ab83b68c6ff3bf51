package tests

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func TestAFailingProjectKeepsItsSpansAndHoldsUpNoOther(t *testing.T) {
	server := fakelangfuse.New(t)
	server.AddProject("pk-lf-acme", "sk-lf-acme")
	server.AddProject("pk-lf-zenith", "sk-lf-zenith")
	server.ReplyWhen(func(request fakelangfuse.Request) *fakelangfuse.Reply {
		if request.PublicKey == "pk-lf-zenith" {
			return &fakelangfuse.Reply{Status: http.StatusServiceUnavailable}
		}
		return nil
	})
	set := harness.Settings{
		Config: "durable.yaml",
		Env:    append(langfuseEnv(server), "OTELCOL_STORAGE_DIR="+t.TempDir()),
		Overlays: []string{`
exporters:
  langfuse:
    routing_attribute: tenant.id
    projects:
      - {name: acme, public_key: pk-lf-acme, secret_key: sk-lf-acme}
      - {name: zenith, public_key: pk-lf-zenith, secret_key: sk-lf-zenith}`},
	}
	collector := start(t, set)
	all := newSpanBatch(t, 1)
	for i, tenant := range []string{"zenith", "acme", "other"} {
		own := newSpanBatch(t, uint64(i+1))
		own.addCall(uint64(i+1), 0, "hi").Attributes().PutStr("tenant.id", tenant)
		own.spans.MoveAndAppendTo(all.spans)
	}
	require.NoError(t, all.send(collector))
	server.Wait(t, 2)
	require.NoError(t, collector.Stop())

	server.ReplyWhen(nil)
	collector = start(t, set)
	server.Wait(t, 3)
	require.NoError(t, collector.Stop())
	var got []string
	for _, o := range server.Observations() {
		got = append(got, o.ID[15:]+" "+o.Project)
	}
	assert.ElementsMatch(t, []string{"1 pk-lf-zenith", "2 pk-lf-acme", "3 " + fakelangfuse.PublicKey}, got)
}

func TestLangfuseGetsGenAISpansAndTheirAncestors(t *testing.T) {
	for name, tt := range map[string]struct {
		overlays []string
		want     []string
	}{
		"default": {nil, []string{"chat gpt-4o", "POST /ask"}},
		"all":     {[]string{`exporters: {langfuse: {spans: all}}`}, []string{"chat gpt-4o", "POST /ask", "SELECT"}},
	} {
		t.Run(name, func(t *testing.T) {
			server, collector := startLangfuse(t, fakelangfuse.V4, tt.overlays...)
			children, root := newSpanBatch(t, 1), newSpanBatch(t, 1)
			children.addCall(2, 1, "hi")
			children.add(3, 1, "SELECT", nil)
			root.add(1, 0, "POST /ask", nil)
			require.NoError(t, children.send(collector))
			require.NoError(t, root.send(collector))
			require.NoError(t, collector.Stop())
			var got []string
			for _, o := range server.Observations() {
				got = append(got, o.Name)
			}
			assert.ElementsMatch(t, tt.want, got)
		})
	}
}

func TestAnEvaluationLogRecordBecomesAScore(t *testing.T) {
	server := fakelangfuse.New(t)
	collector := start(t, harness.Settings{Config: "durable.yaml", Env: langfuseEnv(server)})
	const traceID, spanID = "0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"
	require.NoError(t, collector.SendLogs(t.Context(), []byte(`{"resourceLogs":[{"scopeLogs":[{"logRecords":[{
		"eventName":"gen_ai.evaluation.result","timeUnixNano":"1767323045000000000","traceId":"`+traceID+`","spanId":"`+spanID+`",
		"attributes":[
			{"key":"gen_ai.evaluation.name","value":{"stringValue":"tone"}},
			{"key":"gen_ai.evaluation.score.label","value":{"stringValue":"polite"}}]}]}]}]}`)))
	require.Eventually(t, func() bool { return len(server.Scores()) > 0 }, harness.Patience, 5*time.Millisecond)
	require.NoError(t, collector.Stop())
	scores := server.Scores()
	require.Len(t, scores, 1)
	assert.Equal(t, []any{"tone", "polite", traceID, spanID}, []any{scores[0].Name, scores[0].Value, scores[0].TraceID, scores[0].ObservationID})
	t.Run("spec", func(t *testing.T) { assertBatchesFollowTheSpec(t, server) })
}
