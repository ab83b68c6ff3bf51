package genaiprocessor

import (
	"cmp"
	"context"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pipeline"
	"go.opentelemetry.io/collector/processor"
	"go.opentelemetry.io/collector/processor/processorhelper"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/hold"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// NewFactory gives the factory of the gen_ai processor.
func NewFactory() processor.Factory {
	return processor.NewFactory(metadata.Type, createDefaultConfig,
		processor.WithTraces(createTraces, metadata.TracesStability),
		processor.WithLogs(createLogs, metadata.LogsStability),
		processor.WithMetrics(createMetrics, metadata.MetricsStability))
}

func createDefaultConfig() component.Config {
	return &Config{
		Semconv: semconv.DefaultMode(),
		Content: ContentConfig{Mode: ContentModeNone, Reach: ReachNearby, MaxBytes: defaultMaxBytes, Format: ContentFormatAttributes},
		Usage:   UsageModeAsSent,
		Ledger:  LedgerConfig{MaxSpans: ledger.DefaultMaxSpans, MaxAge: ledger.DefaultMaxAge},
		Inherit: InheritConfig{MaxBytes: defaultInheritBytes, MaxRequestBytes: defaultRequestBytes},
	}
}

var mutates = processorhelper.WithCapabilities(consumer.Capabilities{MutatesData: true})

func createTraces(ctx context.Context, set processor.Settings, cfg component.Config, next consumer.Traces) (processor.Traces, error) {
	p, err := newProcessor(set, cfg.(*Config), pipeline.SignalTraces)
	if err != nil {
		return nil, err
	}
	if cfg.(*Config).Usage == UsageModeOnce {
		next = p.countingOnce(cfg.(*Config).Ledger, next)
	}
	waiting := cfg.(*Config).Inherit
	if waiting.Wait == 0 {
		return processorhelper.NewTraces(ctx, set, cfg, next, p.processTraces, mutates, processorhelper.WithShutdown(p.shutdown))
	}
	report := newHoldReport(set.ID, p.telemetry)
	settings := hold.Settings{
		Rules: p.inheritance, Wait: waiting.Wait, MaxBytes: waiting.MaxBytes,
		MaxRequestBytes: cmp.Or(waiting.MaxRequestBytes, defaultRequestBytes), Next: next, OnRelease: report.released,
		Records: p.memory.joining, Join: p.joinRecords,
	}
	if p.policies.conditions != nil {
		settings.Review, settings.AwaitsReview = p.review, p.awaitsReview
	}
	holder := hold.New(settings)
	return processorhelper.NewTraces(ctx, set, cfg, holder, p.processTraces, mutates,
		processorhelper.WithStart(func(context.Context, component.Host) error {
			report.started()
			holder.Start()
			return nil
		}),
		processorhelper.WithShutdown(func(ctx context.Context) error {
			// Lost spans are no error, which would end the process instead of reloading it.
			report.stopped(holder.Shutdown(ctx))
			return p.shutdown(ctx)
		}))
}

func createLogs(ctx context.Context, set processor.Settings, cfg component.Config, next consumer.Logs) (processor.Logs, error) {
	p, err := newProcessor(set, cfg.(*Config), pipeline.SignalLogs)
	if err != nil {
		return nil, err
	}
	return processorhelper.NewLogs(ctx, set, cfg, next, p.processLogs, mutates, processorhelper.WithShutdown(p.shutdown))
}

func createMetrics(ctx context.Context, set processor.Settings, cfg component.Config, next consumer.Metrics) (processor.Metrics, error) {
	p, err := newProcessor(set, cfg.(*Config), pipeline.SignalMetrics)
	if err != nil {
		return nil, err
	}
	return processorhelper.NewMetrics(ctx, set, cfg, next, p.processMetrics, mutates, processorhelper.WithShutdown(p.shutdown))
}
