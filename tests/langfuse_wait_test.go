package tests

import (
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// startWaiting runs langfuse.yaml as it is shipped, with its wait for roots.
func startWaiting(t *testing.T, overlays ...string) (*fakelangfuse.Server, *harness.Collector) {
	t.Helper()
	server := fakelangfuse.New(t)
	return server, start(t, harness.Settings{Config: "langfuse.yaml", Env: langfuseEnv(server), Overlays: overlays})
}

// acrossTraces returns a request with what add puts in each of count traces, step apart.
func acrossTraces(t *testing.T, first, count, step uint64, add func(*spanBatch)) *spanBatch {
	b := newSpanBatch(t, first)
	for i := range count {
		b.traceID = newSpanBatch(t, first+i*step).traceID
		add(b)
	}
	return b
}

func childCall(b *spanBatch) {
	b.add(2, 1, "chat", map[string]any{
		"gen_ai.operation.name": "chat", "gen_ai.provider.name": "openai", "gen_ai.request.model": "gpt-4o",
		"gen_ai.usage.input_tokens": 100, "gen_ai.usage.output_tokens": 10,
	})
}

func agentRoot(b *spanBatch) {
	b.add(1, 0, "agent", map[string]any{"gen_ai.operation.name": "invoke_agent", "gen_ai.conversation.id": "s1"})
}

// sendUntilRefused fills the exporter's queue with runs whose root comes in a request of its own.
func sendUntilRefused(t *testing.T, collector *harness.Collector, runs uint64) {
	t.Helper()
	var refusal error
	for trace := range runs {
		_ = acrossTraces(t, trace+1, 1, 1, childCall).send(collector)
		refusal = acrossTraces(t, trace+1, 1, 1, agentRoot).send(collector)
	}
	require.ErrorContains(t, refusal, "503")
}

func TestALateRootGivesWhatARootInTheSameRequestGives(t *testing.T) {
	server, collector := startWaiting(t)
	root := func(b *spanBatch) {
		b.add(1, 0, "POST /checkout", map[string]any{
			"langfuse.trace.name": "checkout", "langfuse.environment": "production", "langfuse.trace.tags": []any{"vip"},
			"langfuse.release": "r7", "langfuse.trace.metadata.cart": "c1", "session.id": "s1", "user.id": "u1",
		})
	}
	require.NoError(t, acrossTraces(t, 1, 1, 1, func(b *spanBatch) { childCall(b); root(b) }).send(collector))
	require.NoError(t, acrossTraces(t, 2, 1, 1, childCall).send(collector))
	require.NoError(t, acrossTraces(t, 2, 1, 1, root).send(collector))

	calls := server.Wait(t, 4).OfType("GENERATION")
	require.Len(t, calls, 2)
	first, second := calls[0], calls[1]
	assert.Equal(t, []any{"checkout", "production", []string{"vip"}, "r7", "c1", "s1", "u1"},
		[]any{first.TraceName, first.Environment, first.Tags, first.Release, first.Metadata["cart"], first.SessionID, first.UserID})
	second.TraceID, second.Start, second.End = first.TraceID, first.Start, first.End
	assert.Equal(t, first, second)
}

func TestOpenTracesWithLargePromptsKeepTheirSession(t *testing.T) {
	const traces, perRequest = 500, 25
	server, collector := startWaiting(t, `processors: {gen_ai: {content: {mode: redact}}}`)
	prompt := strings.Repeat("some words here. ", 4000)
	for first := uint64(1); first <= traces; first += perRequest {
		require.NoError(t, acrossTraces(t, first, perRequest, 1, func(b *spanBatch) { b.addCall(2, 1, prompt) }).send(collector))
	}
	require.NoError(t, acrossTraces(t, 1, traces, 1, agentRoot).send(collector))

	withSession := server.Wait(t, 2*traces).OfType("GENERATION").Where(func(o fakelangfuse.Observation) bool {
		return o.SessionID == "s1" && len(o.Input) > len(prompt)/2
	})
	assert.Equal(t, traces, len(withSession)) //nolint:testifylint // Len would print every prompt.
}

// Each request comes on a connection of its own. The hold's own tests vary the host.
func TestReleasedSpansOfManySendersAreMerged(t *testing.T) {
	const gateways, applications = 10, 50
	server, collector := startWaiting(t)
	for gateway := range uint64(gateways) {
		harness.CloseConnections()
		require.NoError(t, acrossTraces(t, 1+gateway, applications, gateways, childCall).send(collector))
	}
	for application := range uint64(applications) {
		harness.CloseConnections()
		require.NoError(t, acrossTraces(t, 1+application*gateways, gateways, 1, agentRoot).send(collector))
	}
	server.Wait(t, 2*gateways*applications)
	assert.LessOrEqual(t, len(server.Requests()), gateways+applications)
}

func TestALargeResourceDoesNotFillTheHold(t *testing.T) {
	const count = 5000
	_, collector := startWaiting(t)
	request := acrossTraces(t, 1, count, 1, childCall)
	for i := range count {
		request.traces.ResourceSpans().At(0).Resource().Attributes().PutStr("a"+strconv.Itoa(i), "v")
	}
	require.NoError(t, request.send(collector))
	own, err := collector.SelfMetrics(t.Context())
	require.NoError(t, err)
	assert.Equal(t, float64(count), own.Sum("otelcol_processor_gen_ai_spans", nil))
	assert.Zero(t, own.Sum("otelcol_processor_gen_ai_released_spans", nil), "a copy for each trace would pass max_bytes")
}

func TestAnOutageStopsNeitherMetricsNorOrdinarySpans(t *testing.T) {
	const runs = 1100
	server, collector := startWaiting(t, `exporters: {langfuse: {sending_queue: {queue_size: 1000}}}`)
	server.ReplyWhen(func(fakelangfuse.Request) *fakelangfuse.Reply { return &fakelangfuse.Reply{Hang: true} })
	sendUntilRefused(t, collector, runs)

	ordinary := newSpanBatch(t, 99999)
	ordinary.add(1, 0, "GET /", map[string]any{"http.route": "/"})
	require.NoError(t, ordinary.send(collector))
	metrics, err := collector.SettledMetrics(t.Context())
	require.NoError(t, err)
	assert.Equal(t, float64(runs), metrics.Sum("gen_ai_client_inference_duration_seconds_count", nil))
}

// The ledgers are so small that they have forgotten the held spans when those are offered again.
func TestHeldSpansCountOnceThroughAnotherBackendsOutage(t *testing.T) {
	const calls = 50
	var refusals atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if refusals.Add(1) <= 3 {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
	}))
	t.Cleanup(other.Close)
	server, collector := startWaiting(t, `
processors: {gen_ai: {inherit: {wait: 100ms}}}
connectors: {tool_span: {ledger: {max_spans: 20}}}
exporters:
  langfuse: {ledger: {max_spans: 20}}
  otlp_http: {endpoint: "`+other.URL+`", sending_queue: {enabled: false}, retry_on_failure: {enabled: false}}
service: {pipelines: {traces: {exporters: [otlp_http]}}}`)
	require.NoError(t, acrossTraces(t, 1, calls, 1, childCall).send(collector))
	require.NoError(t, collector.Await(t.Context(), func() bool {
		own, err := collector.SelfMetrics(t.Context())
		return err == nil && own.Sum("otelcol_processor_gen_ai_released_spans", harness.Labels{"reason": "timeout"}) == calls
	}))

	metrics, err := collector.SettledMetrics(t.Context())
	require.NoError(t, err)
	assert.Equal(t, float64(calls), metrics.Sum("gen_ai_client_inference_duration_seconds_count", nil))
	require.NoError(t, collector.Stop())
	assert.Greater(t, refusals.Load(), int32(3))
	assert.Len(t, server.Observations(), calls)
	assert.Len(t, server.Requests(), 1)
}

func TestAReloadInAnOutageCountsWhatIsLost(t *testing.T) {
	server, collector := startWaiting(t, `exporters: {langfuse: {shutdown_timeout: 1s, sending_queue: {queue_size: 20}}}`)
	server.ReplyWhen(func(fakelangfuse.Request) *fakelangfuse.Reply {
		return &fakelangfuse.Reply{Status: http.StatusServiceUnavailable}
	})
	const rootless = 7
	require.NoError(t, acrossTraces(t, 5000, rootless, 1, childCall).send(collector))
	sendUntilRefused(t, collector, 40)

	require.NoError(t, collector.Signal(syscall.SIGHUP))
	require.NoError(t, collector.Await(t.Context(), func() bool { return strings.Count(collector.Log(), "Everything is ready") == 2 }))
	own, err := collector.SelfMetrics(t.Context())
	require.NoError(t, err)
	assert.Equal(t, float64(rootless+1), own.Sum("otelcol_processor_gen_ai_lost_spans", nil), "and the call whose root was the first to be refused")
}
