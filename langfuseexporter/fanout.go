package langfuseexporter

import (
	"context"
	"errors"
	"slices"
	"sync"

	"go.opentelemetry.io/collector/consumer/consumererror"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// enqueue offers each project its records, whatever becomes of the others'.
func (e *langfuseExporter) enqueue(ctx context.Context, batches []mapping.Batch) error {
	accept := func(batch mapping.Batch) error { return e.projects[batch.Project].accept(ctx, batch.Records) }
	if len(batches) == 1 {
		return accept(batches[0])
	}
	errs := inParallel(batches, accept)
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
