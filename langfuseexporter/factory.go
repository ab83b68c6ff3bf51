package langfuseexporter

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configcompression"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configretry"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/exporter"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/shared"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

const (
	// defaultMaxRequestBytes is within the limit of every Langfuse server and API.
	defaultMaxRequestBytes = 3_500_000
	// defaultQueueBytes is of protobuf. In memory, small spans take several times as much.
	defaultQueueBytes = 64 << 20
)

// NewFactory returns the factory of the langfuse exporter.
func NewFactory() exporter.Factory {
	f := new(factory)
	return exporter.NewFactory(metadata.Type, createDefaultConfig,
		exporter.WithTraces(f.createTraces, metadata.TracesStability),
		exporter.WithLogs(f.createLogs, metadata.LogsStability),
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

// factory gives the traces and the logs pipelines of one configured exporter
// the same instance. Two would open each stored queue twice, and a score could
// not follow its span.
type factory struct {
	exporters shared.Instances[*langfuseExporter]
}

// signal is one pipeline type's use of the instance.
type signal struct {
	*shared.Handle[*langfuseExporter]
	stopReporting func()
}

func (s *signal) Start(ctx context.Context, host component.Host) error {
	s.stopReporting = s.Component().status.reportTo(host)
	return s.Handle.Start(ctx, host)
}

func (s *signal) Shutdown(ctx context.Context) error {
	if s.stopReporting != nil {
		s.stopReporting()
	}
	return s.Handle.Shutdown(ctx)
}

type tracesExporter struct {
	component.Component
	consumer.Traces
}

type logsExporter struct {
	component.Component
	consumer.Logs
}

func (f *factory) acquire(ctx context.Context, set exporter.Settings, cfg component.Config) (*shared.Handle[*langfuseExporter], error) {
	return f.exporters.Acquire(set.ID, cfg, func() (*langfuseExporter, error) { return newExporter(ctx, set, cfg.(*Config)) })
}

func (f *factory) createTraces(ctx context.Context, set exporter.Settings, cfg component.Config) (exporter.Traces, error) {
	handle, err := f.acquire(ctx, set, cfg)
	if err != nil {
		return nil, err
	}
	return tracesExporter{&signal{Handle: handle}, handle.Component()}, nil
}

func (f *factory) createLogs(ctx context.Context, set exporter.Settings, cfg component.Config) (exporter.Logs, error) {
	handle, err := f.acquire(ctx, set, cfg)
	if err != nil {
		return nil, err
	}
	return logsExporter{&signal{Handle: handle}, handle.Component()}, nil
}
