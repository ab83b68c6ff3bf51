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
