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
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor"
	sdkmetric "go.opentelemetry.io/otel/sdk/metric"
	"go.opentelemetry.io/otel/trace/noop"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/settings"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector"
)

// pipeline is one processor, with the connector and the scanner behind it.
type pipeline struct {
	policy settings.Policy
	traces processor.Traces
	logs   processor.Logs
	// running is in the order to stop in: what holds data back comes first.
	running []component.Component

	selfMetrics *sdkmetric.ManualReader
	usage       *usage
	scanner     *freetext.Scanner
}

func newPipeline(policy settings.Policy, allowed freetext.Allowlist) *pipeline {
	return &pipeline{policy: policy, selfMetrics: sdkmetric.NewManualReader(), usage: newUsage(), scanner: freetext.NewScanner(allowed)}
}

func (p *pipeline) start(ctx context.Context) error {
	telemetry := component.TelemetrySettings{
		// What the components log, they also count.
		Logger:         zap.NewNop(),
		MeterProvider:  sdkmetric.NewMeterProvider(sdkmetric.WithReader(p.selfMetrics)),
		TracerProvider: noop.NewTracerProvider(),
		Resource:       pcommon.NewResource(),
	}
	connectors := toolspanconnector.NewFactory()
	counter, err := connectors.CreateTracesToMetrics(ctx,
		connector.Settings{ID: component.NewID(connectors.Type()), TelemetrySettings: telemetry}, forTotals(*p.policy.Connector), p.usage)
	if err = p.adopt(ctx, counter, err); err != nil {
		return err
	}
	processors, set := genaiprocessor.NewFactory(), processor.Settings{ID: p.policy.ID, TelemetrySettings: telemetry}
	out := output{scanner: p.scanner, counter: counter}
	if p.policy.CountsLogs {
		// Its spans are only counted: the report is of the records that were read.
		connectors = logspanconnector.NewFactory()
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
		FreeText:   p.scanner.Findings(),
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

// output takes what leaves the processor.
type output struct {
	scanner *freetext.Scanner
	counter consumer.Traces
	// spanMaker is nil unless log records count.
	spanMaker consumer.Logs
}

func (o output) Capabilities() consumer.Capabilities { return o.counter.Capabilities() }

func (o output) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	o.scanner.Traces(traces)
	return o.counter.ConsumeTraces(ctx, traces)
}

func (o output) ConsumeLogs(ctx context.Context, logs plog.Logs) error {
	if o.scanner.Logs(logs); o.spanMaker == nil {
		return nil
	}
	return o.spanMaker.ConsumeLogs(ctx, logs)
}

type host struct{}

func (host) GetExtensions() map[component.ID]component.Component { return nil }
