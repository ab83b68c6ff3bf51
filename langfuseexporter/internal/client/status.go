package client

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
)

// Outcome is how a request ended.
type Outcome string

// Throttled and unavailable requests are retried; rejected ones are not.
const (
	OutcomeAccepted    Outcome = "accepted"
	OutcomeThrottled   Outcome = "throttled"
	OutcomeUnavailable Outcome = "unavailable"
	OutcomeRejected    Outcome = "rejected"
)

// maxRetryAfter keeps one absurd header from stalling a queue for good.
const maxRetryAfter = time.Hour

func judge(response *http.Response, now time.Time) (Outcome, error) {
	status := response.StatusCode
	if status/100 == 2 {
		if strings.HasPrefix(response.Header.Get("Content-Type"), "text/html") {
			return OutcomeRejected, consumererror.NewPermanent(errors.New(
				"the server answered with a web page, which Langfuse's API never does: check endpoint, and any login proxy in front of it"))
		}
		return OutcomeAccepted, nil
	}

	err := fmt.Errorf("the Langfuse server answered %d %s", status, http.StatusText(status))
	var outcome Outcome
	switch {
	case status == http.StatusTooManyRequests:
		outcome = OutcomeThrottled
	case status/100 == 5:
		// OTLP makes 500 final, but it is how Langfuse reports a storage outage.
		outcome = OutcomeUnavailable
	default:
		return OutcomeRejected, consumererror.NewPermanent(fmt.Errorf("%w: %s", err, advice(status)))
	}
	if delay := retryAfter(response.Header.Get("Retry-After"), now); delay > 0 {
		err = exporterhelper.NewThrottleRetry(err, delay)
	}
	return outcome, err
}

func advice(status int) string {
	switch {
	case status == http.StatusUnauthorized:
		return "check public_key and secret_key, and that endpoint is the region or host they were made for"
	case status == http.StatusForbidden:
		return "check that the keys are a project's, not an organisation's, and that its ingestion is not suspended"
	case status == http.StatusNotFound, status == http.StatusMethodNotAllowed:
		return "check that endpoint is Langfuse's base URL, and that the server is 3.102.0 or later"
	case status == http.StatusRequestEntityTooLarge:
		return "lower max_request_bytes, or raise the body limit of the proxy in front of Langfuse"
	case status/100 == 3:
		return "this redirect is not followed, to keep the keys safe: set endpoint to the final address"
	}
	return "check headers, and look in the server's log for the cause"
}

// retryAfter reads both forms of the header: seconds and a date.
func retryAfter(header string, now time.Time) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return min(time.Duration(seconds)*time.Second, maxRetryAfter)
	}
	if at, err := http.ParseTime(header); err == nil {
		return min(at.Sub(now), maxRetryAfter)
	}
	return 0
}
