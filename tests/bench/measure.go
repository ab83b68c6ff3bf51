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
)

type sample struct {
	microsPerSpan, spansPerSecond, peakMiB float64
}

// measure adds one sample to each row.
func (g *group) measure(ctx context.Context) (err error) {
	if g.workload.Spans == 0 {
		if g.workload, err = g.makeWorkload(ctx); err != nil {
			return fmt.Errorf("making the spans of %s: %w", g.name, err)
		}
	}
	for _, r := range g.rows {
		s, err := r.measure(ctx, g.workload)
		if err != nil {
			return fmt.Errorf("%s/%s: %w", g.name, r.name, err)
		}
		r.samples = append(r.samples, s)
	}
	return nil
}

func (r *row) measure(ctx context.Context, workload load.Workload) (sample, error) {
	collector, err := r.command.Start(ctx)
	if err != nil {
		return sample{}, err
	}
	defer collector.Close()

	sender := &load.Sender{Address: collector.HTTP, Workload: workload}
	// cpuAfter drains the queues too, so that no work is left outside the measurement.
	cpuAfter := func(d time.Duration) (time.Duration, error) {
		if err := sender.Run(ctx, r.senders, load.For(d)); err != nil {
			return 0, err
		}
		if err := collector.Drain(ctx); err != nil {
			return 0, err
		}
		return collector.CPU(ctx)
	}
	// The first touch of a page costs more than the work on it, so the heap is filled before the warm-up.
	if slices.Contains(r.command.Env, fixedHeap) {
		if err = fillHeap(ctx, collector, sender); err != nil {
			return sample{}, err
		}
	}
	cpuBefore, err := cpuAfter(*warmUp)
	if err != nil {
		return sample{}, err
	}
	requestsBefore, start := sender.Acknowledged(), time.Now()
	cpu, err := cpuAfter(*duration)
	if err != nil {
		return sample{}, err
	}
	elapsed, spans := time.Since(start), float64(sender.Acknowledged()-requestsBefore)*float64(workload.Spans)
	if sender.Refusals() > 0 {
		return sample{}, fmt.Errorf("%d requests were refused, which spoils the measurement", sender.Refusals())
	}
	if spans == 0 || cpu == cpuBefore {
		return sample{}, errors.New("-duration is too short to measure")
	}
	peak, err := collector.PeakMiB()
	return sample{float64((cpu - cpuBefore).Microseconds()) / spans, spans / elapsed.Seconds(), peak}, err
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
