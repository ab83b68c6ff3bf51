package client

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
)

const batchPath = "/api/public/ingestion"

// ErrEventTypeRetired is a v4 server's refusal of anything but scores by batch.
var ErrEventTypeRetired = errors.New("the Langfuse server takes only scores by its batch API: set protocol to auto or otlp")

// EventFailure is why one event of an accepted request did not arrive.
type EventFailure struct {
	Outcome Outcome
	Err     error
	// Final is true if the event itself is at fault.
	Final bool
}

// replyForm is how much of Langfuse's form a reply has.
type replyForm int

const (
	replyOther replyForm = iota
	replyEmpty
	replyObject
	// replyResults is an object that lists the results of events.
	replyResults
)

// SendBatch sends a request body of the batch API.
func (c *Client) SendBatch(ctx context.Context, body []byte) Result {
	return c.post(ctx, batchPath, http.Header{"Content-Type": {"application/json"}}, body)
}

func readReply(reply []byte) (failed map[string]EventFailure, form replyForm) {
	var results *struct {
		Successes []struct{} `json:"successes"`
		Errors    []struct {
			ID      string `json:"id"`
			Status  int    `json:"status"`
			Message string `json:"message"`
		} `json:"errors"`
	}
	switch {
	case len(reply) == 0:
		return nil, replyEmpty
	case json.Unmarshal(reply, &results) != nil, results == nil:
		return nil, replyOther
	case results.Successes == nil && results.Errors == nil:
		return nil, replyObject
	}
	failed = make(map[string]EventFailure, len(results.Errors))
	for _, e := range results.Errors {
		if e.Status/100 < 2 {
			// Some other API's list of errors.
			return nil, replyOther
		}
		if outcomeOf(e.Status) != OutcomeAccepted {
			failed[e.ID] = eventFailure(e.Status, e.Message)
		}
	}
	return failed, replyResults
}

func eventFailure(status int, message string) EventFailure {
	failure := EventFailure{Outcome: outcomeOf(status), Err: fmt.Errorf("the Langfuse server answered %d for an event", status)}
	switch {
	case message == "Event type not accepted":
		failure.Err = ErrEventTypeRetired
	case status == http.StatusUnauthorized, status == http.StatusForbidden:
		failure.Err = fmt.Errorf("%w: %s", failure.Err, advice(status))
	case failure.Outcome == OutcomeRejected:
		failure.Err, failure.Final = fmt.Errorf("%w: look in the server's log for the cause", failure.Err), true
	}
	return failure
}
