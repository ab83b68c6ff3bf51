package langfuseexporter

import (
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	maxAccepted    = 60_000
	maxAcceptedAge = 2 * time.Hour
)

// acceptedRecords remembers what projects took from requests that they shared.
// When one project refuses its part, the sender repeats the whole request.
type acceptedRecords struct {
	fingerprints *bounded.SyncMap[uint64, struct{}]
}

func newAcceptedRecords() *acceptedRecords {
	return &acceptedRecords{bounded.NewSync[uint64, struct{}](maxAccepted, maxAcceptedAge)}
}

// removeFrom removes the records that the project has, and gives the
// fingerprints of the rest.
func (a *acceptedRecords) removeFrom(batch mapping.Batch) (fresh []uint64) {
	batch.Records.ResourceSpans().RemoveIf(func(resource ptrace.ResourceSpans) bool {
		resource.ScopeSpans().RemoveIf(func(list ptrace.ScopeSpans) bool {
			list.Spans().RemoveIf(func(span ptrace.Span) bool {
				fingerprint := record.Fingerprint(span, uint64(batch.Project))
				_, accepted := a.fingerprints.Get(fingerprint)
				if accepted {
					// Each retry renews the entry, however long the outage.
					a.fingerprints.Put(fingerprint, struct{}{}, 1)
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
	for _, fingerprint := range fingerprints {
		a.fingerprints.Put(fingerprint, struct{}{}, 1)
	}
}
