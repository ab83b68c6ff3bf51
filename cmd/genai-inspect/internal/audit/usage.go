package audit

import (
	"cmp"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// usage adds up the connector's deltas. The connector flushes one at a time,
// and the totals are read after it has stopped.
type usage struct {
	models    map[modelID]*report.Model
	toolCalls int64
	spend     spend
}

type modelID struct{ provider, model string }

func newUsage() *usage { return &usage{models: map[modelID]*report.Model{}, spend: spend{}} }

func (u *usage) add(metrics pmetric.Metrics) {
	for _, resource := range metrics.ResourceMetrics().All() {
		for _, scope := range resource.ScopeMetrics().All() {
			for _, metric := range scope.Metrics().All() {
				switch metric.Type() {
				case pmetric.MetricTypeHistogram:
					for _, point := range metric.Histogram().DataPoints().All() {
						u.addHistogram(metric.Name(), point)
					}
				case pmetric.MetricTypeSum:
					for _, point := range metric.Sum().DataPoints().All() {
						u.addSum(metric.Name(), point)
						u.spend.add(metric.Name(), point)
					}
				}
			}
		}
	}
}

func (u *usage) addHistogram(name string, point pmetric.HistogramDataPoint) {
	labels := point.Attributes()
	switch name {
	case semconv.MetricToolDuration:
		u.toolCalls += int64(point.Count())
	case semconv.MetricOperationDuration:
		if !semconv.KindOf(genaispan.TextOf(labels, semconv.OperationName)).IsModelCall() {
			return
		}
		model := u.modelOf(labels)
		model.Calls += int64(point.Count())
		if genaispan.TextOf(labels, semconv.ErrorType) != "" {
			model.FailedCalls += int64(point.Count())
		}
	case semconv.LegacyMetricTokenUsage:
		switch genaispan.TextOf(labels, semconv.LegacyTokenType) {
		case semconv.TokenTypeInput:
			u.modelOf(labels).InputTokens += int64(point.Sum())
		case semconv.TokenTypeOutput:
			u.modelOf(labels).OutputTokens += int64(point.Sum())
		}
	}
}

func (u *usage) addSum(name string, point pmetric.NumberDataPoint) {
	tokens := cmp.Or(point.IntValue(), int64(point.DoubleValue()))
	switch name {
	case semconv.MetricUsageCacheRead:
		u.modelOf(point.Attributes()).CacheReadTokens += tokens
	case semconv.MetricUsageCacheWrite:
		u.modelOf(point.Attributes()).CacheWriteTokens += tokens
	case semconv.MetricUsageReasoning:
		u.modelOf(point.Attributes()).ReasoningTokens += tokens
	}
}

// modelOf prefers the model that was asked for, which a failed call has too.
func (u *usage) modelOf(labels pcommon.Map) *report.Model {
	id := modelID{
		provider: genaispan.TextOf(labels, semconv.ProviderName),
		model:    cmp.Or(genaispan.TextOf(labels, semconv.RequestModel), genaispan.TextOf(labels, semconv.ResponseModel)),
	}
	if u.models[id] == nil {
		u.models[id] = &report.Model{Provider: id.provider, Model: id.model}
	}
	return u.models[id]
}

func (u *usage) sorted() []report.Model {
	models := make([]report.Model, 0, len(u.models))
	for _, model := range u.models {
		models = append(models, *model)
	}
	slices.SortFunc(models, func(a, b report.Model) int {
		return cmp.Or(cmp.Compare(a.Provider, b.Provider), cmp.Compare(a.Model, b.Model))
	})
	return models
}
