package langfuseexporter

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

func forEachAPI(t *testing.T, test func(*testing.T, *rig, fakelangfuse.Profile), edits ...func(*Config)) {
	for name, profile := range map[string]fakelangfuse.Profile{"otlp": fakelangfuse.V4, "ingestion": fakelangfuse.V3Early} {
		t.Run(name, func(t *testing.T) {
			r := start(t, edits...)
			r.langfuse.Become(profile)
			test(t, r, profile)
		})
	}
}

func always(reply fakelangfuse.Reply) func(fakelangfuse.Request) *fakelangfuse.Reply {
	return func(fakelangfuse.Request) *fakelangfuse.Reply { return &reply }
}

func queued(cfg *Config) {
	cfg.QueueConfig = configoptional.Some(exporterhelper.NewDefaultQueueConfig())
}

func oneConsumer(cfg *Config) { cfg.QueueConfig.Get().NumConsumers = 1 }

func TestALowerLimitThanOursCostsOnlyText(t *testing.T) {
	forEachAPI(t, func(t *testing.T, r *rig, profile fakelangfuse.Profile) {
		profile.ProxyLimit = 10_000
		r.langfuse.Become(profile)
		spans := calls(1, 9)
		for i := range spans {
			spans[i].attrs["agentic.input"] = strings.Repeat("x", 3000)
		}
		spans[4].attrs["agentic.input"] = strings.Repeat("日本語", 30_000)
		spans[4].resource = attrs{"note": strings.Repeat("r", 20_000)}

		got := r.send(spans...)
		require.Len(t, got, 9)
		assert.EqualValues(t, 9*7, got.Usage().Input())
		assert.Regexp(t, `^[日本語]{500,}…\[trimmed]$`, got[4].Input)
		assert.Len(t, got[5].Input, 3000)
		assert.EqualValues(t, 1, r.counted("trimmed_spans"))
	})
}

// Escapes make JSON six times as long as the protobuf that was measured, and a
// root's content is its trace's too.
func TestBatchesStayUnderOurLimit(t *testing.T) {
	r := start(t, smallRequests)
	r.langfuse.Become(fakelangfuse.V2)
	spans := calls(1, 30)
	for i := range spans {
		spans[i].attrs["agentic.input"] = strings.Repeat("\x01", 1000)
	}
	spans[0].parent, spans[0].attrs["agentic.input"] = 0, strings.Repeat("\x01", 50_000)
	assert.EqualValues(t, 30*7, r.send(spans...).Usage().Input())
	r.assertSmallRequests()
}

func TestABadSpanCostsNoOther(t *testing.T) {
	forEachAPI(t, func(t *testing.T, r *rig, _ fakelangfuse.Profile) {
		r.langfuse.RefuseContaining("POISON", http.StatusBadRequest)
		spans := calls(1, 64)
		for i := range 20 {
			spans[i].attrs["agentic.input"] = "POISON"
		}
		assert.True(t, consumererror.IsPermanent(r.consume(request(spans...))))
		assert.Len(t, r.langfuse.Observations(), 44)
		assert.EqualValues(t, 20, r.counted("dropped_spans", "reason", "rejected"))
	})
}

func TestARecordThatIsAlwaysRefusedDoesNotHoldUpTheQueue(t *testing.T) {
	for _, status := range []int{http.StatusBadRequest, http.StatusForbidden, http.StatusRequestEntityTooLarge, http.StatusUnprocessableEntity} {
		t.Run(http.StatusText(status), func(t *testing.T) {
			forEachAPI(t, func(t *testing.T, r *rig, _ fakelangfuse.Profile) {
				r.langfuse.RefuseContaining("POISON", status)
				r.send(span{id: 1, edit: named("POISON")})
				r.send(span{id: 2}, span{id: 3, edit: named("POISON")})
				r.send(span{id: 4})
				r.stop()
				assert.Equal(t, []uint64{2, 4}, ids(t, r.langfuse.Observations()))
				assert.EqualValues(t, 2, r.counted("dropped_spans", "reason", "rejected"))
			}, queued, oneConsumer)
		})
	}
}

