package tests

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/exporters/otlp/otlplog/otlploggrpc"
	"go.opentelemetry.io/otel/exporters/otlp/otlplog/otlploghttp"
	"go.opentelemetry.io/otel/exporters/otlp/otlpmetric/otlpmetricgrpc"
	"go.opentelemetry.io/otel/exporters/otlp/otlpmetric/otlpmetrichttp"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracegrpc"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracehttp"
	sdklog "go.opentelemetry.io/otel/sdk/log"
	sdkmetric "go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/sdk/resource"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const serviceName = "travel-agent"

type exporters struct {
	spans   sdktrace.SpanExporter
	logs    sdklog.Exporter
	metrics sdkmetric.Exporter
}

// A transport connects the OpenTelemetry Go SDK to a collector.
type transport func(context.Context, testprocess.Endpoints) (exporters, error)

func overGRPC(ctx context.Context, to testprocess.Endpoints) (exporters, error) {
	spans, spansErr := otlptracegrpc.New(ctx, otlptracegrpc.WithEndpointURL("http://"+to.GRPC), otlptracegrpc.WithTimeout(harness.Patience))
	logs, logsErr := otlploggrpc.New(ctx, otlploggrpc.WithEndpointURL("http://"+to.GRPC))
	metrics, metricsErr := otlpmetricgrpc.New(ctx, otlpmetricgrpc.WithEndpointURL("http://"+to.GRPC))
	return exporters{spans, logs, metrics}, errors.Join(spansErr, logsErr, metricsErr)
}

func overHTTP(ctx context.Context, to testprocess.Endpoints) (exporters, error) {
	spans, spansErr := otlptracehttp.New(ctx, otlptracehttp.WithEndpointURL("http://"+to.HTTP+"/v1/traces"), otlptracehttp.WithTimeout(harness.Patience))
	logs, logsErr := otlploghttp.New(ctx, otlploghttp.WithEndpointURL("http://"+to.HTTP+"/v1/logs"))
	metrics, metricsErr := otlpmetrichttp.New(ctx, otlpmetrichttp.WithEndpointURL("http://"+to.HTTP+"/v1/metrics"))
	return exporters{spans, logs, metrics}, errors.Join(spansErr, logsErr, metricsErr)
}

// A delivery groups ended spans into requests.
type delivery func(sdktrace.SpanExporter) sdktrace.SpanProcessor

func together(e sdktrace.SpanExporter) sdktrace.SpanProcessor {
	return sdktrace.NewBatchSpanProcessor(e)
}

// oneByOne sends each span as it ends, so children arrive before their parents.
func oneByOne(e sdktrace.SpanExporter) sdktrace.SpanProcessor {
	return sdktrace.NewSimpleSpanProcessor(e)
}

// sdk is an application's OpenTelemetry set-up.
type sdk struct {
	traces  *sdktrace.TracerProvider
	logs    *sdklog.LoggerProvider
	metrics *sdkmetric.MeterProvider
}

func newSDK(t *testing.T, collector *harness.Collector, connect transport, deliver delivery) sdk {
	t.Helper()
	return newSDKOf(t, serviceName, collector, connect, deliver)
}

func newSDKOf(t *testing.T, name string, collector *harness.Collector, connect transport, deliver delivery) sdk {
	t.Helper()
	e, err := connect(t.Context(), collector.Endpoints)
	require.NoError(t, err)
	service := resource.NewSchemaless(attribute.String("service.name", name))
	return sdk{
		traces: sdktrace.NewTracerProvider(
			sdktrace.WithResource(service),
			sdktrace.WithSampler(sdktrace.AlwaysSample()),
			sdktrace.WithSpanProcessor(deliver(e.spans)),
		),
		logs:    sdklog.NewLoggerProvider(sdklog.WithResource(service), sdklog.WithProcessor(sdklog.NewBatchProcessor(e.logs))),
		metrics: sdkmetric.NewMeterProvider(sdkmetric.WithResource(service), sdkmetric.WithReader(sdkmetric.NewPeriodicReader(e.metrics))),
	}
}

// shutdown returns once the collector has acknowledged everything.
func (s sdk) shutdown(t *testing.T) {
	t.Helper()
	require.NoError(t, s.traces.Shutdown(t.Context()))
	require.NoError(t, s.logs.Shutdown(t.Context()))
	require.NoError(t, s.metrics.Shutdown(t.Context()))
}
