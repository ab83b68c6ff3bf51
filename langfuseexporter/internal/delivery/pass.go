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

// probeAfter is how many 400s in a row raise the question whether the records
// are at fault at all. One bad record among thousands takes fewer to find.
const probeAfter = 16

// pass is one go through a job's observations or scores, by one API.
type pass struct {
	plan
	job   *Job
	items []*item
	// whole is the protobuf of all items, if they go in one request as queued.
	whole []byte

	accepted    bool
	badRequests int
	setback     *Setback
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
func (p *pass) conclude(ctx context.Context) *Setback {
	if p.wrongAPI != nil {
		p.job.reject(ctx, p.wrongAPI, p.items...)
		return nil
	}
	return p.setback
}

func (p *pass) send(ctx context.Context, part []*item) {
	if p.halted {
		return
	}
	result := p.post(ctx, part)
	switch {
	case result.Outcome == client.OutcomeAccepted:
		p.accepted, p.badRequests = true, 0
		p.settle(ctx, part, &result)
	case result.Outcome != client.OutcomeRejected:
		if result.Outcome == client.OutcomeUnavailable {
			p.job.sender.server.recheckSoon()
		}
		p.setback, p.halted = &Setback{result.Err, result.RetryAfter}, true
	case result.NoRoute():
		p.wrongAPI, p.halted = result.Err, true
	case result.Status == http.StatusRequestEntityTooLarge && len(part) == 1 && p.shrink(ctx, part[0], 0.5):
		p.send(ctx, part)
	case result.Status == http.StatusRequestEntityTooLarge, result.Status == http.StatusBadRequest && !p.refusesAnything(ctx):
		p.halve(ctx, part, result.Err)
	default:
		// The keys or the address are at fault, so the other parts are not tried.
		p.job.reject(ctx, result.Err, p.items...)
		p.setback, p.halted = nil, true
	}
}

// halve narrows a refusal down to the records that cause it.
func (p *pass) halve(ctx context.Context, part []*item, reason error) {
	if len(part) == 1 {
		p.job.reject(ctx, reason, part...)
		return
	}
	p.send(ctx, part[:len(part)/2])
	p.send(ctx, part[len(part)/2:])
}

// refusesAnything follows a 400. If an empty request gets one too, halving
// would only cost two requests for each record.
func (p *pass) refusesAnything(ctx context.Context) bool {
	p.badRequests++
	return p.badRequests == probeAfter && p.post(ctx, nil).Status == http.StatusBadRequest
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
		var err error
		if body, err = (&ptrace.ProtoMarshaler{}).MarshalTraces(collect(part)); err != nil {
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
			case failure.Outcome == client.OutcomeRejected:
				rejection = failure.Err
			default:
				p.setback, open = &Setback{failure.Err, result.RetryAfter}, true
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
		if failure.Outcome != client.OutcomeRejected {
			p.setback = &Setback{failure.Err, result.RetryAfter}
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
