package delivery

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/ingestion"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// pass is one go through a job's observations or scores, by one API.
type pass struct {
	plan
	job   *Job
	items []*item
	// whole is the protobuf of all items, if they go in one request as queued.
	whole []byte

	accepted bool
	// probed is true once the server has taken a request without records.
	probed  bool
	setback *Setback
	// wrongAPI is set if the server does not take the open items by this API.
	wrongAPI error
	// halted is true once further requests would fare no better.
	halted bool
}

func (j *Job) run(ctx context.Context, how plan, scores bool) *pass {
	p := &pass{plan: how, job: j}
	for _, it := range j.open {
		if !it.settled && record.HoldsScores(it.List) == scores {
			p.items = append(p.items, it)
		}
	}
	if p.whole = p.asQueued(); p.whole != nil {
		p.send(ctx, p.items)
		return p
	}
	p.items = slices.DeleteFunc(p.items, func(it *item) bool {
		err := p.fit(ctx, it)
		if err != nil {
			j.reject(ctx, err, it)
		}
		return err != nil
	})
	for part := range p.parts {
		p.send(ctx, part)
	}
	return p
}

// conclude ends a pass that no other API will follow.
func (p *pass) conclude() *Setback {
	if p.wrongAPI != nil {
		p.setback = &Setback{Err: p.wrongAPI, Outcome: client.OutcomeRejected}
	}
	if p.halted && p.setback.Outcome != client.OutcomeThrottled {
		p.job.sender.server.recheckSoon()
	}
	return p.setback
}

func (p *pass) send(ctx context.Context, part []*item) {
	if p.halted {
		return
	}
	if refusal := p.try(ctx, part); refusal != nil {
		p.narrow(ctx, part, refusal)
	}
}

// try makes one request. It returns the answer if the records may be its cause.
func (p *pass) try(ctx context.Context, part []*item) (refusal *client.Result) {
	result := p.post(ctx, part)
	switch {
	case result.Outcome == client.OutcomeAccepted:
		p.accepted = true
		p.settle(ctx, part, &result)
	case result.BlamesData(), result.MayBeFilter():
		return &result
	default:
		p.halt(&result)
	}
	return nil
}

// halt leaves the open items for another API or attempt.
func (p *pass) halt(result *client.Result) {
	p.halted = true
	if result.NoRoute() {
		p.wrongAPI = result.Err
		return
	}
	p.setback = &Setback{Err: result.Err, Outcome: result.Outcome, RetryAfter: result.RetryAfter, Particular: result.Status == http.StatusInternalServerError}
}

// postpone notes the failure of an event that may yet arrive.
func (p *pass) postpone(failure client.EventFailure, result *client.Result) {
	p.setback = &Setback{Err: failure.Err, Outcome: failure.Outcome, RetryAfter: result.RetryAfter, Particular: true}
}

func (p *pass) post(ctx context.Context, part []*item) (result client.Result) {
	sender := p.job.sender
	if p.api == OTLP {
		result = p.postOTLP(ctx, part)
	} else {
		result = sender.client.SendBatch(ctx, ingestion.Batch(p.unsent(part)))
	}
	sender.set.OnRequest(ctx, result.Outcome)
	return result
}

func (p *pass) postOTLP(ctx context.Context, part []*item) client.Result {
	body := p.whole
	if body == nil || len(part) < len(p.items) || p.job.shrunk {
		records := collect(part)
		if len(part) == 0 {
			// Langfuse answers a request without resources before it checks the headers.
			records.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty()
		}
		var err error
		if body, err = (&ptrace.ProtoMarshaler{}).MarshalTraces(records); err != nil {
			return client.Result{Outcome: client.OutcomeRejected, Err: err}
		}
	}
	return p.job.sender.client.SendOTLP(ctx, body)
}

// unsent lists each event once, though spans may share that of their trace.
func (p *pass) unsent(part []*item) (events []ingestion.Event) {
	listed := map[string]bool{}
	for _, it := range part {
		for _, event := range it.events {
			if !listed[event.ID] && !p.job.arrived[event.ID] {
				listed[event.ID], events = true, append(events, event)
			}
		}
	}
	return events
}

// settle goes through the results of an accepted request.
func (p *pass) settle(ctx context.Context, part []*item, result *client.Result) {
	if p.api == OTLP {
		p.settleOTLP(ctx, part, result)
		return
	}
	for _, it := range part {
		var rejection error
		open := false
		for _, event := range it.events {
			switch failure, failed := result.Failed[event.ID]; {
			case !failed:
				p.job.arrived[event.ID] = true
			case errors.Is(failure.Err, client.ErrEventTypeRetired):
				p.wrongAPI, p.halted, open = failure.Err, true, true
			case failure.Final:
				rejection = failure.Err
			default:
				p.postpone(failure, result)
				open = true
			}
		}
		if rejection != nil && !open {
			p.job.reject(ctx, rejection, it)
		}
		it.settled = !open
	}
}

// settleOTLP allows for servers before 3.108.0, which list failures under ids of
// their own. They merge by span id, so the whole part can be sent again.
func (p *pass) settleOTLP(ctx context.Context, part []*item, result *client.Result) {
	for _, failure := range result.Failed {
		if !failure.Final {
			p.postpone(failure, result)
			return
		}
	}
	// Which records were rejected is not known, only how many at most.
	for _, failure := range result.Failed {
		if len(part) > 0 {
			p.job.reject(ctx, failure.Err, part[0])
			part = part[1:]
		}
	}
	for _, it := range part {
		it.settled = true
	}
}
