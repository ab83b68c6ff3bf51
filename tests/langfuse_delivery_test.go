package tests

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func TestARunReachesEveryLangfuseRelease(t *testing.T) {
	for name, profile := range langfuseReleases {
		t.Run(name, func(t *testing.T) {
			server, collector := startLangfuse(t, profile, contentOn)
			batch := newSpanBatch(t, 1)
			batch.addRun()
			require.NoError(t, batch.send(collector))
			require.NoError(t, collector.Stop())
			assert.NotRegexp(t, `\t(warn|error)\t`, collector.Log())

			got := server.Observations()
			require.Len(t, got, 3)
			calls := got.OfType("GENERATION")
			require.Len(t, calls, 1)
			assert.Equal(t, []int64{100, 5}, []int64{got.Usage().Input(), got.Usage().Output()})
			assert.Equal(t, name != "v2", got.Usage()["input_cached_tokens"] == 60)
			assert.Equal(t, name != "v2" && name != "early v3", len(got.OfType("TOOL")) == 1)
			assert.Equal(t, []string{"gpt-4o", "weather", "s-1", "u-1"}, []string{calls[0].Model, calls[0].PromptName, calls[0].SessionID, calls[0].UserID})
			assert.InDelta(t, 0.01, calls[0].Cost["total"], 1e-9)
			assert.JSONEq(t, `[{"role":"user","content":"Is it raining?"}]`, calls[0].Input)

			scores := server.Scores()
			require.Len(t, scores, 1)
			assert.Equal(t, []any{"relevance", 0.75, calls[0].TraceID, calls[0].ID}, []any{scores[0].Name, scores[0].Value, scores[0].TraceID, scores[0].ObservationID})
			t.Run("spec", func(t *testing.T) { assertBatchesFollowTheSpec(t, server) })
		})
	}
}

func TestAnUpgradeOfLangfuseLosesNothing(t *testing.T) {
	server, collector := startLangfuse(t, fakelangfuse.V2)
	for i, profile := range []fakelangfuse.Profile{fakelangfuse.V2, fakelangfuse.V4, fakelangfuse.V2} {
		server.Become(profile)
		batch := newSpanBatch(t, uint64(i+1))
		batch.addRun()
		require.NoError(t, batch.send(collector))
		require.Eventually(t, func() bool { return len(server.Scores()) == i+1 }, harness.Patience, 5*time.Millisecond)
	}
	require.NoError(t, collector.Stop())
	assert.Len(t, server.Observations(), 9)
	assert.EqualValues(t, 300, server.Observations().Usage().Input())
}

// A 413 costs otlp_http the whole batch: open-telemetry/opentelemetry-collector#14298.
func TestASizeLimitCostsNoSpan(t *testing.T) {
	for name, profile := range map[string]fakelangfuse.Profile{"v2": fakelangfuse.V2, "v4": fakelangfuse.V4} {
		t.Run(name, func(t *testing.T) {
			profile.ProxyLimit = 1_000_000
			server, collector := startLangfuse(t, profile, `processors: {gen_ai: {content: {mode: full, max_bytes: 4000000}}}`)
			batch := newSpanBatch(t, 1)
			for id := uint64(1); id <= 41; id++ {
				words := 10
				if id <= 20 {
					words = 20_000
				} else if id == 21 {
					words = 600_000
				}
				batch.addCall(id, 0, strings.Repeat("word ", words))
			}
			require.NoError(t, batch.send(collector))
			require.NoError(t, collector.Stop())

			got := server.Observations()
			assert.Equal(t, []int{41, 41}, []int{len(got), len(timesStored(got))})
			assert.EqualValues(t, 4100, got.Usage().Input())
			trimmed := got.Where(func(o fakelangfuse.Observation) bool { return strings.Contains(o.Input, "[trimmed]") })
			assert.Equal(t, map[string]int{numberedSpanID(21).String(): 1}, timesStored(trimmed))
		})
	}
}

