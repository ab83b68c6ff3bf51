package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

const maxWarmUps = 12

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
	// The first touch of a page costs more than the work on it, so the heap has to stop growing first.
	var cpuBefore time.Duration
	var warmMiB float64
	for range maxWarmUps {
		if cpuBefore, err = cpuAfter(*warmUp); err != nil {
			return sample{}, err
		}
		before := warmMiB
		if warmMiB, err = collector.PeakMiB(); err != nil {
			return sample{}, err
		}
		if warmMiB < 1.02*before {
			break
		}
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
	return sample{float64((cpu - cpuBefore).Microseconds()) / spans, spans / elapsed.Seconds(), max(peak, warmMiB)}, err
}
