package fakelangfuse

import (
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"
)

const maxBatchBytes = 4_500_000

// Event is one envelope of a batch.
type Event struct {
	ID        string          `json:"id"`
	Type      string          `json:"type"`
	Timestamp time.Time       `json:"timestamp"`
	Body      json.RawMessage `json:"body"`
}

// BodyID is the id of the trace, observation or score.
func (e Event) BodyID() string {
	var body struct{ ID string }
	_ = json.Unmarshal(e.Body, &body)
	return body.ID
}

// Events returns the envelopes of a request to the batch route, and none for another.
func (r Request) Events() []Event {
	var request struct{ Batch []Event }
	_ = json.Unmarshal(r.Body, &request)
	return request.Batch
}

type eventResult struct {
	ID      string `json:"id"`
	Status  int    `json:"status"`
	Message string `json:"message,omitempty"`
	Error   string `json:"error,omitempty"`
}

type batchReply struct{ successes, errors []eventResult }

func (b batchReply) as(status int) Reply {
	body, _ := json.Marshal(map[string][]eventResult{
		"successes": append([]eventResult{}, b.successes...),
		"errors":    append([]eventResult{}, b.errors...),
	})
	return Reply{Status: status, Body: string(body)}
}

func (s *Server) ingestBatch(r Request) Reply {
	events := r.Events()
	switch {
	case len(r.Body) > maxBatchBytes:
		return failure(http.StatusRequestEntityTooLarge, "the body is too large")
	case events == nil, r.Header.Get("Content-Encoding") != "", r.Header.Get("Content-Type") != "application/json":
		return failure(http.StatusBadRequest, "the body cannot be parsed")
	}
	var reply batchReply
	for _, event := range events {
		if result := s.ingestEvent(r.PublicKey, event); result.Status == http.StatusCreated {
			reply.successes = append(reply.successes, result)
		} else {
			reply.errors = append(reply.errors, result)
		}
	}
	return reply.as(http.StatusMultiStatus)
}

func (s *Server) ingestEvent(project string, e Event) eventResult {
	if s.profile.WriteMode == WriteEventsOnly && e.Type != "score-create" {
		return eventResult{e.ID, http.StatusBadRequest, "Event type not accepted", `Event type "` + e.Type + `" is not accepted by /api/public/ingestion`}
	}
	id := e.BodyID()
	if statuses := s.eventFaults[id]; len(statuses) > 0 {
		s.eventFaults[id] = statuses[1:]
		// The real server's errors may quote the event too.
		return eventResult{e.ID, statuses[0], http.StatusText(statuses[0]), string(e.Body)}
	}
	// An event without a body id is acknowledged and discarded.
	if id != "" {
		if err := s.store(project, e); err != nil {
			return eventResult{e.ID, http.StatusBadRequest, "Invalid request data", err.Error()}
		}
	}
	return eventResult{ID: e.ID, Status: http.StatusCreated}
}

func (s *Server) store(project string, e Event) error {
	kind, _ := strings.CutSuffix(e.Type, "-create")
	switch {
	case e.ID == "" || e.Timestamp.IsZero():
		return errors.New("an envelope needs an id and a timestamp")
	case kind == "trace":
		return s.storeTrace(project, e)
	case kind == "score":
		return s.storeScore(project, e)
	case kind == "span", kind == "generation", kind == "event", slices.Contains(observationTypes, kind) && s.profile.since(3, 98, 2):
		return s.storeObservation(project, kind, e)
	}
	return errors.New("unknown event type")
}
