package langfusereceiver

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/receiver"

	"github.com/otelcol-genai/otelcol-genai/internal/shared"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/metadata"
)

// NewFactory returns the factory of the langfuse receiver.
func NewFactory() receiver.Factory {
	f := new(factory)
	return receiver.NewFactory(metadata.Type, createDefaultConfig,
		receiver.WithTraces(f.createTraces, metadata.TracesStability),
		receiver.WithLogs(f.createLogs, metadata.LogsStability),
	)
}

func createDefaultConfig() component.Config {
	server := confighttp.NewDefaultServerConfig()
	server.NetAddr.Endpoint = "localhost:4319"
	server.MaxRequestBodySize = 20 << 20
	server.ReadTimeout = 30 * time.Second
	prompts := confighttp.NewDefaultClientConfig()
	prompts.Timeout = 10 * time.Second
	return &Config{
		ServerConfig: server,
		// The SDK for JavaScript sends every 10 seconds, so LateWait spans two of its batches.
		Batch:   BatchConfig{Wait: 5 * time.Second, LateWait: 15 * time.Second, MaxAge: 10 * time.Minute, MaxBytes: 64 << 20},
		Prompts: configoptional.Default(prompts),
	}
}

// factory gives the traces and the logs pipelines of one configured receiver the same server.
type factory struct {
	receivers shared.Instances[*langfuseReceiver]
}

// handle stops the receiver with the first of its pipelines, so that the waiting spans still get out.
type handle = shared.FlushingHandle[*langfuseReceiver]

func (f *factory) acquire(set receiver.Settings, cfg component.Config) (handle, error) {
	acquired, err := f.receivers.Acquire(set.ID, cfg, func() (*langfuseReceiver, error) { return newReceiver(set, cfg.(*Config)) })
	return handle{Handle: acquired}, err
}

func (f *factory) createTraces(_ context.Context, set receiver.Settings, cfg component.Config, next consumer.Traces) (receiver.Traces, error) {
	h, err := f.acquire(set, cfg)
	if err != nil {
		return nil, err
	}
	h.Component().traces = next
	return h, nil
}

func (f *factory) createLogs(_ context.Context, set receiver.Settings, cfg component.Config, next consumer.Logs) (receiver.Logs, error) {
	h, err := f.acquire(set, cfg)
	if err != nil {
		return nil, err
	}
	h.Component().logs = next
	return h, nil
}
