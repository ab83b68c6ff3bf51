package langfuseexporter

import (
	"context"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// tracesExporter maps, bills and trims spans before they are queued. After the queue
// it would be too late: consumers reorder, and a restart empties the ledger.
type tracesExporter struct {
	ledger    *ledger.Ledger
	mapping   mapping.Settings
	project   exporter.Traces
	telemetry *telemetry
}

func newTracesExporter(ctx context.Context, set exporter.Settings, cfg *Config) (exporter.Traces, error) {
	t, err := newTelemetry(set)
	if err != nil {
		return nil, err
	}
	project, err := newProject(ctx, set, cfg, destination{id: set.ID, endpoint: cfg.ClientConfig.Endpoint, publicKey: cfg.PublicKey, secretKey: cfg.SecretKey}, t)
	if err != nil {
		return nil, err
	}
	return &tracesExporter{
		ledger:    ledger.New(ledger.Settings{OnEvict: t.evicted}),
		mapping:   mapping.Settings{MaxRequestBytes: cfg.MaxRequestBytes},
		project:   project,
		telemetry: t,
	}, nil
}

func (e *tracesExporter) Start(ctx context.Context, host component.Host) error {
	return e.project.Start(ctx, host)
}

func (e *tracesExporter) Shutdown(ctx context.Context) error {
	defer e.telemetry.metrics.Shutdown()
	return e.project.Shutdown(ctx)
}

// Capabilities are not the queue's: its batcher changes only our records.
func (*tracesExporter) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: false}
}

// ConsumeTraces may be refused by the queue after the ledger has seen the
// spans. No usage is lost by that: sent again, they get the same bill.
func (e *tracesExporter) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	verdicts := e.ledger.Record(traces)
	records, stats := mapping.Map(traces, verdicts, e.mapping)
	verdicts.Release()
	e.telemetry.mapped(ctx, stats)
	if records.ResourceSpans().Len() == 0 {
		return nil
	}
	return e.project.ConsumeTraces(ctx, records)
}
