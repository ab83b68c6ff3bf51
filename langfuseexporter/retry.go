package langfuseexporter

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/cenkalti/backoff/v7"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/delivery"
)

const (
	// drainInterval is the longest backoff during a shutdown, when time is short.
	drainInterval = 500 * time.Millisecond
	// turnAttempts is how often in a row a job may fail for its own sake before it lets others go first.
	turnAttempts = 20
)

var errShutdown = errors.New("the exporter is shutting down")

// retry makes attempts by retry_on_failure until nothing of the job is open.
// exporterhelper's own retries end as soon as a shutdown begins, and do not
// tell the exporter when they give up.
func (p *project) retry(ctx context.Context, job *delivery.Job) error {
	policy, began := p.cfg.RetryConfig, time.Now()
	intervals := backoff.ExponentialBackOff{
		InitialInterval:     policy.InitialInterval,
		RandomizationFactor: policy.RandomizationFactor,
		Multiplier:          policy.Multiplier,
		MaxInterval:         policy.MaxInterval,
	}
	for attempt := 1; p.sending.Err() == nil; attempt++ {
		setback := job.Attempt(ctx)
		p.noteAttempt(setback)
		if setback == nil {
			return nil
		}
		delay := max(intervals.NextBackOff(), setback.RetryAfter)
		switch {
		case p.sending.Err() != nil, p.onDisk() && p.running.Err() != nil:
			return errShutdown
		case !policy.Enabled:
			return setback.Err
		case policy.MaxElapsedTime > 0 && time.Since(began)+delay > policy.MaxElapsedTime:
			return fmt.Errorf("no more retries left: %w", setback.Err)
		}
		p.set.Logger.Debug("Sending to Langfuse failed. Will retry.", zap.Error(setback.Err), zap.Int("spans", job.Open()), zap.Stringer("interval", delay))
		if err := p.pause(ctx, delay, setback.RetryAfter); err != nil {
			return errors.Join(err, setback.Err)
		}
		// Without a limit, a few such jobs would hold every consumer for good.
		if attempt%turnAttempts == 0 && setback.Particular && p.onDisk() && policy.MaxElapsedTime == 0 && p.requeue(ctx, job) {
			return nil
		}
	}
	return errShutdown
}

// noteAttempt tells the operator whether the project can deliver.
func (p *project) noteAttempt(setback *delivery.Setback) {
	const message = "Cannot deliver to Langfuse. Spans are retried by retry_on_failure, and this is logged once an hour."
	switch {
	case setback == nil:
		p.delivering.set(nil)
		p.setbacks.end("Delivering to Langfuse again.")
	case p.sending.Err() != nil: // The shutdown has cut the request off.
	default:
		level := zap.WarnLevel
		if setback.Outcome == client.OutcomeRejected {
			level = zap.ErrorLevel
		}
		p.delivering.set(setback.Err)
		p.setbacks.log(level, message, setback.Err)
	}
}

// pause waits between two attempts. A shutdown shortens the backoff, but not
// the wait that the server asked for.
func (p *project) pause(ctx context.Context, delay, retryAfter time.Duration) error {
	began := time.Now()
	timer := time.NewTimer(delay)
	defer timer.Stop()
	for shutdown := p.running.Done(); ; shutdown = nil {
		select {
		case <-timer.C:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-shutdown:
			if p.onDisk() {
				return errShutdown
			}
			timer.Reset(max(min(delay, drainInterval), retryAfter) - time.Since(began))
		}
	}
}
