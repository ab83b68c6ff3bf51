package genaiprocessor

import (
	"context"
	"fmt"
	"sync/atomic"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
)

// telemetry turns a request's tally into self-metrics.
type telemetry struct {
	*metadata.TelemetryBuilder
	logger *zap.Logger
	// The labels of each position in a tally, built once.
	dialects, classes, faults, detectors, rings [][]metric.AddOption
	// warned holds the faults that have been logged: once each is enough.
	warned       [len(tally.Counts{}.Malformed)]atomic.Bool
	warnedOfRule atomic.Bool
	uncounted    uncountedSenders
}

func newTelemetry(set component.TelemetrySettings, index *lookup.Lookup, detectors []string) (*telemetry, error) {
	builder, err := metadata.NewTelemetryBuilder(set)
	if err != nil {
		return nil, fmt.Errorf("creating self-metrics: %w", err)
	}
	t := &telemetry{TelemetryBuilder: builder, logger: set.Logger}
	t.dialects = labels("dialect", len(index.Dialects()), func(i int) string { return index.Dialects()[i].Name })
	t.classes = labels("class", policy.ClassCount, func(i int) string { return policy.Class(i).String() })
	t.faults = labels("fault", len(t.warned), func(i int) string { return tally.Fault(i).String() })
	t.detectors = labels("detector", len(detectors), func(i int) string { return detectors[i] })
	t.rings = labels("ring", 2, func(i int) string { return [...]string{"shape", "nearby"}[i] })
	return t, nil
}

func labels(key string, count int, name func(int) string) [][]metric.AddOption {
	options := make([][]metric.AddOption, count)
	for i := range options {
		options[i] = []metric.AddOption{metric.WithAttributeSet(attribute.NewSet(attribute.String(key, name(i))))}
	}
	return options
}

func (t *telemetry) report(ctx context.Context, counts *tally.Counts, records metric.Int64Counter) {
	add(ctx, records, counts.Records[:], t.dialects)
	add(ctx, t.ProcessorGenAiRemovedValues, counts.Removed[:], t.classes)
	add(ctx, t.ProcessorGenAiRemovedSize, counts.RemovedBytes[:], t.classes)
	add(ctx, t.ProcessorGenAiMalformedValues, counts.Malformed[:], t.faults)
	add(ctx, t.ProcessorGenAiRedactions, counts.Redactions, t.detectors)
	add(ctx, t.ProcessorGenAiUnmigratedRecords, []int64{counts.Shaped, counts.Nearby}, t.rings)
	if counts.MergedPoints > 0 {
		t.ProcessorGenAiMergedPoints.Add(ctx, counts.MergedPoints)
	}
	if counts.Truncated > 0 {
		t.ProcessorGenAiTruncatedValues.Add(ctx, counts.Truncated)
	}
	for fault, count := range counts.Malformed {
		if count > 0 && !t.warned[fault].Swap(true) {
			t.logger.Warn("A value is malformed. Its record goes on, gated. Further ones are only counted, in otelcol_processor_gen_ai_malformed_values.",
				zap.Stringer("fault", tally.Fault(fault)))
		}
	}
}

func (t *telemetry) ruleFailed(ctx context.Context, position int) {
	t.ProcessorGenAiRuleErrors.Add(ctx, 1)
	if !t.warnedOfRule.Swap(true) {
		t.logger.Warn("A rule's condition failed on a record, whose content is removed. Check it for values of another type or missing keys. "+
			"Further failures are only counted, in otelcol_processor_gen_ai_rule_errors.", zap.Int("rule", position))
	}
}

func add(ctx context.Context, counter metric.Int64Counter, counts []int64, labels [][]metric.AddOption) {
	for i, count := range counts {
		if count > 0 {
			counter.Add(ctx, count, labels[i]...)
		}
	}
}
