// Demo plays recorded traces to the built collector and shows what comes out.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/show"
)

const config = "collector.yaml"

func main() {
	live := flag.Bool("live", false, "keep the collector up, and replay recordings for its console")
	flag.Parse()
	demo := run
	if *live {
		demo = runLive
	}
	// SIGPIPE too, so that `make demo | head` still stops the collector.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	err := demo(ctx, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, w io.Writer) error {
	recordings, err := recording.All()
	if err != nil {
		return err
	}
	recordings = slices.DeleteFunc(recordings, func(r recording.Recording) bool { return !r.Exact() })

	fmt.Fprintf(w, "\nStarting the collector with configs/%s on free ports, and sending it %d recordings\n", config, len(recordings))
	fmt.Fprintln(w, "of real instrumentation libraries. CANARY_ marks the content in them.")
	metrics, output, err := play(ctx, recordings)
	if err != nil {
		return err
	}

	before, after, err := shownSpan(recordings, output)
	if err != nil {
		return err
	}
	printSpans(w, before, after)

	var recorded harness.Usage
	for _, r := range recordings {
		recorded = recorded.Plus(r.Truth.Usage)
	}
	if err := printUsage(w, metrics, recorded); err != nil {
		return err
	}
	printSpend(w, metrics)
	fmt.Fprintln(w, "\nThe collector has stopped. `make demo-live` keeps it up, to show its console.")
	fmt.Fprintln(w, "`make run` starts it for your application: see docs/connecting.md.")
	return nil
}

// play runs a collector for as long as it takes to process the recordings.
func play(ctx context.Context, recordings []recording.Recording) (harness.Metrics, harness.Output, error) {
	collector, err := harness.Start(ctx, harness.Settings{Config: config, Overlays: []string{show.ExamplePrices}})
	if err != nil {
		return harness.Metrics{}, harness.Output{}, err
	}
	defer collector.Close()

	for _, r := range recordings {
		if err := r.Play(ctx, collector); err != nil {
			return harness.Metrics{}, harness.Output{}, err
		}
	}
	metrics, err := collector.SettledSpend(ctx)
	if err != nil {
		return harness.Metrics{}, harness.Output{}, err
	}
	if err := collector.Stop(); err != nil {
		return harness.Metrics{}, harness.Output{}, err
	}
	output, err := collector.Output()
	return metrics, output, err
}
