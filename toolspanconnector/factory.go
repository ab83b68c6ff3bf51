package toolspanconnector

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

// NewFactory gives the factory of the tool_span connector.
func NewFactory() connector.Factory {
	return connector.NewFactory(metadata.Type, createDefaultConfig,
		connector.WithTracesToMetrics(createTracesToMetrics, metadata.TracesToMetricsStability))
}

func createDefaultConfig() component.Config {
	return &Config{
		Semconv:          semconv.DefaultMode(),
		Temporality:      TemporalityCumulative,
		FlushInterval:    15 * time.Second,
		MaxSeries:        2000,
		SeriesExpiration: time.Hour,
		Histogram:        HistogramExplicit,
		Ledger:           LedgerConfig{MaxSpans: ledger.DefaultMaxSpans, MaxAge: ledger.DefaultMaxAge, MaxWait: 5 * time.Minute},
	}
}

func createTracesToMetrics(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Metrics) (connector.Traces, error) {
	return newConnector(set, cfg.(*Config), next)
}
