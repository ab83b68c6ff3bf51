package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// printUsage prints calls and tokens by model, and fails unless they add up to what was recorded.
func printUsage(w io.Writer, metrics harness.Metrics, recorded harness.Usage) error {
	const format = "    %-28s %6v %7v %13v %14v\n"
	row := func(name string, u harness.Usage) {
		fmt.Fprintf(w, format, name, u.Calls, u.FailedCalls, u.InputTokens, u.OutputTokens)
	}

	fmt.Fprint(w, "\nCalls and tokens by model, read back from the Prometheus endpoint\n\n")
	fmt.Fprintf(w, format, "MODEL", "CALLS", "FAILED", "INPUT TOKENS", "OUTPUT TOKENS")
	byModel := metrics.UsageByModel()
	for _, name := range slices.Sorted(maps.Keys(byModel)) {
		row(cmp.Or(name, "(not reported)"), byModel[name])
	}
	fmt.Fprintln(w)
	row("Total", metrics.Usage())
	row("In the recordings", recorded)

	if metrics.Usage() != recorded {
		return fmt.Errorf("the metrics count %+v, but the recordings hold %+v", metrics.Usage(), recorded)
	}
	return nil
}