// Langfuse answers 500 in a storage outage, and in JSON to protobuf:
// langfuse/langfuse#7741 and langfuse/langfuse#11550.
func TestThrottlingAndAStorageOutageAreWaitedOut(t *testing.T) {
	server, collector := startLangfuse(t, fakelangfuse.V4)
	server.ReplyNext(
		fakelangfuse.Reply{Status: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {"2"}}},
		fakelangfuse.Reply{Status: http.StatusInternalServerError, Body: `{"message":"Failed to upload events to blob storage"}`},
	)
	batch := newSpanBatch(t, 1)
	batch.addCall(1, 0, "hi")
	require.NoError(t, batch.send(collector))
	require.NoError(t, collector.Stop())

	requests := server.Requests()
	require.Len(t, requests, 3)
	assert.GreaterOrEqual(t, requests[1].At.Sub(requests[0].At), 2*time.Second)
	assert.Len(t, server.Observations(), 1)
}

func TestWrongKeysAreLoggedOnceAndLoseNothingOnDisk(t *testing.T) {
	const wrong = "sk-lf-mistyped"
	server, storage := fakelangfuse.New(t), t.TempDir()
	collector := start(t, durable(server, storage, `exporters: {langfuse: {secret_key: `+wrong+`}}`))
	sendCallRequests(t, collector, 5, 1)
	awaitRequests(t, collector, server, 20)
	got := finish(t, collector)
	assert.Equal(t, 1, strings.Count(got.Log, "\terror\t"))
	assert.Contains(t, got.Log, "check public_key and secret_key")
	assert.Positive(t, got.selfMetrics.Sum("otelcol_exporter_langfuse_requests", harness.Labels{"outcome": "rejected"}))
	assert.Equal(t, 1.0, got.selfMetrics.Sum("otelcol_exporter_langfuse_failing", harness.Labels{"exporter": "langfuse"}))
	got.assertNowhere(t, wrong, fakelangfuse.PublicKey)

	start(t, durable(server, storage))
	server.Wait(t, 5)
}

func TestABacklogOutlastsAnswersThatAreNotAboutIt(t *testing.T) {
	const requests, perRequest = 40, 25
	server := fakelangfuse.New(t)
	server.ReplyWhen(always(fakelangfuse.Reply{Status: http.StatusServiceUnavailable}))
	collector := start(t, durable(server, t.TempDir()))
	sendCallRequests(t, collector, requests, perRequest)
	for _, reply := range []fakelangfuse.Reply{
		{Status: http.StatusUnauthorized},
		{Status: http.StatusNotFound},
		{Status: http.StatusBadRequest},
		{Status: http.StatusOK, Header: http.Header{"Content-Type": {"text/html"}}, Body: "<html>Back soon</html>"},
	} {
		server.ReplyWhen(always(reply))
		awaitRequests(t, collector, server, len(server.Requests())+requests)
	}
	server.ReplyWhen(nil)
	server.Wait(t, requests*perRequest)
	got := finish(t, collector)
	assert.Len(t, timesStored(server.Observations()), requests*perRequest)
	assert.Zero(t, got.selfMetrics.Sum("otelcol_exporter_langfuse_dropped_spans", nil))
}

func TestProbesPassWhileLangfuseRefuses(t *testing.T) {
	for name, gate := range map[string]string{"default": "-", "component status": "+"} {
		t.Run(name, func(t *testing.T) {
			server := fakelangfuse.New(t)
			server.ReplyWhen(always(fakelangfuse.Reply{Status: http.StatusUnauthorized}))
			set := durable(server, t.TempDir())
			set.Args = []string{"--feature-gates=" + gate + "extension.healthcheck.useComponentStatus"}
			collector := start(t, set)
			sendCallRequests(t, collector, 1, 1)
			awaitRequests(t, collector, server, 3)
			_, err := collector.CheckHealth(t.Context(), "")
			require.NoError(t, err)
			if gate == "-" {
				return
			}

			awaitStatus := func(want string) (body string) {
				for _, pipeline := range []string{"traces", "logs"} {
					require.NoError(t, collector.Await(t.Context(), func() bool {
						body, err = collector.CheckHealth(t.Context(), "verbose&pipeline="+pipeline)
						var status struct {
							Components map[string]struct{ Status string }
						}
						return err != nil || json.Unmarshal([]byte(body), &status) == nil && status.Components["exporter:langfuse"].Status == want
					}), body)
					require.NoError(t, err)
				}
				return body
			}
			body := awaitStatus("StatusRecoverableError")
			assert.Contains(t, body, "check public_key and secret_key")
			assert.NotRegexp(t, fakelangfuse.PublicKey+"|"+fakelangfuse.SecretKey, body)
			server.ReplyWhen(nil)
			awaitStatus("StatusOK")
		})
	}
}

