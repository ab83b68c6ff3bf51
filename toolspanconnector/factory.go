package toolspanconnector

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/shared"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

// NewFactory gives the factory of the tool_span connector.
func NewFactory() connector.Factory {
	f := new(factory)
	return connector.NewFactory(metadata.Type, createDefaultConfig,
		connector.WithTracesToMetrics(f.createTracesToMetrics, metadata.TracesToMetricsStability),
		connector.WithTracesToLogs(f.createTracesToLogs, metadata.TracesToLogsStability))
}

func createDefaultConfig() component.Config {
	return &Config{
		Semconv:          semconv.DefaultMode(),
		Temporality:      TemporalityCumulative,
		FlushInterval:    15 * time.Second,
		MaxSeries:        2000,
		SeriesExpiration: time.Hour,
		Histogram:        HistogramExplicit,
		Runs:             RunsConfig{LoopRepeats: defaultLoopRepeats, IdleTimeout: defaultIdleTimeout, MaxOpen: defaultMaxOpen},
		Ledger:           LedgerConfig{MaxSpans: ledger.DefaultMaxSpans, MaxAge: ledger.DefaultMaxAge, MaxWait: 5 * time.Minute},
	}
}

// factory gives the metrics and the logs pipelines of one configured connector the same state.
type factory struct {
	connectors shared.Instances[*toolSpanConnector]
}

func (f *factory) createTracesToMetrics(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Metrics) (connector.Traces, error) {
	h, err := f.acquire(set, cfg, func(c *toolSpanConnector) bool { return c.next != nil })
	if err != nil {
		return nil, err
	}
	h.Component().next = next
	return h, nil
}

func (f *factory) createTracesToLogs(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Logs) (connector.Traces, error) {
	h, err := f.acquire(set, cfg, func(c *toolSpanConnector) bool { return c.findings.next != nil })
	if err != nil {
		return nil, err
	}
	h.Component().findings.next, h.isForLogs = next, true
	return h, nil
}

// acquire gives a program that makes one signal's connector twice from one config two of them.
func (f *factory) acquire(set connector.Settings, cfg component.Config, isTaken func(*toolSpanConnector) bool) (handle, error) {
	acquired, err := f.connectors.Acquire(set.ID, cfg, func() (*toolSpanConnector, error) { return newConnector(set, cfg.(*Config)) })
	if err == nil && isTaken(acquired.Component()) {
		_ = acquired.Shutdown(context.Background()) // It only gives up this share.
		return new(factory).acquire(set, cfg, isTaken)
	}
	return handle{FlushingHandle: shared.FlushingHandle[*toolSpanConnector]{Handle: acquired}}, err
}

// handle is one signal's connector.
type handle struct {
	shared.FlushingHandle[*toolSpanConnector]
	isForLogs bool
}

func (handle) Capabilities() consumer.Capabilities { return consumer.Capabilities{MutatesData: false} }

// ConsumeTraces takes each request once, though the Collector offers it to both signals' connectors.
func (h handle) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	if h.isForLogs && h.Component().next != nil {
		return nil
	}
	return h.Component().ConsumeTraces(ctx, traces)
}
