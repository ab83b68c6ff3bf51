package langfuseexporter

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/consumer/consumererror"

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

func TestRejectionIsFinalAndSaysWhatToCheck(t *testing.T) {
	const echo = "CANARY " + fakelangfuse.SecretKey
	for advice, reply := range map[string]fakelangfuse.Reply{
		"server's log":      {Status: http.StatusBadRequest},
		"secret_key":        {Status: http.StatusUnauthorized},
		"organisation":      {Status: http.StatusForbidden},
		"base URL":          {Status: http.StatusNotFound},
		"max_request_bytes": {Status: http.StatusRequestEntityTooLarge},
		"login proxy":       {Status: http.StatusOK, Header: http.Header{"Content-Type": {"text/html"}}},
	} {
		t.Run(advice, func(t *testing.T) {
			r := start(t, using(ProtocolOTLP))
			reply.Body = echo
			r.langfuse.ReplyNext(reply)
			err := r.consume(request(span{id: 1, attrs: attrs{"agentic.input": "CANARY"}}))
			require.ErrorContains(t, err, advice)
			assert.True(t, consumererror.IsPermanent(err))
			assert.Len(t, r.langfuse.Requests(), 1)
			assert.NotRegexp(t, "CANARY|"+fakelangfuse.SecretKey, fmt.Sprint(err, r.logs.All()))
		})
	}
}

func TestKeysDoNotFollowARedirectToAnotherServer(t *testing.T) {
	r, other := start(t), fakelangfuse.New(t)
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusTemporaryRedirect, Header: http.Header{"Location": {other.URL + fakelangfuse.TracesPath}}})
	require.ErrorContains(t, r.consume(request(span{id: 1})), "redirect is not followed")
	assert.Empty(t, other.Requests())
}

func TestRefusedSpansKeepTheirBill(t *testing.T) {
	r, call := start(t, func(cfg *Config) { cfg.RetryConfig.Enabled = false }), span{id: 1, attrs: chatCall.with(tokens(70, 7))}
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusServiceUnavailable})
	err := r.consume(request(call))
	require.Error(t, err)
	assert.False(t, consumererror.IsPermanent(err))
	assert.Equal(t, usage{"input": 70, "output": 7}, r.send(call).Usage())
}
