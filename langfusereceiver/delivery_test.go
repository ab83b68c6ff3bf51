package langfusereceiver

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/consumer/consumererror"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// largeSpan is a batch with one span of 100 KiB that never ends, unless it is an event.
func largeSpan(kind string, id int) string {
	return fmt.Sprintf(`{"batch":[{"type":"%s-create","body":{"id":"%d","name":"n%[2]d","traceId":"t","parentObservationId":"p","input":%q}}]}`,
		kind, id, strings.Repeat("x", 100<<10))
}

func (r *running) spanNames() map[string]int {
	names := map[string]int{}
	for _, traces := range r.traces.AllTraces() {
		for span := range genaispan.Spans(traces) {
			names[span.Name()]++
		}
	}
	return names
}

func smallRoom(cfg *Config) { cfg.Batch.MaxBytes = minMaxBytes }

func TestARefusalLosesNothingThatWasAcknowledged(t *testing.T) {
	r := run(t, smallRoom)
	r.fault.Store(new(errors.New("CANARY")))
	want := map[string]int{}
	for r.post(batchPath, largeSpan("event", len(want))) == http.StatusMultiStatus {
		want[fmt.Sprint("n", len(want))] = 1
		require.Less(t, len(want), 12, "the room is for about ten")
	}
	assert.Equal(t, http.StatusServiceUnavailable, r.post(batchPath, largeSpan("event", len(want))))
	r.await(func() bool { return r.refusals.Load() > 1 })

	r.fault.Store(nil)
	r.await(func() bool { return r.post(batchPath, largeSpan("event", len(want))) == http.StatusMultiStatus })
	want[fmt.Sprint("n", len(want))] = 1
	r.stop()
	assert.Equal(t, want, r.spanNames())
	assert.NotContains(t, fmt.Sprint(r.log.All()), "CANARY")
}

func TestWhatDoesNotWaitGetsThePipelinesAnswer(t *testing.T) {
	const span = `{"resourceSpans":[{"scopeSpans":[{"spans":[{"name":"otlp"}]}]}]}`
	r := run(t, nil)
	r.fault.Store(new(errors.New("full")))
	assert.Equal(t, http.StatusServiceUnavailable, r.post(otlpPath, span))
	assert.Equal(t, http.StatusServiceUnavailable, r.post(batchPath, eventAndMore))

	r.fault.Store(nil)
	for range 2 {
		assert.Equal(t, http.StatusMultiStatus, r.post(batchPath, eventAndMore))
	}
	r.await(func() bool { return r.traces.SpanCount() == 1 })
	assert.Equal(t, 1, r.logs.LogRecordCount())
	assert.Equal(t, map[string]int64{"repeat": 3}, r.counted("dropped_events"))

	r.fault.Store(new(consumererror.NewPermanent(errors.New("never"))))
	assert.Equal(t, http.StatusBadRequest, r.post(otlpPath, span))
	assert.Equal(t, http.StatusMultiStatus, r.post(batchPath, largeSpan("event", 1)))
	r.await(func() bool { return r.counted("lost_spans")[""] == 1 })
}

func TestOpenObservationsMakeRoomForNewOnes(t *testing.T) {
	r := run(t, smallRoom)
	const senders, each = 4, 10
	var sending sync.WaitGroup
	for sender := range senders {
		sending.Go(func() {
			for i := range each {
				r.await(func() bool { return r.post(batchPath, largeSpan("span", sender*each+i)) == http.StatusMultiStatus })
			}
		})
	}
	sending.Wait()
	r.stop()
	assert.Len(t, r.spanNames(), senders*each)
	assert.Equal(t, senders*each, r.traces.SpanCount())
	assert.Positive(t, r.counted("early_spans")[""])
}

func TestTheFirstShutdownSendsWhatWaits(t *testing.T) {
	r := run(t, func(cfg *Config) { cfg.Batch.Wait = time.Hour })
	r.post(batchPath, eventAndMore)
	require.Zero(t, r.traces.SpanCount())
	require.NoError(t, r.handles[0].Shutdown(t.Context()))
	assert.Equal(t, 1, r.traces.SpanCount())
}

func TestAShutdownCountsWhatItGivesUp(t *testing.T) {
	r := run(t, nil)
	r.post(batchPath, largeSpan("span", 1))
	r.fault.Store(new(errors.New("full")))
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		r.await(func() bool { return r.refusals.Load() > 1 })
		cancel()
	}()
	require.NoError(t, r.handles[0].Shutdown(ctx))
	assert.Equal(t, map[string]int64{"": 1}, r.counted("lost_spans"))
}

func TestInOnePipeline(t *testing.T) {
	for signal, want := range map[string][2]int{"traces": {1, 0}, "logs": {0, 1}} {
		t.Run(signal, func(t *testing.T) {
			r := run(t, nil, signal)
			assert.Equal(t, http.StatusMultiStatus, r.post(batchPath, eventAndMore))
			assert.Equal(t, http.StatusOK, r.post(otlpPath, `{}`))
			r.stop()
			assert.Equal(t, want, [2]int{r.traces.SpanCount(), r.logs.LogRecordCount()})
			assert.Equal(t, map[string]int64{"no_pipeline": 1}, r.counted("dropped_events"))
		})
	}
}
