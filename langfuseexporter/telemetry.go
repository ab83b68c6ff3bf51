package langfuseexporter

import (
	"context"
	"sync"

	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

// telemetry records the exporter's own metrics.
type telemetry struct {
	metrics *metadata.TelemetryBuilder
	id      attribute.KeyValue
	logger  *zap.Logger
	// Faults of the input are counted each time, and logged once.
	warnMissingID, warnUnrouted, warnEvicted sync.Once
}

func newTelemetry(set exporter.Settings) (*telemetry, error) {
	metrics, err := metadata.NewTelemetryBuilder(set.TelemetrySettings)
	if err != nil {
		return nil, err
	}
	return &telemetry{metrics: metrics, id: attribute.String("exporter", set.ID.String()), logger: set.Logger}, nil
}

func (t *telemetry) mapped(ctx context.Context, stats mapping.Stats) {
	m := t.metrics
	t.add(ctx, m.ExporterLangfuseDroppedSpans, stats.MissingID, attribute.String("reason", "missing_id"))
	t.add(ctx, m.ExporterLangfuseDroppedSpans, stats.Superseded, attribute.String("reason", "superseded"))
	t.add(ctx, m.ExporterLangfuseDroppedSpans, stats.NotGenAI, attribute.String("reason", "not_gen_ai"))
	t.add(ctx, m.ExporterLangfuseDroppedSpans, stats.Unrouted, attribute.String("reason", "no_project"))
	t.add(ctx, m.ExporterLangfuseDroppedScores, stats.IncompleteScores, attribute.String("reason", "incomplete"))
	t.add(ctx, m.ExporterLangfuseDroppedScores, stats.UnattachedScores, attribute.String("reason", "no_target"))
	t.add(ctx, m.ExporterLangfuseDroppedScores, stats.UnroutedScores, attribute.String("reason", "no_project"))
	t.add(ctx, m.ExporterLangfuseMalformedValues, stats.MalformedContent, attribute.String("field", "content"))
	t.add(ctx, m.ExporterLangfuseMalformedValues, stats.MalformedAttributes, attribute.String("field", "attribute"))
	t.add(ctx, m.ExporterLangfuseRepeatedCalls, stats.RepeatedCalls)
	t.add(ctx, m.ExporterLangfuseTrimmedSpans, stats.Trimmed)
	if stats.Unrouted+stats.UnroutedScores > 0 {
		t.warnUnrouted.Do(func() {
			t.logger.Warn("Dropping data that matches no project: check routing_attribute, or set the top-level keys as a default. Further drops are only counted.")
		})
	}
	if stats.MissingID > 0 {
		t.warnMissingID.Do(func() {
			t.logger.Warn("Dropping spans without a trace id or span id. Further ones are only counted.")
		})
	}
}

func (t *telemetry) evicted(lost ledger.Losses) {
	t.add(context.Background(), t.metrics.ExporterLangfuseEvictedTraces, lost.Traces)
	t.warnEvicted.Do(func() {
		t.logger.Warn("Forgetting the oldest traces for lack of room: a late duplicate of their calls would be billed. Further ones are only counted.")
	})
}

func (t *telemetry) unreadable(ctx context.Context, records int) {
	if records > 0 {
		t.add(ctx, t.metrics.ExporterLangfuseDroppedSpans, records, attribute.String("reason", "unknown_form"))
		t.logger.Error("Dropping queued records that this release cannot read. Was the queue written by a later one?", zap.Int("records", records))
	}
}

func (t *telemetry) request(ctx context.Context, outcome client.Outcome) {
	t.add(ctx, t.metrics.ExporterLangfuseRequests, 1, attribute.String("outcome", string(outcome)))
}

func (t *telemetry) repeated(ctx context.Context, records int) {
	t.add(ctx, t.metrics.ExporterLangfuseSkippedRepeats, records)
}

func (t *telemetry) trimmed(ctx context.Context) {
	t.add(ctx, t.metrics.ExporterLangfuseTrimmedSpans, 1)
}

func (t *telemetry) undelivered(ctx context.Context, records int, reason string) {
	t.add(ctx, t.metrics.ExporterLangfuseDroppedSpans, records, attribute.String("reason", reason))
}

func (t *telemetry) add(ctx context.Context, counter metric.Int64Counter, n int, labels ...attribute.KeyValue) {
	if n > 0 {
		counter.Add(ctx, int64(n), metric.WithAttributes(t.id), metric.WithAttributes(labels...))
	}
}
