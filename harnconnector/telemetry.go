package harnconnector

import (
	"context"
	"sync"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/logline"
	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/once"
)

var faults = [logline.FaultCount]struct{ reason, advice string }{
	logline.FaultSyntax:     {"syntax", "Its JSON is malformed, cut off or spread over several lines. If the line is long, raise the receiver's max_log_size."},
	logline.FaultTooComplex: {"too_complex", "Its JSON is nested too deeply or has too many values."},
	logline.FaultIncomplete: {"incomplete", "It lacks attributes.args_hash or a valid start time."},
	logline.FaultEncoding:   {"encoding", "It is UTF-16. Set the receiver's encoding to utf-16le or utf-16be."},
}

type telemetry struct {
	builder *metadata.TelemetryBuilder
	logger  *zap.Logger
	warned  [logline.FaultCount]sync.Once
}

func newTelemetry(set component.TelemetrySettings) (*telemetry, error) {
	builder, err := metadata.NewTelemetryBuilder(set)
	return &telemetry{builder: builder, logger: set.Logger}, err
}

// report counts an accepted request. It logs fixed texts only: any part of a
// broken record may be content.
func (t *telemetry) report(ctx context.Context, reader *logline.Reader, claims []once.Claim) {
	var calls int64
	for _, claim := range claims {
		if claim.Span {
			calls++
		}
	}
	t.builder.ConnectorHarnCalls.Add(ctx, calls)
	t.builder.ConnectorHarnDuplicateRecords.Add(ctx, int64(len(claims))-calls)
	t.builder.ConnectorHarnSkippedLogs.Add(ctx, reader.Skipped)
	for fault, count := range reader.Broken {
		if count == 0 {
			continue
		}
		about := faults[fault]
		t.builder.ConnectorHarnBrokenRecords.Add(ctx, count, metric.WithAttributes(attribute.String("reason", about.reason)))
		t.warned[fault].Do(func() {
			t.logger.Warn("Skipped a broken Harn record. "+about.advice+" Further ones are only counted.", zap.String("reason", about.reason))
		})
	}
}