func TestARecordThatBreaksTheServerLetsOthersGoFirst(t *testing.T) {
	r := startOn(t, &memoryStorage{values: map[string][]byte{}}, queued, oneConsumer, onDisk, func(cfg *Config) { cfg.RetryConfig.MaxElapsedTime = 0 })
	r.langfuse.RefuseContaining("POISON", http.StatusInternalServerError)
	r.send(span{id: 1, edit: named("POISON")})
	r.send(span{id: 2})
	r.langfuse.Wait(t, 1)
	r.langfuse.ReplyWhen(nil)
	assert.Equal(t, []uint64{1, 2}, ids(t, r.langfuse.Wait(t, 2)))
}

func TestARefusalThatEndsBeforeTheProbeCostsNothing(t *testing.T) {
	text := strings.Repeat("x", 5000)
	for _, status := range []int{http.StatusBadRequest, http.StatusRequestEntityTooLarge} {
		r := start(t)
		r.langfuse.ReplyNext(fakelangfuse.Reply{Status: status})
		got := r.send(span{id: 1, attrs: attrs{"agentic.input": text}})
		require.Len(t, got, 1)
		assert.Equal(t, text, got[0].Input)
	}
}

func TestAHeaderThatLangfuseRefusesIsNotPutDownToTheData(t *testing.T) {
	r := start(t, noRetries, func(cfg *Config) { cfg.ClientConfig.Headers.Set("X-Langfuse-Ingestion-Version", "5") })
	err := r.consume(request(span{id: 1}))
	require.ErrorContains(t, err, "check headers")
	assert.False(t, consumererror.IsPermanent(err))
}

func TestAServerThatRefusesAnythingIsNotFlooded(t *testing.T) {
	forEachAPI(t, func(t *testing.T, r *rig, _ fakelangfuse.Profile) {
		r.langfuse.ReplyWhen(always(fakelangfuse.Reply{Status: http.StatusBadRequest}))
		require.Error(t, r.consume(request(calls(1, 500)...)))
		assert.Len(t, r.langfuse.Requests(), 2)
	}, noRetries)
}

func TestEventsThatAreRefusedForTheKeysAreRetried(t *testing.T) {
	r := start(t)
	r.langfuse.Become(fakelangfuse.V2)
	r.langfuse.FailEvent(spanID(1).String(), http.StatusUnauthorized, http.StatusForbidden)
	assert.Len(t, r.send(calls(1, 2)...), 2)
}

func TestOnlyFailedEventsAreSentAgain(t *testing.T) {
	r := start(t)
	r.langfuse.Become(fakelangfuse.V2)
	r.langfuse.FailEvent(spanID(2).String(), http.StatusInternalServerError)
	r.langfuse.FailEvent(spanID(3).String(), http.StatusBadRequest)
	spans := calls(1, 4)
	spans[2].attrs["agentic.input"] = "CANARY"
	err := r.consume(request(spans...))
	assert.True(t, consumererror.IsPermanent(err))
	assert.NotContains(t, fmt.Sprint(err, r.logs.All()), "CANARY")

	requests := r.langfuse.Requests()
	require.Len(t, requests, 2)
	first := requests[0].Events()
	require.Len(t, first, 5, "four observations share one trace event")
	assert.Equal(t, first[2:3], requests[1].Events())
	assert.EqualValues(t, 3*7, r.langfuse.Observations().Usage().Input())
}

func TestResultsThatCannotBeReadAreNoDelivery(t *testing.T) {
	r := start(t)
	r.langfuse.Become(fakelangfuse.V2)
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusMultiStatus, Body: strings.Repeat(" ", 5<<20) + `{"errors":[]}`})
	assert.Len(t, r.send(calls(1, 1)...), 1)
}

func TestFailuresInAnOldOTLPReplyAreRetried(t *testing.T) {
	r := start(t)
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusOK, Body: `{"errors":[{"id":"theirs","status":500}]}`})
	assert.Len(t, r.send(calls(1, 2)...), 2)
}

func TestALastingRejectionIsLoggedOnce(t *testing.T) {
	r := start(t, queued)
	r.langfuse.RefuseContaining("gpt-4o", http.StatusBadRequest)
	for _, call := range calls(1, 20) {
		r.send(call)
	}
	r.stop()
	assert.Equal(t, 1, r.logs.FilterLevelExact(zap.ErrorLevel).Len())
	assert.EqualValues(t, 20, r.counted("dropped_spans", "reason", "rejected"))
}
