// Command memory shows whether the shipped Langfuse pipeline, with its default
// limits, stays small and flat under traces that never end.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"regexp"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

// maxGrowth allows for where the garbage collector's cycles happen to fall.
const maxGrowth = 1.1

var (
	binary   = flag.String("binary", harness.Path("bin", "otelcol-genai"), "the collector")
	rows     = flag.String("rows", "", "run only the rows that match this regular expression")
	scale    = flag.Float64("scale", 1, "multiplies the number of spans")
	profiles = flag.String("profiles", "", "write each row's final heap profile to this directory")
)

// shape is a load that is sent in two equal halves.
type shape struct {
	name         string
	workload     func() (load.Workload, error)
	spansPerHalf float64
	limitMiB     float64
}

var shapes = []shape{
	{"rootless traces", load.Rootless, 600_000, 300},
	{"one trace", load.OneTrace, 500_000, 300},
	// The ledgers are at their fullest here: nearly every span id that they hold is a call.
	{"rootless runs", load.RootlessRuns, 600_000, 420},
}

// hold is a setting of inherit. The limits of shapes allow for the processor's default room.
type hold struct {
	name     string
	env      []string
	extraMiB float64
}

var holds = []hold{
	{"no wait", []string{"OTELCOL_INHERIT_WAIT=0s"}, 0},
	{"wait in 16 MiB", []string{"OTELCOL_INHERIT_MAX_BYTES=16777216"}, 0},
	// The garbage collector lets the heap double.
	{"wait as shipped", nil, 2 * (128 - 16)},
}

func main() { load.Main("memory", run) }

func run(ctx context.Context) error {
	chosen, err := regexp.Compile(*rows)
	if err != nil {
		return err
	}
	sink := load.NewSink()
	defer sink.Close()

	fmt.Println("| Load | Spans per half | Peak MiB, first half | Peak MiB, second half | Verdict |\n|---|--:|--:|--:|---|")
	var ran, missed int
	for _, s := range shapes {
		for _, h := range holds {
			name := s.name + ", " + h.name
			if !chosen.MatchString(name) {
				continue
			}
			peaks, err := measure(ctx, name, s, load.Shipped(*binary, sink.URL).WithEnv(h.env...))
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			verdict := "ok"
			if faults := judge(peaks, s.limitMiB+h.extraMiB); len(faults) > 0 {
				verdict = strings.Join(faults, ", ")
				missed++
			}
			ran++
			fmt.Printf("| %s | %.0f | %.0f | %.0f | %s |\n", name, s.spansPerHalf**scale, peaks[0], peaks[1], verdict)
		}
	}
	switch {
	case ran == 0:
		return errors.New("no row matches -rows")
	case missed > 0:
		return fmt.Errorf("%d of %d rows miss the target; -profiles shows what holds the memory", missed, ran)
	}
	return nil
}

func judge(peaks [2]float64, limitMiB float64) (faults []string) {
	if max(peaks[0], peaks[1]) >= limitMiB {
		faults = append(faults, fmt.Sprintf("over %.0f MiB", limitMiB))
	}
	if peaks[1] > maxGrowth*peaks[0] {
		faults = append(faults, "not flat")
	}
	return faults
}

func measure(ctx context.Context, name string, s shape, command load.Command) (peaks [2]float64, err error) {
	workload, err := s.workload()
	if err != nil {
		return peaks, err
	}
	if *profiles != "" {
		command = command.WithYAML(withPprof)
	}
	collector, err := command.Start(ctx)
	if err != nil {
		return peaks, err
	}
	defer collector.Close()

	sender := &load.Sender{Address: collector.HTTP, Workload: workload}
	for half := range peaks {
		goal := int64(float64(half+1) * s.spansPerHalf * *scale)
		if err = sender.Run(ctx, 1, func() bool { return sender.Acknowledged()*int64(workload.Spans) < goal }); err != nil {
			return peaks, err
		}
		if err = collector.Drain(ctx); err != nil {
			return peaks, err
		}
		if peaks[half], err = collector.PeakMiB(); err != nil {
			return peaks, err
		}
	}
	if *profiles != "" {
		err = saveHeap(ctx, collector.Pprof, *profiles, name)
	}
	return peaks, err
}
