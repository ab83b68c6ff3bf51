package delivery

import (
	"context"
	"net/http"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
)

// filteredAfter is how many attempts in a row must be refused, while an empty
// request is taken, before a status like 403 is put down to the records. One
// faulty server among several gives the same picture, but not for long.
const filteredAfter = 10

// narrow follows a refusal that the records may have caused. It halves the part
// down to those at fault, and leaves all open if the server refuses anything.
func (p *pass) narrow(ctx context.Context, part []*item, refusal *client.Result) {
	if (!p.probed || len(part) == 1) && !p.probe(ctx) {
		return
	}
	if !p.blames(refusal) {
		p.job.filtered++
		p.halt(refusal)
		return
	}
	if len(part) > 1 {
		p.send(ctx, part[:len(part)/2])
		p.send(ctx, part[len(part)/2:])
		return
	}

	// A fault of the server may have ended just before the probe, so a record is
	// cut or dropped only if it is refused on both sides of one.
	switch again := p.try(ctx, part); {
	case again == nil:
	case again.Status != refusal.Status:
		p.halt(again)
	case again.Status == http.StatusRequestEntityTooLarge && p.shrink(ctx, part[0], 0.5):
		p.send(ctx, part)
	default:
		p.job.reject(ctx, again.Err, part[0])
	}
}

func (p *pass) blames(refusal *client.Result) bool {
	return refusal.BlamesData() || p.job.filtered >= filteredAfter
}

// probe reports whether the server takes a request without records, and halts the pass if not.
func (p *pass) probe(ctx context.Context) bool {
	result := p.post(ctx, nil)
	if p.probed = result.Outcome == client.OutcomeAccepted; !p.probed {
		p.job.filtered = 0
		p.halt(&result)
	}
	return p.probed
}
