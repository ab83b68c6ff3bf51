package langfuseexporter

import (
	"context"
	"sync"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// rememberedRecords take under 2 MiB, with as many older ones.
const rememberedRecords = 50_000

// acceptedRecords remembers what the projects have taken. When another exporter
// or project refuses a request, the sender repeats all of it.
type acceptedRecords struct {
	mu sync.Mutex
	// digests has zero for a record that was taken and then lost.
	digests bounded.Recent[record.Identity, record.Digest]
	// offered has the records whose claim has not ended.
	offered map[record.Identity]*claim
}

// claim is the sole right to offer some records to their project.
type claim struct {
	of    *acceptedRecords
	fresh []record.Identity
	ended chan struct{}
}

func newAcceptedRecords() *acceptedRecords {
	return &acceptedRecords{
		digests: bounded.Recent[record.Identity, record.Digest]{Size: rememberedRecords},
		offered: map[record.Identity]*claim{},
	}
}

// claim removes the records that the project has, and takes the rest as accepted
// unless they are forgotten. It waits for other claims on them to end, since a
// copy must not be acknowledged while the first may yet be refused.
func (a *acceptedRecords) claim(ctx context.Context, project uint64, records ptrace.Traces) (*claim, error) {
	count := records.SpanCount()
	ids, digests := make([]record.Identity, 0, count), make([]record.Digest, 0, count)
	for span := range genaispan.Spans(records) {
		ids, digests = append(ids, record.Identify(span, project)), append(digests, record.DigestOf(span))
	}
	if err := a.lockUnclaimed(ctx, ids); err != nil {
		return nil, err
	}
	defer a.mu.Unlock()

	c, i := &claim{of: a, fresh: ids[:0], ended: make(chan struct{})}, 0
	genaispan.RemoveSpans(records, func(ptrace.Span) bool {
		id, digest := ids[i], digests[i]
		i++
		known, _ := a.digests.Get(id)
		// Each repeat renews its record, however long the outage.
		a.digests.Put(id, digest, nil)
		if known != digest {
			c.fresh, a.offered[id] = append(c.fresh, id), c
		}
		return known == digest
	})
	return c, nil
}

// lockUnclaimed returns with the lock held, unless it fails.
func (a *acceptedRecords) lockUnclaimed(ctx context.Context, ids []record.Identity) error {
	for {
		a.mu.Lock()
		var other *claim
		for i := 0; i < len(ids) && other == nil; i++ {
			other = a.offered[ids[i]]
		}
		if other == nil {
			return nil
		}
		a.mu.Unlock()
		select {
		case <-other.ended:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (c *claim) end() {
	c.of.mu.Lock()
	defer c.of.mu.Unlock()
	for _, id := range c.fresh {
		delete(c.of.offered, id)
	}
	close(c.ended)
}

// forget lets records that will not arrive come again.
func (a *acceptedRecords) forget(ids ...record.Identity) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, id := range ids {
		a.digests.Put(id, 0, nil)
	}
}
