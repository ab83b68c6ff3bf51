package toolspanconnector

import (
	"context"
	"encoding/binary"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

// rig is a running connector and what it has exported.
type rig struct {
	tb        testing.TB
	connector connector.Traces
	sink      consumertest.MetricsSink
	telemetry *componenttest.Telemetry
	log       *observer.ObservedLogs
	// refusal, while set, is what the metrics pipeline answers.
	refusal atomic.Pointer[error]
}

func start(tb testing.TB, configure func(*Config)) *rig {
	r := &rig{tb: tb, telemetry: componenttest.NewTelemetry()}
	cfg := createDefaultConfig().(*Config)
	cfg.Semconv = semconv.ModeDual
	if configure != nil {
		configure(cfg)
	}
	set := connectortest.NewNopSettings(metadata.Type)
	set.TelemetrySettings = r.telemetry.NewTelemetrySettings()
	core, log := observer.New(zap.InfoLevel)
	set.Logger, r.log = zap.New(core), log
	set.Resource.Attributes().PutStr(semconv.ServiceName, "collector")
	set.Resource.Attributes().PutStr(semconv.ServiceInstanceID, "collector-1")

	next, err := consumer.NewMetrics(func(ctx context.Context, metrics pmetric.Metrics) error {
		if refusal := r.refusal.Load(); refusal != nil {
			return *refusal
		}
		return r.sink.ConsumeMetrics(ctx, metrics)
	})
	require.NoError(tb, err)
	r.connector, err = NewFactory().CreateTracesToMetrics(tb.Context(), set, cfg, next)
	require.NoError(tb, err)
	require.NoError(tb, r.connector.Start(tb.Context(), componenttest.NewNopHost()))
	tb.Cleanup(func() {
		require.NoError(tb, r.connector.Shutdown(context.Background()))
		require.NoError(tb, r.telemetry.Shutdown(context.Background()))
	})
	return r
}

func (r *rig) send(traces ptrace.Traces) {
	traces.MarkReadOnly()
	require.NoError(r.tb, r.connector.ConsumeTraces(r.tb.Context(), traces))
}

// finish shuts the connector down and gives its last export.
func (r *rig) finish() pmetric.Metrics {
	require.NoError(r.tb, r.connector.Shutdown(r.tb.Context()))
	exports := r.sink.AllMetrics()
	require.NotEmpty(r.tb, exports)
	return exports[len(exports)-1]
}

type attributes = map[string]any

func chat(input int) attributes {
	return attributes{semconv.OperationName: semconv.OpChat, semconv.UsageInput: input, semconv.UsageOutput: 1}
}

func traceID(n uint64) (id pcommon.TraceID) {
	binary.BigEndian.PutUint64(id[:], n)
	return id
}

// addSpan adds a span that lasts a second and is a trace of its own.
func addSpan(tb testing.TB, traces ptrace.Traces, service string, trace uint64, raw attributes) ptrace.Span {
	resource := traces.ResourceSpans().AppendEmpty()
	if service != "" {
		resource.Resource().Attributes().PutStr(semconv.ServiceName, service)
	}
	span := resource.ScopeSpans().AppendEmpty().Spans().AppendEmpty()
	span.SetTraceID(traceID(trace))
	span.SetSpanID(pcommon.SpanID{1})
	span.SetStartTimestamp(pcommon.Timestamp(time.Second))
	span.SetEndTimestamp(pcommon.Timestamp(2 * time.Second))
	require.NoError(tb, span.Attributes().FromRaw(raw))
	return span
}

func oneSpan(tb testing.TB, trace uint64, raw attributes) ptrace.Traces {
	traces := ptrace.NewTraces()
	addSpan(tb, traces, "shop", trace, raw)
	return traces
}

func histogramPoints(metrics pmetric.Metrics, name string) []pmetric.HistogramDataPoint {
	var points []pmetric.HistogramDataPoint
	for _, resource := range metrics.ResourceMetrics().All() {
		for _, metric := range resource.ScopeMetrics().At(0).Metrics().All() {
			if metric.Name() == name {
				for _, point := range metric.Histogram().DataPoints().All() {
					points = append(points, point)
				}
			}
		}
	}
	return points
}
