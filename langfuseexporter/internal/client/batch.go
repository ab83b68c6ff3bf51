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
}

// SendBatch sends a request body of the batch API.
func (c *Client) SendBatch(ctx context.Context, body []byte) Result {
	return c.post(ctx, batchPath, http.Header{"Content-Type": {"application/json"}}, body)
}

func eventFailures(reply []byte) (failed map[string]EventFailure, readable bool) {
	var results struct {
		Errors []struct {
			ID      string `json:"id"`
			Status  int    `json:"status"`
			Message string `json:"message"`
		} `json:"errors"`
	}
	if json.Unmarshal(reply, &results) != nil {
		return nil, false
	}
	failed = make(map[string]EventFailure, len(results.Errors))
	for _, e := range results.Errors {
		switch outcome := outcomeOf(e.Status); {
		case e.Message == "Event type not accepted":
			failed[e.ID] = EventFailure{OutcomeRejected, ErrEventTypeRetired}
		case outcome == OutcomeThrottled, outcome == OutcomeUnavailable:
			failed[e.ID] = EventFailure{outcome, fmt.Errorf("the Langfuse server answered %d for an event", e.Status)}
		case outcome == OutcomeRejected:
			failed[e.ID] = EventFailure{outcome, fmt.Errorf("the Langfuse server answered %d for an event: %s", e.Status, eventAdvice(e.Status))}
		}
	}
	return failed, true
}

func eventAdvice(status int) string {
	if status == http.StatusUnauthorized || status == http.StatusForbidden {
		return advice(status)
	}
	return "look in the server's log for the cause"
}
