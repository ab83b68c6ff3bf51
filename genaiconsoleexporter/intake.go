package genaiconsoleexporter

import (
	"context"
	"slices"
	"time"

	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiconsoleexporter/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/genaiconsoleexporter/internal/sample"
	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// expiryInterval is how soon what has left the window gives back its memory.
const expiryInterval = 10 * time.Second

// intake keeps the pipeline from waiting for the console: it only copies a sample,
// which one goroutine inspects later. It never refuses anything.
type intake struct {
	summary   *summary.Summary
	telemetry *metadata.TelemetryBuilder
	sampler   *sample.Sampler
	// backlog is bounded by the sampler, which is told of each sample that is done.
	backlog chan func()
}

func newIntake(into *summary.Summary, recordsPerSecond, backlogBytes int, telemetry *metadata.TelemetryBuilder) *intake {
	sampler := sample.New(recordsPerSecond, backlogBytes)
	return &intake{summary: into, telemetry: telemetry, sampler: sampler, backlog: make(chan func(), sampler.MaxSamples())}
}

func (*intake) Capabilities() consumer.Capabilities { return consumer.Capabilities{MutatesData: false} }

func (in *intake) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	copied, taken := in.sampler.Traces(traces)
	var costs callcost.Costs
	if len(taken.Weights) > 0 {
		costs = slices.DeleteFunc(slices.Clone(callcost.From(ctx)), func(cost callcost.Cost) bool { return !in.sampler.Follows(cost.Span.Trace) })
	}
	in.hand(ctx, taken, func() { in.summary.AddTraces(copied, taken.Weights, costs) })
	return nil
}

func (in *intake) ConsumeLogs(ctx context.Context, logs plog.Logs) error {
	copied, taken := in.sampler.Logs(logs)
	in.hand(ctx, taken, func() { in.summary.AddLogs(copied, taken.Weights) })
	return nil
}

// ConsumeMetrics takes no sample, so that the totals are exact. It runs in tool_span's flush, for which no span waits.
func (in *intake) ConsumeMetrics(_ context.Context, metrics pmetric.Metrics) error {
	in.summary.AddMetrics(metrics)
	return nil
}

func (in *intake) hand(ctx context.Context, taken sample.Taken, inspect func()) {
	if taken.Skipped > 0 {
		in.telemetry.ExporterGenAiConsoleSkippedRecords.Add(ctx, int64(taken.Skipped))
		in.summary.NoteSampling()
	}
	if len(taken.Weights) > 0 {
		in.backlog <- func() {
			inspect()
			in.sampler.Done(taken)
		}
	}
}

// inspect runs until ctx ends.
func (in *intake) inspect(ctx context.Context) {
	expiry := time.NewTicker(expiryInterval)
	defer expiry.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case next := <-in.backlog:
			next()
		case <-expiry.C:
			in.summary.Expire()
		}
	}
}
