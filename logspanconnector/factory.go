package logspanconnector

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"

	"github.com/otelcol-genai/otelcol-genai/logspanconnector/internal/metadata"
)

// NewFactory gives the factory of the log_span connector.
func NewFactory() connector.Factory {
	return connector.NewFactory(metadata.Type, createDefaultConfig,
		connector.WithLogsToTraces(createLogsToTraces, metadata.LogsToTracesStability),
		connector.WithLogsToLogs(createLogsToLogs, metadata.LogsToLogsStability))
}

func createDefaultConfig() component.Config {
	// SDKs send their spans every five seconds.
	return &Config{Wait: 7 * time.Second, TurnTimeout: 2 * time.Minute, MaxBytes: 16 << 20}
}

func createLogsToTraces(_ context.Context, set connector.Settings, cfg component.Config, next consumer.Traces) (connector.Logs, error) {
	return newConnector(set, cfg.(*Config), next)
}

// createLogsToLogs hands on the records as they are. A second config file can add a
// pipeline that gets them, where it could only replace a list of exporters.
func createLogsToLogs(_ context.Context, _ connector.Settings, _ component.Config, next consumer.Logs) (connector.Logs, error) {
	return &relay{Logs: next}, nil
}

type relay struct {
	component.StartFunc
	component.ShutdownFunc
	consumer.Logs
}
