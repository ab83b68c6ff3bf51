package tests

import (
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/show"
)

// consoleOverlay is the one file in configs/ that only adds to another.
const consoleOverlay = "console.yaml"

func consoleView[T any](t *testing.T, collector *harness.Collector, path string) (view T) {
	t.Helper()
	body, err := collector.AskConsole(t.Context(), path)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(body, &view))
	return view
}

func TestConsoleTotalsEqualPrometheus(t *testing.T) {
	recordings, err := recording.Matching("traces/*/*", "field/*")
	require.NoError(t, err)
	for _, isSampled := range []bool{false, true} {
		rate := map[bool]string{false: "100000", true: "5"}[isSampled]
		collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: []string{
			show.ExamplePrices, "{connectors: {log_span: {wait: 0s}}, exporters: {gen_ai_console: {max_bytes: 268435456, records_per_second: " + rate + "}}}",
		}})
		for _, r := range recordings {
			require.NoError(t, r.Play(t.Context(), collector))
		}
		metrics, err := collector.SettledSpend(t.Context())
		require.NoError(t, err)

		usage := consoleView[summary.Usage](t, collector, "/api/usage")
		require.Positive(t, usage.Total.Cost)
		assert.Equal(t, usage.Total.Tokens(), usage.SinceStart.Tokens())
		assert.EqualValues(t, metrics.Sum(harness.UnpricedTokens, nil), usage.Total.Unpriced)
		for label, breakdown := range map[string]summary.Breakdown{"gen_ai_request_model": usage.ByModel, "gen_ai_agent_name": usage.ByAgent, "job": usage.ByService} {
			tokens, costs := map[string]float64{}, metrics.SumBy(harness.SpendCost, label)
			for _, share := range breakdown.Shares {
				tokens[share.Name] = float64(share.Tokens())
				assert.InDelta(t, costs[share.Name], share.Cost, 1e-9, share.Name)
			}
			assert.Equal(t, metrics.SumBy(harness.SpendTokens, label), tokens)
		}

		senders := consoleView[summary.Senders](t, collector, "/api/senders")
		if assert.Equal(t, isSampled, senders.Sampled); isSampled {
			continue
		}
		var ofRuns summary.Run
		for _, run := range consoleView[summary.Runs](t, collector, "/api/runs").Runs {
			ofRuns.Tokens, ofRuns.Cost = ofRuns.Tokens+run.Tokens, ofRuns.Cost+run.Cost
		}
		assert.Equal(t, []int64{usage.Total.Tokens(), usage.Total.Tokens()}, []int64{senders.Total.Tokens, ofRuns.Tokens})
		assert.InEpsilon(t, usage.Total.Cost, ofRuns.Cost, 1e-9)
	}
}

// It merges as a user's command does, without the harness's feature gate that appends lists.
func TestConsoleIsAddedByASecondConfig(t *testing.T) {
	forEachConfig(t, func(t *testing.T, name string) {
		if strings.HasPrefix(name, "kafka-") || name == "archive.yaml" {
			t.Skip("needs a broker or a bucket")
		}
		server := fakelangfuse.New(t)
		cmd, err := harness.Command(backendsEnv(server, newBackend(t)), "--config", harness.ConfigPath(name), "--config", harness.ConfigPath(consoleOverlay))
		require.NoError(t, err)
		collector, err := harness.StartCommand(t.Context(), cmd)
		require.NoError(t, err)
		t.Cleanup(collector.Close)
		assert.Contains(t, collector.Log(), "The console is at http://"+collector.Console)

		batch := newSpanBatch(t, 1)
		batch.addCall(1, 0, "CANARY")
		require.NoError(t, batch.send(collector))
		require.NoError(t, collector.SendLogs(t.Context(), []byte(`{"resourceLogs":[{"scopeLogs":[{"logRecords":[{}]}]}]}`)))
		require.NoError(t, collector.Await(t.Context(), func() bool {
			total := consoleView[summary.Senders](t, collector, "/api/senders").Total
			return total.Spans == 1 && total.Calls == 1 && total.LogRecords == 1
		}))
		trace, err := collector.AskConsole(t.Context(), "/api/trace?span=all&id="+consoleView[summary.Runs](t, collector, "/api/runs").Runs[0].TraceID)
		require.NoError(t, err)
		assert.NotContains(t, string(trace), "CANARY")
		if strings.Contains(readFile(t, "configs/"+name), "LANGFUSE_BASE_URL") {
			server.Wait(t, 1)
		}
	})
}

func TestConsoleIsAddedToTheOtherConfigs(t *testing.T) {
	env := append(backendsEnv(fakelangfuse.New(t), newBackend(t)), newBroker(t).env())
	for name, more := range map[string][]string{"archive.yaml": nil, "kafka-worker.yaml": {"--set", "service::pipelines::logs/console::receivers=[tool_span]"}} {
		out, err := run(t, env, append([]string{"validate", "--config", harness.ConfigPath(name), "--config", harness.ConfigPath(consoleOverlay)}, more...)...)
		require.NoError(t, err, out)
	}
}

func TestConsoleTakesTLSAndAuth(t *testing.T) {
	certificate, key, client := loopbackTLS(t)
	overlay, err := json.Marshal(map[string]any{"exporters": map[string]any{"gen_ai_console": map[string]any{
		"tls": map[string]string{"cert_pem": certificate, "key_pem": key}, "auth": map[string]string{"authenticator": "basicauth"},
	}}})
	require.NoError(t, err)
	collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: []string{
		string(overlay), `{extensions: {basicauth: {htpasswd: {inline: "ops:dummy"}}}, service: {extensions: [basicauth]}}`,
	}})
	assert.Contains(t, collector.Log(), "The console is at https://")
	for login, want := range map[string]int{"": http.StatusUnauthorized, "ops:wrong@": http.StatusUnauthorized, "ops:dummy@": http.StatusOK} {
		response, err := client.Get("https://" + login + collector.Console + "/api/senders")
		require.NoError(t, err)
		response.Body.Close()
		assert.Equal(t, want, response.StatusCode, login)
		if want == http.StatusUnauthorized {
			assert.Contains(t, response.Header.Get("WWW-Authenticate"), "Basic", "or a browser would not ask for the login")
		}
	}
}

// loopbackTLS gives net/http's certificate for tests, and a client that trusts it.
func loopbackTLS(t *testing.T) (certificate, key string, client *http.Client) {
	t.Helper()
	server := httptest.NewTLSServer(http.NotFoundHandler())
	t.Cleanup(server.Close)
	pair := server.TLS.Certificates[0]
	private, err := x509.MarshalPKCS8PrivateKey(pair.PrivateKey)
	require.NoError(t, err)
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: pair.Certificate[0]})),
		string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private})), server.Client()
}

func TestTheTerminalGetsOneShortLineASpanAtMost(t *testing.T) {
	recordings, err := recording.Matching("traces/recorded/traceloop-openai")
	require.NoError(t, err)
	collector := start(t, harness.Settings{Config: "collector.yaml"})
	require.NoError(t, recordings[0].Play(t.Context(), collector))
	require.NoError(t, collector.Stop())
	printed, err := collector.Stdout()
	require.NoError(t, err)
	require.NotEmpty(t, printed)
	assert.LessOrEqual(t, strings.Count(printed, "\n"), len(spanIDs(t, recordings[0].Traces)))
	assert.NotRegexp(t, `.{81}`, printed)
}
