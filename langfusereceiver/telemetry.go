package langfusereceiver

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/metadata"
)

// reason is why an event made no telemetry. One with advice is a fault, and is logged.
type reason struct{ label, advice string }

var (
	reasonMalformed   = reason{"malformed", "Dropped an event that lacks a type, a body or an id, or a score without a name, a value or a target."}
	reasonUnknownType = reason{"unknown_type", "Dropped an event of an unknown type."}
	reasonIgnored     = reason{label: "ignored"}
	reasonRepeat      = reason{label: "repeat"}
	reasonLate        = reason{"late", "Dropped an event whose observation had already gone on. Raise batch::wait, batch::late_wait or batch::max_age."}
	reasonNoTraces    = reason{"no_pipeline", "Dropped observations, because the receiver is in no traces pipeline."}
	reasonNoLogs      = reason{"no_pipeline", "Dropped scores, because the receiver is in no logs pipeline."}
)

// telemetry logs fixed texts only: any part of a request, or of an error about it, may be content or a secret.
type telemetry struct {
	builder *metadata.TelemetryBuilder
	logger  *zap.Logger
	// sparing writes each text once a minute.
	sparing *zap.Logger
}

func newTelemetry(set component.TelemetrySettings) (*telemetry, error) {
	builder, err := metadata.NewTelemetryBuilder(set)
	sparing := set.Logger.WithOptions(zap.WrapCore(func(core zapcore.Core) zapcore.Core {
		return zapcore.NewSamplerWithOptions(core, time.Minute, 1, 0)
	}))
	return &telemetry{builder: builder, logger: set.Logger, sparing: sparing}, err
}

func (t *telemetry) warn(text string) { t.sparing.Warn(text) }

func (t *telemetry) dropped(ctx context.Context, count int, why reason) {
	if count == 0 {
		return
	}
	t.builder.ReceiverLangfuseDroppedEvents.Add(ctx, int64(count), metric.WithAttributes(attribute.String("reason", why.label)))
	if why.advice != "" {
		t.warn(why.advice)
	}
}

func (t *telemetry) wentEarly(ctx context.Context, count int) {
	t.builder.ReceiverLangfuseEarlySpans.Add(ctx, int64(count))
	t.warn("Observations go on before their wait is over, to make room. Raise batch::max_bytes.")
}

func (t *telemetry) lost(ctx context.Context, count int, why string) {
	t.builder.ReceiverLangfuseLostSpans.Add(ctx, int64(count))
	t.logger.Error("Lost spans that had been acknowledged. "+why, zap.Int("spans", count))
}