func TestAFullQueueAndAHungLangfuse(t *testing.T) {
	server, collector := startLangfuse(t, fakelangfuse.V4, `exporters: {langfuse: {shutdown_timeout: 200ms, timeout: 1h, sending_queue: {queue_size: 2}}}`)
	server.ReplyWhen(func(fakelangfuse.Request) *fakelangfuse.Reply { return &fakelangfuse.Reply{Hang: true} })
	send := func(trace uint64) error {
		batch := newSpanBatch(t, trace)
		batch.addCall(1, 0, "hi")
		return batch.send(collector)
	}
	require.NoError(t, send(1))
	require.NoError(t, send(2))
	require.ErrorContains(t, send(3), "503", "the sender must be told to try again")
	require.NoError(t, collector.Stop())
	assert.Regexp(t, `not sent within shutdown_timeout.*"spans": 2\b`, collector.Log())
}

func TestAcknowledgedSpansOutlastAnOutageAndAKill(t *testing.T) {
	const requests, perRequest = 100, 100
	for name, profile := range map[string]fakelangfuse.Profile{"v2": fakelangfuse.V2, "v4": fakelangfuse.V4} {
		t.Run(name, func(t *testing.T) {
			server := fakelangfuse.New(t)
			server.Become(profile)
			set := durable(server, t.TempDir())
			collector := start(t, set)
			for request := range uint64(requests) {
				switch request {
				case 10:
					server.Wait(t, 10*perRequest)
					server.ReplyWhen(func(fakelangfuse.Request) *fakelangfuse.Reply {
						return &fakelangfuse.Reply{Status: http.StatusInternalServerError}
					})
				case requests / 2:
					collector.Close() // SIGKILL
					collector = start(t, set)
				}
				require.NoError(t, callRequest(t, request, perRequest).send(collector))
			}
			require.Len(t, server.Observations(), 10*perRequest)

			server.ReplyWhen(nil)
			server.Wait(t, requests*perRequest)
			require.NoError(t, collector.Stop())
			got := server.Observations()
			assert.Len(t, timesStored(got), requests*perRequest)
			assert.EqualValues(t, requests*perRequest*100, got.Usage().Input())
		})
	}
}

func TestARetryForAnotherBackendDoesNotReachLangfuseAgain(t *testing.T) {
	const attempts = 3
	var requests atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if requests.Add(1) < attempts {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
	}))
	t.Cleanup(other.Close)
	server := fakelangfuse.New(t)
	collector := start(t, harness.Settings{
		Config: "two-backends.yaml", Env: append(langfuseEnv(server), "OTELCOL_BACKEND_URL="+other.URL),
		Overlays: []string{longDrain, `exporters: {otlp_http: {sending_queue: {enabled: false}, retry_on_failure: {enabled: false}}}`},
	})
	batch := newSpanBatch(t, 1)
	batch.addRun()
	for range attempts - 1 {
		require.ErrorContains(t, batch.send(collector), "503")
	}
	require.NoError(t, batch.send(collector))
	got := finish(t, collector)
	assert.Len(t, server.Observations(), 3)
	assert.Len(t, server.Scores(), 1)
	assert.EqualValues(t, (attempts-1)*4, got.selfMetrics.Sum("otelcol_exporter_langfuse_skipped_repeats", nil))
}

func TestTheQueueInMemoryFillsByBytes(t *testing.T) {
	const requestsThatFit, callsPerRequest = 3, 19 // of 1 MiB each
	server, collector := startLangfuse(t, fakelangfuse.V4, `
processors: {gen_ai: {content: {mode: full, max_bytes: 2000000}}}
exporters: {langfuse: {timeout: 1h}}`)
	server.ReplyWhen(always(fakelangfuse.Reply{Hang: true}))
	send := func(trace uint64) error {
		batch := newSpanBatch(t, trace+1)
		for id := range uint64(callsPerRequest) {
			batch.addCall(id+2, 1, strings.Repeat("the ", 1<<18))
		}
		return batch.send(collector)
	}
	for trace := range uint64(requestsThatFit) {
		require.NoError(t, send(trace))
	}
	require.ErrorContains(t, send(requestsThatFit), "queue is full")
}
