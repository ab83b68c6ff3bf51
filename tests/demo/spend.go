package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func printSpend(w io.Writer, metrics harness.Metrics) {
	const format, model = "    %-28s %9v %11v %16v\n", "gen_ai_request_model"
	fmt.Fprint(w, "\nCost at EXAMPLE prices, which are made up. docs/spend.md says where to get real ones.\n\n")
	fmt.Fprintf(w, format, "MODEL", "TOKENS", "US DOLLARS", "UNPRICED TOKENS")
	tokens, costs, unpriced := metrics.SumBy(harness.SpendTokens, model), metrics.SumBy(harness.SpendCost, model), metrics.SumBy(harness.UnpricedTokens, model)
	for _, name := range slices.Sorted(maps.Keys(tokens)) {
		dollars := "-"
		if cost, priced := costs[name]; priced {
			dollars = fmt.Sprintf("%.4f", cost)
		}
		fmt.Fprintf(w, format, cmp.Or(name, "(not reported)"), int64(tokens[name]), dollars, int64(unpriced[name]))
	}
	fmt.Fprintln(w)
	fmt.Fprintf(w, format, "Total", int64(metrics.Sum(harness.SpendTokens, nil)),
		fmt.Sprintf("%.4f", metrics.Sum(harness.SpendCost, nil)), int64(metrics.Sum(harness.UnpricedTokens, nil)))
}
