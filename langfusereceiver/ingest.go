package langfusereceiver

import (
	"errors"
	"net/http"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

var refusedScore = &refusal{http.StatusBadRequest, "a score needs a name, a value that fits its type, and a trace or a session"}

type eventResult struct {
	ID     string `json:"id"`
	Status int    `json:"status,omitempty"`
}

type batchReply struct {
	Successes []eventResult `json:"successes"`
	// Errors stays empty: for one entry, the SDKs would send the whole batch again.
	Errors [0]eventResult `json:"errors"`
}

func (r *langfuseReceiver) serveBatch(w http.ResponseWriter, request *http.Request) *refusal {
	body, why := r.readText(request)
	if why != nil {
		return why
	}
	batch, err := event.ReadBatch(body, pcommon.NewTimestampFromTime(time.Now()))
	if err != nil {
		return refusalOfBody(err)
	}
	// The observations are in the store by then, and a score that is rejected is no fault of theirs.
	if why := r.ingest(request, &batch); why != nil && why != refusedForGood {
		return why
	} else if why != nil {
		r.telemetry.warn("Dropped scores that the next component rejected.")
	}
	results := make([]eventResult, 0, len(batch.Events)+len(batch.Ignored))
	for i := range batch.Events {
		results = append(results, eventResult{batch.Events[i].EnvelopeID, http.StatusCreated})
	}
	for _, id := range batch.Ignored {
		results = append(results, eventResult{id, http.StatusCreated})
	}
	reply(w, http.StatusMultiStatus, batchReply{Successes: results})
	return nil
}

type scoresReply struct {
	Accepted int        `json:"accepted"`
	Rejected int        `json:"rejected"`
	Errors   []*refusal `json:"errors"`
}

func (r *langfuseReceiver) serveScores(w http.ResponseWriter, request *http.Request) *refusal {
	body, why := r.readText(request)
	if why != nil {
		return why
	}
	batch, isList, err := event.ReadScores(body, pcommon.NewTimestampFromTime(time.Now()))
	if err != nil {
		return refusalOfBody(err)
	}
	if why := r.ingest(request, &batch); why != nil {
		return why
	}
	switch rejected := batch.Malformed + len(batch.Ignored); {
	case isList && rejected > 0:
		reply(w, http.StatusMultiStatus, scoresReply{len(batch.Events), rejected, []*refusal{refusedScore}})
	case isList:
		reply(w, http.StatusAccepted, map[string]string{"message": "Accepted"})
	case rejected > 0:
		return refusedScore
	default:
		reply(w, http.StatusOK, eventResult{ID: batch.Events[0].ID})
	}
	return nil
}

func refusalOfBody(err error) *refusal {
	if errors.Is(err, event.ErrTooMany) {
		return &refusal{http.StatusRequestEntityTooLarge, err.Error()}
	}
	return &refusal{http.StatusBadRequest, err.Error()}
}

// ingest may take a part of a request that it refuses. When that is sent again, the part is a repeat.
func (r *langfuseReceiver) ingest(request *http.Request, batch *event.Batch) *refusal {
	ctx, key, now := request.Context(), publicKey(request), time.Now()
	if r.traces != nil {
		dropped, err := r.store.Add(key, batch.Events, now)
		r.courier.wakeIfCrowded()
		if err != nil {
			return &refusal{http.StatusServiceUnavailable, err.Error()}
		}
		r.telemetry.dropped(ctx, dropped.Repeats, reasonRepeat)
		r.telemetry.dropped(ctx, dropped.Late, reasonLate)
	}

	logs, repeats := r.store.Scores(key, batch.Events, pcommon.NewTimestampFromTime(now))
	scores := logs.LogRecordCount()
	if r.logs == nil {
		r.telemetry.dropped(ctx, scores, reasonNoLogs)
	} else if scores > 0 {
		if err := r.consumeLogs(ctx, logs); err != nil {
			return refusalOfPipeline(err)
		}
		r.store.SentScores(key, batch.Events)
	}

	if r.traces == nil {
		r.telemetry.dropped(ctx, len(batch.Events)-scores-repeats, reasonNoTraces)
	}
	r.telemetry.dropped(ctx, repeats, reasonRepeat)
	r.telemetry.dropped(ctx, batch.Malformed, reasonMalformed)
	r.telemetry.dropped(ctx, batch.Unknown, reasonUnknownType)
	r.telemetry.dropped(ctx, len(batch.Ignored), reasonIgnored)
	return nil
}
