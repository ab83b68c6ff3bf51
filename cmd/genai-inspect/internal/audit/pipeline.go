// Package audit runs the real processor and connector, and reads off what they did.
package audit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/processor"
	sdkmetric "go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/trace/noop"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/findings"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/settings"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector"
)

// pipeline is one processor, with the connectors behind it.
type pipeline struct {
	policy settings.Policy
	traces processor.Traces
	logs   processor.Logs
	// running is in the order to stop in: what holds data back comes first.
	running []component.Component

	selfMetrics *sdkmetric.ManualReader
	usage       *usage
	findings    *findings.Collector
	// screens is nil unless an HTML file is wanted.
	screens *summary.Summary
}

func newPipeline(policy settings.Policy, allowed freetext.Allowlist, screens *summary.Summary) *pipeline {
	return &pipeline{policy: policy, selfMetrics: sdkmetric.NewManualReader(), usage: newUsage(), findings: findings.New(allowed), screens: screens}
}

func (p *pipeline) start(ctx context.Context) error {
	telemetry := component.TelemetrySettings{
		// What the components log, they also count.
		Logger:         zap.NewNop(),
		MeterProvider:  sdkmetric.NewMeterProvider(sdkmetric.WithReader(p.selfMetrics)),
		TracerProvider: noop.NewTracerProvider(),
		Resource:       pcommon.NewResource(),
	}
	counter, err := p.startCounter(ctx, telemetry)
	if err != nil {
		return err
	}
	processors, set := genaiprocessor.NewFactory(), processor.Settings{ID: p.policy.ID, TelemetrySettings: telemetry}
	out := output{pipeline: p, counter: counter}
	if p.policy.CountsLogs {
		// Its spans are only counted: the report is of the records that were read.
		connectors := logspanconnector.NewFactory()
		spanMaker, err := connectors.CreateLogsToTraces(ctx,
			connector.Settings{ID: component.NewID(connectors.Type()), TelemetrySettings: telemetry}, connectors.CreateDefaultConfig(), counter)
		if err = p.adopt(ctx, spanMaker, err); err != nil {
			return err
		}
		out.spanMaker = spanMaker
	}
	p.traces, err = processors.CreateTraces(ctx, set, p.policy.Processor, out)
	if err = p.adopt(ctx, p.traces, err); err != nil {
		return err
	}
	p.logs, err = processors.CreateLogs(ctx, set, p.policy.Processor, out)
	return p.adopt(ctx, p.logs, err)
}

// startCounter wires tool_span as configs/console.yaml does, and gives the one of its signals that takes the spans.
func (p *pipeline) startCounter(ctx context.Context, telemetry component.TelemetrySettings) (consumer.Traces, error) {
	connectors, cfg, next := toolspanconnector.NewFactory(), forTotals(*p.policy.Connector), counted{p}
	set := connector.Settings{ID: component.NewID(connectors.Type()), TelemetrySettings: telemetry}
	toMetrics, metricsErr := connectors.CreateTracesToMetrics(ctx, set, cfg, next)
	toLogs, logsErr := connectors.CreateTracesToLogs(ctx, set, cfg, next)
	toTraces, tracesErr := connectors.CreateTracesToTraces(ctx, set, cfg, next)
	err := errors.Join(metricsErr, logsErr, tracesErr)
	for _, signal := range [...]component.Component{toMetrics, toLogs, toTraces} {
		err = p.adopt(ctx, signal, err)
	}
	return toTraces, err
}

// forTotals changes how the connector reports, not what it counts. Only the
// dual metrics have every call's tokens, and short deltas bound memory
// without a series limit.
func forTotals(cfg toolspanconnector.Config) *toolspanconnector.Config {
	cfg.Semconv = semconv.ModeDual
	cfg.Temporality = toolspanconnector.TemporalityDelta
	cfg.FlushInterval = time.Second
	cfg.MaxSeries = math.MaxInt32
	cfg.Histogram = toolspanconnector.HistogramExplicit
	cfg.Metrics, cfg.Dimensions = nil, nil
	cfg.Spend.MaxSeries, cfg.Spend.Dimensions = 0, nil
	return &cfg
}

// adopt starts a component, unless creating it failed.
func (p *pipeline) adopt(ctx context.Context, created component.Component, err error) error {
	if err != nil {
		return err
	}
	p.running = append([]component.Component{created}, p.running...)
	return created.Start(ctx, host{})
}

func (p *pipeline) stop(ctx context.Context) error {
	var err error
	for _, running := range p.running {
		err = errors.Join(err, running.Shutdown(ctx))
	}
	p.running = nil
	return err
}

// result stops the pipeline, and adds what it did to the report.
func (p *pipeline) result(ctx context.Context, into *report.Report) error {
	if err := p.stop(ctx); err != nil {
		return err
	}
	counts, err := collect(ctx, p.selfMetrics)
	if err != nil {
		return err
	}
	into.Processors = append(into.Processors, report.Processor{
		ID:         p.policy.ID.String(),
		Dialects:   counts.dialects(),
		Models:     p.usage.sorted(),
		Spend:      p.usage.spend.sorted(p.policy.Connector.Spend),
		ToolCalls:  p.usage.toolCalls,
		Removed:    counts.removals(),
		Redactions: counts.redactions(),
		Malformed:  counts.malformed(),
		FreeText:   p.findings.FreeText(),
		Uncounted:  p.findings.Uncounted(),
	})
	warnIf := func(condition bool, warning string) {
		if condition {
			into.Warnings = append(into.Warnings, fmt.Sprintf("%s: %s", p.policy.ID, warning))
		}
	}
	warnIf(p.policy.SkipsTraces && into.Spans > 0, "it is in no traces pipeline, so the collector would not gate spans as shown")
	warnIf(p.policy.SkipsLogs && into.LogRecords > 0, "it is in no logs pipeline, so the collector would not gate log records as shown")
	warnIf(counts.evicted(), "tool_span forgot traces, so a call whose spans lie far apart may count twice; raise ledger::max_spans")
	return nil
}

type host struct{}

func (host) GetExtensions() map[component.ID]component.Component { return nil }
