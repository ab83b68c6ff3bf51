package client

import (
	"errors"
	"fmt"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// Outcome is how a request ended.
type Outcome string

// Throttling and outages pass by themselves. A rejection is for the data, or needs an operator.
const (
	OutcomeAccepted    Outcome = "accepted"
	OutcomeThrottled   Outcome = "throttled"
	OutcomeUnavailable Outcome = "unavailable"
	OutcomeRejected    Outcome = "rejected"
)

// maxRetryAfter keeps one absurd header from stalling a queue for good.
const maxRetryAfter = time.Hour

var (
	// ErrUnreachable is in the error of a request that got no answer.
	ErrUnreachable = errors.New("cannot reach Langfuse")

	errWebPage     = errors.New("the server answered with a web page, which Langfuse's API never does: check endpoint, and any maintenance page or login proxy in front of it")
	errNotLangfuse = errors.New("the server reported success, but not as Langfuse does: check endpoint, and any proxy in front of it")
)

// Result is what became of a request.
type Result struct {
	Outcome Outcome
	// Status is 0 if there was no answer.
	Status int
	// Err is nil if the request was accepted.
	Err        error
	RetryAfter time.Duration
	// Failed holds the events that an accepted request did not deliver, by envelope id.
	Failed map[string]EventFailure
}

// NoRoute reports whether the server lacks the API that was used.
func (r *Result) NoRoute() bool { return noRoute(r.Status) }

// BlamesData reports whether the status is one for a fault in the request's body.
// A proxy may still give it to every request.
func (r *Result) BlamesData() bool {
	return r.Status == http.StatusBadRequest || r.Status == http.StatusRequestEntityTooLarge || r.Status == http.StatusUnprocessableEntity
}

// MayBeFilter reports whether the status is one that a firewall gives for what it finds in a body.
func (r *Result) MayBeFilter() bool {
	return r.Outcome == OutcomeRejected && r.Status/100 == 4 && r.Status != http.StatusUnauthorized && !r.NoRoute()
}

func noRoute(status int) bool {
	return status == http.StatusNotFound || status == http.StatusMethodNotAllowed
}

func resultOf(path string, response *http.Response, reply []byte, now time.Time) Result {
	status := response.StatusCode
	result := Result{Outcome: outcomeOf(status), Status: status, RetryAfter: retryAfter(response.Header.Get("Retry-After"), now)}
	answered := strings.TrimSpace(fmt.Sprintf("the Langfuse server answered %d %s", status, http.StatusText(status)))
	switch {
	case result.Outcome == OutcomeRejected:
		result.Err = fmt.Errorf("%s: %s", answered, advice(status))
	case result.Outcome != OutcomeAccepted:
		result.Err = errors.New(answered)
	default:
		var form replyForm
		result.Failed, form = readReply(reply)
		switch mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type")); {
		case mediaType == "text/html":
			result.Outcome, result.Err = OutcomeRejected, errWebPage
		case form == replyResults:
		case status == http.StatusMultiStatus:
			// Any event may have failed, and one that is sent again replaces itself.
			result.Outcome, result.Err = OutcomeUnavailable, errors.New(answered+", with a list of results that cannot be read")
		case path != otlpPath || !acknowledgesOTLP(mediaType, form):
			result.Outcome, result.Err = OutcomeRejected, errNotLangfuse
		}
	}
	return result
}

func outcomeOf(status int) Outcome {
	switch {
	case status/100 == 2:
		return OutcomeAccepted
	case status == http.StatusTooManyRequests:
		return OutcomeThrottled
	case status/100 == 5, status == http.StatusRequestTimeout:
		// OTLP makes 500 final, but it is how Langfuse reports a storage outage.
		return OutcomeUnavailable
	}
	return OutcomeRejected
}

func advice(status int) string {
	switch {
	case status == http.StatusUnauthorized:
		return "check public_key and secret_key, and that endpoint is the region or host they were made for"
	case status == http.StatusForbidden:
		return "check that the keys are a project's, not an organisation's, that its ingestion is not suspended, and any firewall in front of Langfuse"
	case noRoute(status):
		return "check that endpoint is Langfuse's base URL, and that protocol is auto"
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
