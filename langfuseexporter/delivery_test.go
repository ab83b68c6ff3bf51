package langfuseexporter

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

func TestRequest(t *testing.T) {
	r := start(t, func(cfg *Config) {
		cfg.ClientConfig.Endpoint += "/api/public/otel/"
		cfg.ClientConfig.Headers.Set("X-Team", "search")
	})
	require.Len(t, r.send(span{id: 1}), 1)
	header := r.langfuse.Requests()[0].Header
	for name, want := range map[string]string{
		"Content-Type": "application/x-protobuf", "Content-Encoding": "gzip", "X-Langfuse-Ingestion-Version": "4", "X-Team": "search",
	} {
		assert.Equal(t, want, header.Get(name))
	}
	assert.False(t, r.exporter.Capabilities().MutatesData)
}

func TestThrottlingAndOutagesAreRetried(t *testing.T) {
	r := start(t)
	r.langfuse.ReplyNext(
		fakelangfuse.Reply{Status: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {"1"}}},
		fakelangfuse.Reply{Status: http.StatusInternalServerError, Body: `{"message":"storage is down"}`},
	)
	got := r.send(span{id: 1, attrs: chatCall.with(tokens(70, 7))})
	assert.Equal(t, usage{"input": 70, "output": 7}, got.Usage())

	requests := r.langfuse.Requests()
	require.Len(t, requests, 3)
	assert.GreaterOrEqual(t, requests[1].At.Sub(requests[0].At), time.Second)
	for _, outcome := range []string{"throttled", "unavailable", "accepted"} {
		assert.EqualValues(t, 1, r.counted("requests", "outcome", outcome), outcome)
	}
}

func noRetries(cfg *Config) { cfg.RetryConfig.Enabled = false }

func typed(status int, contentType, body string) fakelangfuse.Reply {
	return fakelangfuse.Reply{Status: status, Header: http.Header{"Content-Type": {contentType}}, Body: body}
}

// refusals say nothing about the data, when every request gets them.
var refusals = map[string]struct {
	reply  fakelangfuse.Reply
	advice string
}{
	"400":        {fakelangfuse.Reply{Status: http.StatusBadRequest}, "server's log"},
	"401":        {fakelangfuse.Reply{Status: http.StatusUnauthorized}, "secret_key"},
	"403":        {fakelangfuse.Reply{Status: http.StatusForbidden}, "organisation"},
	"404":        {fakelangfuse.Reply{Status: http.StatusNotFound}, "base URL"},
	"405":        {fakelangfuse.Reply{Status: http.StatusMethodNotAllowed}, "base URL"},
	"410":        {fakelangfuse.Reply{Status: http.StatusGone}, "server's log"},
	"413":        {fakelangfuse.Reply{Status: http.StatusRequestEntityTooLarge}, "max_request_bytes"},
	"422":        {fakelangfuse.Reply{Status: http.StatusUnprocessableEntity}, "server's log"},
	"redirect":   {fakelangfuse.Reply{Status: http.StatusFound, Header: http.Header{"Location": {"/login"}}}, "redirect"},
	"page":       {typed(http.StatusOK, "Text/HTML; charset=utf-8", ""), "maintenance page"},
	"400 page":   {typed(http.StatusBadRequest, "text/html", ""), "server's log"},
	"plain text": {typed(http.StatusOK, "text/plain", ""), "not as Langfuse does"},
}

func TestARefusalOfEverythingIsRetryableAndSaysWhatToCheck(t *testing.T) {
	for name, tt := range refusals {
		t.Run(name, func(t *testing.T) {
			forEachAPI(t, func(t *testing.T, r *rig, _ fakelangfuse.Profile) {
				reply := tt.reply
				reply.Body = "CANARY " + fakelangfuse.SecretKey
				r.langfuse.ReplyWhen(always(reply))
				call := span{id: 1, attrs: attrs{"agentic.input": "CANARY"}}
				err := r.consume(request(call))
				require.ErrorContains(t, err, tt.advice)
				assert.False(t, consumererror.IsPermanent(err))
				assert.NotRegexp(t, "CANARY|"+fakelangfuse.SecretKey, fmt.Sprint(err, r.logs.All()))

				r.langfuse.ReplyWhen(nil)
				assert.Len(t, r.send(call), 1)
			}, noRetries)
		})
	}
}

func TestAQueueWaitsOutARefusalOfEverything(t *testing.T) {
	text := strings.Repeat("x", 5000)
	for name, tt := range refusals {
		t.Run(name, func(t *testing.T) {
			forEachAPI(t, func(t *testing.T, r *rig, _ fakelangfuse.Profile) {
				r.langfuse.ReplyWhen(always(tt.reply))
				r.send(span{id: 1, attrs: attrs{"agentic.input": text}})
				r.send(calls(2, 9)...)
				r.awaitRequests(100)
				lines := r.logs.FilterLevelExact(zap.ErrorLevel).All()
				r.langfuse.ReplyWhen(nil)
				r.stop()

				got := byID(t, r.langfuse.Observations())
				require.Len(t, got, 9)
				assert.Equal(t, text, got[1].Input)
				assert.Zero(t, r.counted("dropped_spans"))
				assert.Positive(t, r.counted("requests", "outcome", "rejected"))
				require.Len(t, lines, 1)
				assert.Contains(t, lines[0].ContextMap()["error"], tt.advice)
				assert.Positive(t, r.logs.FilterMessageSnippet("again").Len())
			}, queued)
		})
	}
}

func TestWhatPassesForLangfusesAnswer(t *testing.T) {
	for name, tt := range map[string]struct {
		reply       fakelangfuse.Reply
		otlp, batch bool
	}{
		"results":        {typed(http.StatusOK, "application/json", `{"successes":[],"errors":[]}`), true, true},
		"an object":      {typed(http.StatusOK, "application/json", `{"id":"job"}`), true, false},
		"an OTLP relay":  {typed(http.StatusOK, "application/x-protobuf", ""), true, false},
		"other errors":   {typed(http.StatusOK, "application/json", `{"errors":[{"message":"down"}]}`), false, false},
		"a page as JSON": {typed(http.StatusOK, "application/json", "<html>"), false, false},
		"no content":     {typed(http.StatusNoContent, "", ""), false, false},
	} {
		t.Run(name, func(t *testing.T) {
			for protocol, want := range map[Protocol]bool{ProtocolOTLP: tt.otlp, ProtocolIngestion: tt.batch} {
				r := start(t, noRetries, using(protocol))
				r.langfuse.ReplyNext(tt.reply)
				assert.Equal(t, want, r.consume(request(span{id: 1})) == nil, protocol)
			}
		})
	}
}

func TestKeysDoNotFollowARedirectToAnotherServer(t *testing.T) {
	r, other := start(t, noRetries), fakelangfuse.New(t)
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusTemporaryRedirect, Header: http.Header{"Location": {other.URL + fakelangfuse.TracesPath}}})
	require.ErrorContains(t, r.consume(request(span{id: 1})), "redirect is not followed")
	assert.Empty(t, other.Requests())
}

func TestRefusedSpansKeepTheirBill(t *testing.T) {
	r, call := start(t, noRetries), span{id: 1, attrs: chatCall.with(tokens(70, 7))}
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusServiceUnavailable})
	err := r.consume(request(call))
	require.Error(t, err)
	assert.False(t, consumererror.IsPermanent(err))
	assert.Equal(t, usage{"input": 70, "output": 7}, r.send(call).Usage())
}
