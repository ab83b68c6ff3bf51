package audit

import (
	"context"
	"maps"
	"slices"
	"strings"

	"go.opentelemetry.io/otel/attribute"
	sdkmetric "go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
)

// counters holds the components' self-metrics, by their names in metadata.yaml.
type counters map[string][]metricdata.DataPoint[int64]

func collect(ctx context.Context, reader *sdkmetric.ManualReader) (counters, error) {
	var collected metricdata.ResourceMetrics
	if err := reader.Collect(ctx, &collected); err != nil {
		return nil, err
	}
	c := counters{}
	for _, scope := range collected.ScopeMetrics {
		for _, metric := range scope.Metrics {
			if sum, isSum := metric.Data.(metricdata.Sum[int64]); isSum {
				name := strings.TrimPrefix(metric.Name, "otelcol_")
				c[name] = append(c[name], sum.DataPoints...)
			}
		}
	}
	return c, nil
}

func (c counters) by(label attribute.Key, name string) map[string]int64 {
	totals := map[string]int64{}
	for _, point := range c[name] {
		value, _ := point.Attributes.Value(label)
		totals[value.AsString()] += point.Value
	}
	return totals
}

// rows makes a row for each label value in any of the totals, in order.
func rows[T any](row func(label string) T, totals ...map[string]int64) []T {
	labels := map[string]int64{}
	for _, total := range totals {
		maps.Copy(labels, total)
	}
	made := make([]T, 0, len(labels))
	for _, label := range slices.Sorted(maps.Keys(labels)) {
		made = append(made, row(label))
	}
	return made
}

func (c counters) dialects() []report.Dialect {
	spans, logs := c.by("dialect", "processor_gen_ai_spans"), c.by("dialect", "processor_gen_ai_log_records")
	return rows(func(dialect string) report.Dialect {
		return report.Dialect{Dialect: dialect, Spans: spans[dialect], LogRecords: logs[dialect]}
	}, spans, logs)
}

func (c counters) removals() []report.Removal {
	values, bytes := c.by("class", "processor_gen_ai_removed_values"), c.by("class", "processor_gen_ai_removed_size")
	return rows(func(class string) report.Removal {
		return report.Removal{Class: class, Values: values[class], Bytes: bytes[class]}
	}, values, bytes)
}

func (c counters) redactions() []report.Redaction {
	matches := c.by("detector", "processor_gen_ai_redactions")
	return rows(func(detector string) report.Redaction {
		return report.Redaction{Detector: detector, Matches: matches[detector]}
	}, matches)
}

func (c counters) malformed() []report.Malformed {
	values := c.by("fault", "processor_gen_ai_malformed_values")
	return rows(func(fault string) report.Malformed {
		return report.Malformed{Fault: fault, Values: values[fault]}
	}, values)
}

func (c counters) evicted() bool {
	return slices.ContainsFunc(c["connector_tool_span_evicted_traces"], func(point metricdata.DataPoint[int64]) bool { return point.Value > 0 })
}
