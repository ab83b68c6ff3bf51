package audit

import (
	"context"

	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
)

// output takes what leaves the processor.
type output struct {
	*pipeline
	counter consumer.Traces
	// spanMaker is nil unless log records count.
	spanMaker consumer.Logs
}

func (output) Capabilities() consumer.Capabilities { return consumer.Capabilities{} }

func (o output) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	o.findings.Traces(traces)
	return o.counter.ConsumeTraces(ctx, traces)
}

func (o output) ConsumeLogs(ctx context.Context, logs plog.Logs) error {
	if o.findings.Logs(logs); o.screens != nil {
		o.screens.AddLogs(logs, nil)
	}
	if o.spanMaker == nil {
		return nil
	}
	return o.spanMaker.ConsumeLogs(ctx, logs)
}

// counted takes what leaves tool_span.
type counted struct{ *pipeline }

func (counted) Capabilities() consumer.Capabilities { return consumer.Capabilities{} }

func (c counted) ConsumeMetrics(_ context.Context, metrics pmetric.Metrics) error {
	if c.usage.add(metrics); c.screens != nil {
		c.screens.AddMetrics(metrics)
	}
	return nil
}

func (c counted) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	if c.screens != nil {
		c.screens.AddTraces(traces, nil, callcost.From(ctx))
	}
	return nil
}

func (c counted) ConsumeLogs(_ context.Context, findings plog.Logs) error {
	if c.screens != nil {
		c.screens.AddLogs(findings, nil)
	}
	return nil
}
