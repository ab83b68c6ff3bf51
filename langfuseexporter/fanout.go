package langfuseexporter

import (
	"context"
	"errors"
	"slices"
	"sync"

	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/recent"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// enqueue offers each project its records, whatever becomes of the others'.
func (e *langfuseExporter) enqueue(ctx context.Context, batches []mapping.Batch) error {
	if len(batches) == 0 {
		return nil
	}
	if len(e.projects) == 1 {
		return e.projects[0].ConsumeTraces(ctx, batches[0].Records)
	}
	errs := inParallel(batches, func(batch mapping.Batch) error {
		fresh := e.accepted.removeFrom(batch)
		if len(fresh) == 0 {
			return nil
		}
		err := e.projects[batch.Project].ConsumeTraces(ctx, batch.Records)
		// A request for one project is only sent again if that one refused it.
		if err == nil && len(batches) > 1 {
			e.accepted.add(fresh)
		}
		return err
	})
	// One project's final error must not stop the sender's retry for another.
	if retryable := errors.Join(slices.DeleteFunc(slices.Clone(errs), consumererror.IsPermanent)...); retryable != nil {
		return retryable
	}
	return errors.Join(errs...)
}

func inParallel[T any](items []T, do func(T) error) []error {
	errs := make([]error, len(items))
	var running sync.WaitGroup
	for i, item := range items {
		running.Go(func() { errs[i] = do(item) })
	}
	running.Wait()
	return errs
}

const (
	// acceptedBytes is room for half a million fingerprints.
	acceptedBytes    = 8 << 20
	fingerprintBytes = 16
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
