package main

import (
	"fmt"
	"io"
	"slices"
)

// printTable writes Markdown whose columns also line up in a terminal.
func printTable(w io.Writer, groups []*group) {
	const line = "| %-19s | %-18s | %11s | %6s | %6s | %9s | %6s | %8s |\n"
	fmt.Fprintf(w, line, "Group", "Case", "CPU µs/span", "× CPU", "Spread", "Spans/s", "× rate", "Peak MiB")
	fmt.Fprintf(w, line, "---", "---", "--:", "--:", "--:", "--:", "--:", "--:")
	number := func(decimals int, value float64) string { return fmt.Sprintf("%.*f", decimals, value) }
	for _, g := range groups {
		baseline, _ := summarise(g.rows[0].samples)
		for _, r := range g.rows {
			s, spread := summarise(r.samples)
			fmt.Fprintf(w, line, g.name, r.name,
				number(2, s.microsPerSpan), number(2, s.microsPerSpan/baseline.microsPerSpan), number(0, 100*spread)+"%",
				number(0, s.spansPerSecond), number(2, s.spansPerSecond/baseline.spansPerSecond), number(0, s.peakMiB))
		}
	}
	fmt.Fprintln(w)
	for _, g := range groups {
		fmt.Fprintf(w, "%s: %d spans a request, %d bytes a span\n", g.name, g.workload.Spans, len(g.workload.Template())/g.workload.Spans)
	}
}

// summarise returns the median of each figure, and the range of the CPU figure as a share of its median.
func summarise(samples []sample) (medians sample, spread float64) {
	var cpu, rate, peak []float64
	for _, s := range samples {
		cpu, rate, peak = append(cpu, s.microsPerSpan), append(rate, s.spansPerSecond), append(peak, s.peakMiB)
	}
	medians = sample{median(cpu), median(rate), median(peak)}
	return medians, (slices.Max(cpu) - slices.Min(cpu)) / medians.microsPerSpan
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
