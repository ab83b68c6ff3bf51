package langfuseexporter

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configcompression"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configretry"
	"go.opentelemetry.io/collector/exporter"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

// defaultMaxRequestBytes is within the limit of every Langfuse server and API.
const defaultMaxRequestBytes = 3_500_000

// NewFactory returns the factory of the langfuse exporter.
func NewFactory() exporter.Factory {
	shared := &sharedExporters{open: map[sharedKey]*sharedExporter{}}
	return exporter.NewFactory(metadata.Type, createDefaultConfig,
		exporter.WithTraces(shared.createTraces, metadata.TracesStability),
		exporter.WithLogs(shared.createLogs, metadata.LogsStability),
	)
}

func createDefaultConfig() component.Config {
	clientConfig := confighttp.NewDefaultClientConfig()
	clientConfig.Timeout = 30 * time.Second
	clientConfig.Compression = configcompression.TypeGzip
	return &Config{
		ClientConfig:     clientConfig,
		Spans:            SpanSelectionGenAI,
		MetadataPrefixes: defaultMetadataPrefixes(),
		Ledger:           LedgerConfig{MaxSpans: ledger.DefaultMaxSpans, MaxAge: ledger.DefaultMaxAge},
		Protocol:         ProtocolAuto,
		MaxRequestBytes:  defaultMaxRequestBytes,
		ShutdownTimeout:  10 * time.Second,
		QueueConfig:      metadata.NewDefaultSendingQueueConfig(),
		RetryConfig:      configretry.NewDefaultBackOffConfig(),
	}
}

func (s *sharedExporters) createTraces(ctx context.Context, set exporter.Settings, cfg component.Config) (exporter.Traces, error) {
	h, err := s.acquire(ctx, set, cfg.(*Config))
	if err != nil {
		return nil, err
	}
	return h, nil
}

func (s *sharedExporters) createLogs(ctx context.Context, set exporter.Settings, cfg component.Config) (exporter.Logs, error) {
	h, err := s.acquire(ctx, set, cfg.(*Config))
	if err != nil {
		return nil, err
	}
	return h, nil
}
