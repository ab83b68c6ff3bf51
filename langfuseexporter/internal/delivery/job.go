package delivery

import (
	"context"
	"errors"
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/ingestion"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/release"
)

var errNeitherAPI = errors.New("the Langfuse server asks for OTLP, but its OTLP route is not found: check the routes of the proxy in front of it")

// Job is the delivery of one queued request, over all of its attempts.
type Job struct {
	sender *Sender
	queued ptrace.Traces
	open   []*item
	// shrunk is true once an item may differ from its record in queued.
	shrunk bool
	// arrived holds the envelope ids that the server has taken.
	arrived   map[string]bool
	rejection error
	// filtered counts the attempts that look like a firewall's work: see filteredAfter.
	filtered int

	encoder    *ingestion.Encoder
	encodedFor release.Version
}

// item is a record on its way.
type item struct {
	record.Entry
	// events are its form in the batch API, once that is needed.
	events []ingestion.Event
	// settled is true once it has arrived or been rejected.
	settled bool
}

// Setback is why records are left for another attempt.
type Setback struct {
	Err        error
	Outcome    client.Outcome
	RetryAfter time.Duration
	// Particular is true if other records may well get through meanwhile.
	Particular bool
}

// Attempt sends what is still open. It returns nil if nothing is left.
func (j *Job) Attempt(ctx context.Context) *Setback {
	p := j.sender.server.plan(ctx)
	setback := j.sendObservations(ctx, &p)
	if setback == nil {
		// No release takes scores by OTLP.
		scores := j.run(ctx, plan{api: Batch, version: p.version}, true)
		if setback = scores.conclude(); scores.wrongAPI != nil {
			setback.Particular = true
		}
	}
	j.open = slices.DeleteFunc(j.open, func(it *item) bool { return it.settled })
	return setback
}

// sendObservations switches API at most once, so two refusals cannot make a loop.
func (j *Job) sendObservations(ctx context.Context, p *plan) *Setback {
	server := j.sender.server
	first := j.run(ctx, *p, false)
	if first.wrongAPI == nil || !server.automatic() {
		return first.conclude()
	}

	other := server.switchAPI(ctx, *p)
	if other.api == OTLP && other.version.Known() && !other.version.HasFullOTLP() {
		// This way loses data, so the batch route must be missing while the other is there.
		if trial := (&pass{plan: other, job: j}); !trial.probe(ctx) {
			return trial.conclude()
		}
		p.version = other.version
		if first = j.run(ctx, *p, false); first.wrongAPI == nil {
			return first.conclude()
		}
	}
	*p = other
	second := j.run(ctx, *p, false)
	switch {
	case second.wrongAPI == nil && second.accepted:
		server.confirmAPI(p.api)
	case second.wrongAPI != nil && errors.Is(errors.Join(first.wrongAPI, second.wrongAPI), client.ErrEventTypeRetired):
		return &Setback{Err: errNeitherAPI, Outcome: client.OutcomeRejected}
	}
	return second.conclude()
}

// Rejection is the last reason for which a record was given up, if any.
func (j *Job) Rejection() error { return j.rejection }

// Open counts the records that have neither arrived nor been rejected.
func (j *Job) Open() int { return len(j.open) }

// OpenSpans yields those records.
func (j *Job) OpenSpans(yield func(ptrace.Span) bool) {
	for _, it := range j.open {
		if !yield(it.Span) {
			return
		}
	}
}

// Remainder copies the open records.
func (j *Job) Remainder() ptrace.Traces { return collect(j.open) }

func (j *Job) reject(ctx context.Context, reason error, it *item) {
	it.settled, j.rejection = true, reason
	j.sender.set.OnReject(ctx, it.Span, reason)
}

// encode keeps an item's events while the release stays the same, so that a
// retry has the same envelopes.
func (j *Job) encode(it *item, version release.Version) (err error) {
	if j.encoder == nil || version != j.encodedFor {
		j.encoder, j.encodedFor = ingestion.NewEncoder(version), version
		for _, other := range j.open {
			other.events = nil
		}
	}
	if it.events == nil {
		it.events, err = j.encoder.Events(it.Entry)
	}
	return err
}

func collect(items []*item) ptrace.Traces {
	entries := make([]record.Entry, len(items))
	for i, it := range items {
		entries[i] = it.Entry
	}
	return record.Collect(entries)
}
