package langfuseexporter

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

// stalls are the ways in which a server outlasts any deadline.
var stalls = map[string]fakelangfuse.Reply{
	"hang":        {Hang: true},
	"retry-after": {Status: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {"3600"}}},
	"outage":      {Status: http.StatusServiceUnavailable},
}

// patient leaves only the shutdown to end a delivery.
func patient(cfg *Config) {
	queued(cfg)
	oneConsumer(cfg)
	cfg.ClientConfig.Timeout, cfg.RetryConfig.MaxElapsedTime = 0, 0
	cfg.RetryConfig.InitialInterval, cfg.RetryConfig.MaxInterval = time.Hour, time.Hour
}

func shortShutdown(cfg *Config) { cfg.ShutdownTimeout = 50 * time.Millisecond }

func onDisk(cfg *Config) { cfg.QueueConfig.Get().StorageID = &storageID }

func (r *rig) awaitLog(snippet string) {
	r.t.Helper()
	require.Eventually(r.t, func() bool { return r.logs.FilterMessageSnippet(snippet).Len() > 0 }, patience, time.Millisecond)
}

func (r *rig) awaitRequests(n int) {
	r.t.Helper()
	require.Eventually(r.t, func() bool { return len(r.langfuse.Requests()) >= n }, patience, time.Millisecond)
}

// stall queues three requests of two spans, of which the first is under way.
func (r *rig) stall(reply fakelangfuse.Reply) {
	r.langfuse.ReplyWhen(always(reply))
	for id := uint64(1); id < 6; id += 2 {
		r.send(calls(id, id+1)...)
	}
	r.awaitRequests(1)
}

func TestShutdownGoesOnRetrying(t *testing.T) {
	r := start(t, patient)
	r.stall(stalls["outage"])
	r.langfuse.ReplyWhen(nil)
	r.stop()
	assert.Len(t, r.langfuse.Observations(), 6)
}

func TestShutdownEndsAtItsDeadlineAndSaysWhatIsLost(t *testing.T) {
	for name, reply := range stalls {
		t.Run(name, func(t *testing.T) {
			r := start(t, patient, shortShutdown)
			r.stall(reply)
			r.stop()
			lines := r.logs.FilterLevelExact(zap.ErrorLevel).All()
			require.Len(t, lines, 1)
			assert.EqualValues(t, 6, lines[0].ContextMap()["spans"])
			assert.EqualValues(t, 6, r.counted("dropped_spans", "reason", "shutdown"))
		})
	}
}

func TestShutdownLosesNothingOnDisk(t *testing.T) {
	for name, reply := range stalls {
		t.Run(name, func(t *testing.T) {
			host := &memoryStorage{values: map[string][]byte{}}
			// Even without retries, a request that a shutdown cuts off has not failed.
			before := startOn(t, host, patient, shortShutdown, onDisk, func(cfg *Config) { cfg.RetryConfig.Enabled = !reply.Hang })
			before.stall(reply)
			before.stop()
			assert.Zero(t, before.logs.FilterLevelExact(zap.ErrorLevel).Len())
			assert.Equal(t, 1, before.logs.FilterMessageSnippet("stay in the queue").FilterField(zap.Int64("spans", 6)).Len())

			assert.Len(t, startOn(t, host, patient, onDisk).langfuse.Wait(t, 6), 6)
		})
	}
}

// startPartlyDelivered sends three spans, and returns once the second waits for a retry.
func startPartlyDelivered(t *testing.T, host *memoryStorage) *rig {
	t.Helper()
	r := startOn(t, host, patient, onDisk)
	r.langfuse.Become(fakelangfuse.V2)
	r.langfuse.FailEvent(spanID(2).String(), http.StatusInternalServerError)
	r.send(calls(1, 3)...)
	r.awaitLog("Will retry")
	return r
}

func TestWhatArrivedIsNotRepeatedAfterARestart(t *testing.T) {
	host := &memoryStorage{values: map[string][]byte{}}
	before := startPartlyDelivered(t, host)
	before.stop()

	after := startOn(t, host, patient, onDisk)
	after.langfuse.Wait(t, 1)
	after.stop()
	got := after.langfuse.Observations()
	require.Len(t, got, 1)
	assert.Equal(t, spanID(2).String(), got[0].ID)
}

// A queue on disk still hands out entries for a moment after a shutdown begins.
func TestTheRestOfAnInterruptedRequestWaitsForTheNextStart(t *testing.T) {
	host := &memoryStorage{values: map[string][]byte{}}
	before := startPartlyDelivered(t, host)

	reads, requests := host.reads.Load(), len(before.langfuse.Requests())
	before.defaultProject().stopRunning()
	require.Eventually(t, func() bool { return host.reads.Load() > reads }, patience, time.Millisecond)
	before.stop()

	require.Len(t, before.langfuse.Requests(), requests)
	assert.Equal(t, 1, before.logs.FilterMessageSnippet("stay in the queue").FilterField(zap.Int64("spans", 1)).Len())
	assert.Equal(t, spanID(2).String(), startOn(t, host, patient, onDisk).langfuse.Wait(t, 1)[0].ID)
}

func TestRetriesEndAfterMaxElapsedTime(t *testing.T) {
	r := start(t, patient, func(cfg *Config) { cfg.RetryConfig.MaxElapsedTime = time.Minute })
	r.stall(stalls["retry-after"])
	r.stop()
	assert.EqualValues(t, 6, r.counted("dropped_spans", "reason", "retries_exhausted"))
	assert.Equal(t, 3, r.logs.FilterMessageSnippet("Dropping data").Len())
}

func TestAFullQueuePushesBack(t *testing.T) {
	r := start(t, patient, shortShutdown, func(cfg *Config) { cfg.QueueConfig.Get().QueueSize = 3 })
	r.stall(stalls["hang"])
	err := r.consume(request(calls(7, 7)...))
	require.ErrorContains(t, err, "full")
	assert.False(t, consumererror.IsPermanent(err))
}
