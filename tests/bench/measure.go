package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

const (
	fixedHeap = "GOMEMLIMIT=384MiB"
	// filledMiB is the resident memory of a process that is about to reach that limit.
	filledMiB   = 370
	fillTimeout = time.Minute
	turnLength  = 150 * time.Millisecond
)

type sample struct {
	microsPerSpan, spansPerSecond, peakMiB float64
}

// measure adds one sample to each row. The rows take short turns, so that all
// feel it alike when the machine's speed drifts.
func (g *group) measure(ctx context.Context) (err error) {
	if g.workload.Spans == 0 {
		if g.workload, err = g.makeWorkload(ctx); err != nil {
			return fmt.Errorf("making the spans of %s: %w", g.name, err)
		}
	}
	runners := make([]runner, len(g.rows))
	defer func() {
		for _, r := range runners {
			if r.collector != nil {
				r.collector.Close()
			}
		}
	}()
	each := func(step func(*runner, context.Context) error) {
		for i := 0; i < len(runners) && err == nil; i++ {
			if err = step(&runners[i], ctx); err != nil {
				err = fmt.Errorf("%s/%s: %w", g.name, g.rows[i].name, err)
			}
		}
	}
	for i, r := range g.rows {
		runners[i] = runner{row: r, group: g}
	}
	each((*runner).start)
	for range g.turns() {
		each((*runner).takeTurn)
	}
	each((*runner).finish)
	return err
}

// turns is one where queues fill: waiting for them to drain would distort short turns.
func (g *group) turns() int {
	if g.queues {
		return 1
	}
	return max(int(*duration/turnLength), 1)
}

// runner takes one sample of a row.
type runner struct {
	*row
	group     *group
	collector *load.Process
	sender    *load.Sender

	cpuBefore      time.Duration
	requestsBefore int64
	elapsed        time.Duration
}

func (r *runner) start(ctx context.Context) (err error) {
	if r.collector, err = r.command.Start(ctx); err != nil {
		return err
	}
	r.sender = &load.Sender{Address: r.collector.HTTP, Workload: r.group.workload}
	// The first touch of a page costs more than the work on it, so the heap is filled before the warm-up.
	if slices.Contains(r.command.Env, fixedHeap) {
		if err = fillHeap(ctx, r.collector, r.sender); err != nil {
			return err
		}
	}
	if err = r.sender.Run(ctx, r.senders, load.For(*warmUp)); err != nil {
		return err
	}
	r.requestsBefore = r.sender.Acknowledged()
	r.cpuBefore, err = r.drainedCPU(ctx)
	return err
}

func (r *runner) takeTurn(ctx context.Context) error {
	began := time.Now()
	err := r.sender.Run(ctx, r.senders, load.For(*duration/time.Duration(r.group.turns())))
	if err == nil && r.group.queues {
		err = r.collector.Drain(ctx)
	}
	r.elapsed += time.Since(began)
	return err
}

func (r *runner) finish(ctx context.Context) error {
	cpu, err := r.drainedCPU(ctx)
	if err != nil {
		return err
	}
	spans := float64(r.sender.Acknowledged()-r.requestsBefore) * float64(r.group.workload.Spans)
	if r.sender.Refusals() > 0 {
		return fmt.Errorf("%d requests were refused, which spoils the measurement", r.sender.Refusals())
	}
	if spans == 0 || cpu == r.cpuBefore {
		return errors.New("-duration is too short to measure")
	}
	peak, err := r.collector.PeakMiB()
	r.samples = append(r.samples, sample{float64((cpu - r.cpuBefore).Microseconds()) / spans, spans / r.elapsed.Seconds(), peak})
	return err
}

// drainedCPU leaves no queued work outside the measurement.
func (r *runner) drainedCPU(ctx context.Context) (time.Duration, error) {
	if err := r.collector.Drain(ctx); err != nil {
		return 0, err
	}
	return r.collector.CPU(ctx)
}

func fillHeap(ctx context.Context, collector *load.Process, sender *load.Sender) error {
	for began := time.Now(); time.Since(began) < fillTimeout; {
		if err := sender.Run(ctx, 2, load.For(100*time.Millisecond)); err != nil {
			return err
		}
		if peak, err := collector.PeakMiB(); err != nil || peak >= filledMiB {
			return err
		}
	}
	return fmt.Errorf("the heap did not fill within %s", fillTimeout)
}
