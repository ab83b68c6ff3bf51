package main

import (
	"cmp"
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
		for _, r := range g.rows {
			s, multiples := medians(r.samples), multiplesOf(r.samples, g.rows[0].samples)
			times := medians(multiples)
			fmt.Fprintf(w, line, g.name, r.name,
				number(2, s.microsPerSpan), number(2, times.microsPerSpan), number(0, 100*spread(multiples))+"%",
				number(0, s.spansPerSecond), number(2, times.spansPerSecond), number(0, s.peakMiB))
		}
	}
	fmt.Fprintln(w)
	for _, g := range groups {
		fmt.Fprintf(w, "%s: %d spans a request, %d bytes a span\n", g.name, g.workload.Spans, len(g.workload.Template())/g.workload.Spans)
	}
}

// multiplesOf divides each round's sample by the baseline's of the same round.
func multiplesOf(samples, baseline []sample) []sample {
	multiples := make([]sample, len(samples))
	for i, s := range samples {
		multiples[i] = sample{microsPerSpan: s.microsPerSpan / baseline[i].microsPerSpan, spansPerSecond: s.spansPerSecond / baseline[i].spansPerSecond}
	}
	return multiples
}

func medians(samples []sample) sample {
	var cpu, rate, peak []float64
	for _, s := range samples {
		cpu, rate, peak = append(cpu, s.microsPerSpan), append(rate, s.spansPerSecond), append(peak, s.peakMiB)
	}
	return sample{median(cpu), median(rate), median(peak)}
}

// spread returns the range of the CPU figure as a share of its median.
func spread(samples []sample) float64 {
	byCPU := func(a, b sample) int { return cmp.Compare(a.microsPerSpan, b.microsPerSpan) }
	return (slices.MaxFunc(samples, byCPU).microsPerSpan - slices.MinFunc(samples, byCPU).microsPerSpan) / medians(samples).microsPerSpan
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
