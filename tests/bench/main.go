// Command bench compares the CPU that whole collector processes spend on a
// span. docs/performance.md has the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

var (
	binary   = flag.String("binary", harness.Path("bin", "otelcol-genai"), "the collector")
	stock    = flag.String("stock", harness.Path(".tools", "otelcol-stock"), "the stock peer")
	rows     = flag.String("rows", "", "run only the rows whose `group/case` matches this regular expression, and their baselines")
	rounds   = flag.Int("rounds", 3, "measurements of each row")
	warmUp   = flag.Duration("warm-up", 500*time.Millisecond, "load before each measurement, once the heap is full")
	duration = flag.Duration("duration", 1500*time.Millisecond, "length of each measurement")
)

func main() { load.Main("bench", run) }

func run(ctx context.Context) error {
	chosen, err := regexp.Compile(*rows)
	if err != nil {
		return err
	}
	if *rounds < 1 || *duration <= 0 {
		return errors.New("-rounds and -duration must be positive")
	}
	sink := load.NewSink()
	defer sink.Close()

	groups := choose(allGroups(sink.URL), chosen)
	if len(groups) == 0 {
		return errors.New("no row matches -rows")
	}
	// Rounds are the outer loop, so that a busy moment spoils one sample of a row at most.
	for round := range *rounds {
		fmt.Fprintf(os.Stderr, "Round %d of %d\n", round+1, *rounds)
		for _, g := range groups {
			if err := g.measure(ctx); err != nil {
				return err
			}
		}
	}
	fmt.Printf("%s/%s, %d cores, %s; medians of %d rounds of %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), *rounds, *duration)
	printTable(os.Stdout, groups)
	return nil
}

// choose keeps the matching rows, and the baseline of each group that has one.
func choose(groups []*group, pattern *regexp.Regexp) (chosen []*group) {
	for _, g := range groups {
		baseline := g.rows[0]
		unwanted := func(r *row) bool { return !pattern.MatchString(g.name + "/" + r.name) }
		g.rows = slices.DeleteFunc(g.rows, func(r *row) bool { return r != baseline && unwanted(r) })
		if len(g.rows) > 1 || !unwanted(baseline) {
			chosen = append(chosen, g)
		}
	}
	return chosen
}
