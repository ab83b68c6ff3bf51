package genaiconsoleexporter

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/exporter"

	"github.com/otelcol-genai/otelcol-genai/genaiconsoleexporter/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/internal/shared"
)

// NewFactory returns the factory of the gen_ai_console exporter.
func NewFactory() exporter.Factory {
	f := new(factory)
	return exporter.NewFactory(metadata.Type, createDefaultConfig,
		exporter.WithTraces(func(_ context.Context, set exporter.Settings, cfg component.Config) (exporter.Traces, error) {
			return f.acquire(set, cfg)
		}, metadata.TracesStability),
		exporter.WithLogs(func(_ context.Context, set exporter.Settings, cfg component.Config) (exporter.Logs, error) {
			return f.acquire(set, cfg)
		}, metadata.LogsStability),
		exporter.WithMetrics(func(_ context.Context, set exporter.Settings, cfg component.Config) (exporter.Metrics, error) {
			return f.acquire(set, cfg)
		}, metadata.MetricsStability),
	)
}

func createDefaultConfig() component.Config {
	server := confighttp.NewDefaultServerConfig()
	server.NetAddr.Endpoint = "localhost:8890"
	return &Config{ServerConfig: server, Window: 30 * time.Minute, MaxBytes: 64 << 20, RecordsPerSecond: 1000}
}

// factory gives all the pipelines of one configured exporter the same page.
type factory struct {
	consoles shared.Instances[*console]
}

// signal is one pipeline type's use of the console. It does without exporterhelper: nothing is
// queued for retry or ever fails, and the helper would count what is only looked at as sent.
type signal struct {
	*shared.Handle[*console]
	*intake
}

func (f *factory) acquire(set exporter.Settings, cfg component.Config) (*signal, error) {
	handle, err := f.consoles.Acquire(set.ID, cfg, func() (*console, error) { return newConsole(set, cfg.(*Config)) })
	if err != nil {
		return nil, err
	}
	return &signal{handle, handle.Component().intake}, nil
}
