package audit

import (
	"cmp"
	"slices"

	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector"
)

// spend adds up the deltas of the spend counters, which have their own names for models.
type spend map[modelID]report.Spend

func (s spend) add(name string, point pmetric.NumberDataPoint) {
	if name != semconv.MetricSpendCost && name != semconv.MetricUnpricedTokens {
		return
	}
	labels := point.Attributes()
	id := modelID{genaispan.TextOf(labels, semconv.ProviderName), genaispan.TextOf(labels, semconv.RequestModel)}
	row := s[id]
	row.Provider, row.Model = id.provider, id.model
	if name == semconv.MetricUnpricedTokens {
		row.UnpricedTokens += point.IntValue()
	} else {
		row.Cost, row.HasCost = row.Cost+point.DoubleValue(), true
	}
	if genaispan.TextOf(labels, semconv.CostSource) == semconv.CostSourceStated {
		row.StatedCost += point.DoubleValue()
	}
	s[id] = row
}

// sorted is empty without prices.
func (s spend) sorted(cfg toolspanconnector.SpendConfig) []report.Spend {
	rows := make([]report.Spend, 0, len(s))
	if cfg.PricesFile == "" && len(cfg.Prices) == 0 {
		return rows
	}
	for _, row := range s {
		rows = append(rows, row)
	}
	slices.SortFunc(rows, func(a, b report.Spend) int {
		return cmp.Or(cmp.Compare(a.Provider, b.Provider), cmp.Compare(a.Model, b.Model))
	})
	return rows
}
