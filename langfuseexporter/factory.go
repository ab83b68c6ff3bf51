package langfuseexporter

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configcompression"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configretry"
	"go.opentelemetry.io/collector/exporter"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

// defaultMaxRequestBytes is within the limit of every Langfuse server and API.
const defaultMaxRequestBytes = 3_500_000

// NewFactory returns the factory of the langfuse exporter.
func NewFactory() exporter.Factory {
	return exporter.NewFactory(metadata.Type, createDefaultConfig, exporter.WithTraces(createTraces, metadata.TracesStability))
}

func createDefaultConfig() component.Config {
	clientConfig := confighttp.NewDefaultClientConfig()
	clientConfig.Timeout = 30 * time.Second
	clientConfig.Compression = configcompression.TypeGzip
	return &Config{
		ClientConfig:    clientConfig,
		Protocol:        ProtocolAuto,
		MaxRequestBytes: defaultMaxRequestBytes,
		ShutdownTimeout: 10 * time.Second,
		QueueConfig:     metadata.NewDefaultSendingQueueConfig(),
		RetryConfig:     configretry.NewDefaultBackOffConfig(),
	}
}

func createTraces(ctx context.Context, set exporter.Settings, cfg component.Config) (exporter.Traces, error) {
	return newTracesExporter(ctx, set, cfg.(*Config))
}
