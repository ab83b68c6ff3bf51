package toolspanconnector

import (
	"context"
	"slices"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/pipeline"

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
		connector.WithTracesToLogs(f.createTracesToLogs, metadata.TracesToLogsStability),
		connector.WithTracesToTraces(f.createTracesToTraces, metadata.TracesToTracesStability))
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

// factory gives all the pipelines of one configured connector the same state.
type factory struct {
	connectors shared.Instances[*toolSpanConnector]
}

func (f *factory) createTracesToMetrics(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Metrics) (connector.Traces, error) {
	h, err := f.acquire(set, cfg, pipeline.SignalMetrics)
	if err != nil {
		return nil, err
	}
	h.Component().next = next
	return h, nil
}

func (f *factory) createTracesToLogs(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Logs) (connector.Traces, error) {
	h, err := f.acquire(set, cfg, pipeline.SignalLogs)
	if err != nil {
		return nil, err
	}
	h.Component().findings.next = next
	return h, nil
}

func (f *factory) createTracesToTraces(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Traces) (connector.Traces, error) {
	h, err := f.acquire(set, cfg, pipeline.SignalTraces)
	if err != nil {
		return nil, err
	}
	h.Component().traces = next
	return h, nil
}

// acquire gives a program that makes one signal's connector twice from one config two of them.
func (f *factory) acquire(set connector.Settings, cfg component.Config, signal pipeline.Signal) (handle, error) {
	acquired, err := f.connectors.Acquire(set.ID, cfg, func() (*toolSpanConnector, error) { return newConnector(set, cfg.(*Config)) })
	if err != nil {
		return handle{}, err
	}
	c := acquired.Component()
	if slices.Contains(c.signals, signal) {
		_ = acquired.Shutdown(context.Background()) // It only gives up this share.
		return new(factory).acquire(set, cfg, signal)
	}
	c.signals = append(c.signals, signal)
	return handle{shared.FlushingHandle[*toolSpanConnector]{Handle: acquired}, signal}, nil
}

// handle is one signal's connector.
type handle struct {
	shared.FlushingHandle[*toolSpanConnector]
	signal pipeline.Signal
}

func (handle) Capabilities() consumer.Capabilities { return consumer.Capabilities{MutatesData: false} }

// ConsumeTraces takes each request once, though the Collector offers it to every signal's
// connector. That of the traces comes first, since it has to hand them on.
func (h handle) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	c := h.Component()
	for _, signal := range [...]pipeline.Signal{pipeline.SignalTraces, pipeline.SignalMetrics} {
		if signal == h.signal {
			break
		}
		if slices.Contains(c.signals, signal) {
			return nil
		}
	}
	return c.ConsumeTraces(ctx, traces)
}
