package langfuseexporter

import (
	"sync"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/recent"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// acceptedBytes is room for the last 60,000 fingerprints at least.
	acceptedBytes    = 4 << 20
	fingerprintBytes = 32
)

// acceptedRecords remembers what projects took from requests that they shared.
// When one project refuses its part, the sender repeats the whole request.
type acceptedRecords struct {
	mu     sync.Mutex
	recent *recent.Map[uint64, struct{}]
}

func newAcceptedRecords() *acceptedRecords {
	return &acceptedRecords{recent: recent.New[uint64, struct{}](acceptedBytes)}
}

// removeFrom removes the records that the project has, and gives the
// fingerprints of the rest.
func (a *acceptedRecords) removeFrom(batch mapping.Batch) (fresh []uint64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.recent.Prune()
	batch.Records.ResourceSpans().RemoveIf(func(resource ptrace.ResourceSpans) bool {
		resource.ScopeSpans().RemoveIf(func(list ptrace.ScopeSpans) bool {
			list.Spans().RemoveIf(func(span ptrace.Span) bool {
				fingerprint := record.Fingerprint(span, uint64(batch.Project))
				_, accepted := a.recent.Get(fingerprint)
				if accepted {
					// Each retry renews the entry, however long the outage.
					a.recent.Put(fingerprint, struct{}{}, fingerprintBytes)
				} else {
					fresh = append(fresh, fingerprint)
				}
				return accepted
			})
			return list.Spans().Len() == 0
		})
		return resource.ScopeSpans().Len() == 0
	})
	return fresh
}

func (a *acceptedRecords) add(fingerprints []uint64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, fingerprint := range fingerprints {
		a.recent.Put(fingerprint, struct{}{}, fingerprintBytes)
	}
}
