package langfuseexporter

import (
	"context"

	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

// telemetry records the exporter's own metrics.
type telemetry struct {
	metrics *metadata.TelemetryBuilder
	id      attribute.KeyValue
}

func newTelemetry(set exporter.Settings) (*telemetry, error) {
	metrics, err := metadata.NewTelemetryBuilder(set.TelemetrySettings)
	if err != nil {
		return nil, err
	}
	return &telemetry{metrics: metrics, id: attribute.String("exporter", set.ID.String())}, nil
}

func (t *telemetry) request(ctx context.Context, outcome client.Outcome) {
	t.add(ctx, t.metrics.ExporterLangfuseRequests, 1, attribute.String("outcome", string(outcome)))
}

func (t *telemetry) add(ctx context.Context, counter metric.Int64Counter, n int, labels ...attribute.KeyValue) {
	if n > 0 {
		counter.Add(ctx, int64(n), metric.WithAttributes(append(labels, t.id)...))
	}
}
