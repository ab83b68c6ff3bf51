package langfuseexporter

import (
	"bytes"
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
		r.langfuse.ReplyWhen(func(sent fakelangfuse.Request) *fakelangfuse.Reply {
			if bytes.Contains(sent.Body, []byte("POISON")) {
				return &fakelangfuse.Reply{Status: http.StatusBadRequest}
			}
			return nil
		})
		spans := calls(1, 64)
		for i := range 20 {
			spans[i].attrs["agentic.input"] = "POISON"
		}
		assert.True(t, consumererror.IsPermanent(r.consume(request(spans...))))
		assert.Len(t, r.langfuse.Observations(), 44)
		assert.EqualValues(t, 20, r.counted("dropped_spans", "reason", "rejected"))
	})
}

func TestAServerThatRefusesAnythingIsNotFlooded(t *testing.T) {
	forEachAPI(t, func(t *testing.T, r *rig, _ fakelangfuse.Profile) {
		r.langfuse.ReplyWhen(always(fakelangfuse.Reply{Status: http.StatusBadRequest}))
		require.Error(t, r.consume(request(calls(1, 500)...)))
		assert.Len(t, r.langfuse.Requests(), 17)
		assert.EqualValues(t, 500, r.counted("dropped_spans", "reason", "rejected"))
	})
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
	for _, status := range []int{http.StatusBadRequest, http.StatusUnauthorized, http.StatusForbidden} {
		t.Run(http.StatusText(status), func(t *testing.T) {
			r := start(t, queued)
			r.langfuse.ReplyWhen(always(fakelangfuse.Reply{Status: status}))
			for _, call := range calls(1, 20) {
				r.send(call)
			}
			r.stop()
			assert.Len(t, r.langfuse.Requests(), 20)
			assert.Equal(t, 1, r.logs.FilterLevelExact(zap.ErrorLevel).Len())
			assert.EqualValues(t, 20, r.counted("dropped_spans", "reason", "rejected"))
		})
	}
}
