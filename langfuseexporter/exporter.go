package langfuseexporter

import (
	"context"
	"errors"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// langfuseExporter maps, bills and trims spans before they are queued. After the queue
// it would be too late: consumers reorder, and a restart empties the ledger.
type langfuseExporter struct {
	id     component.ID
	ledger *ledger.Ledger
	mapper *mapping.Mapper
	// projects are numbered as in the mapper's routing.
	projects  []*project
	telemetry *telemetry
	status    status
}

func newExporter(ctx context.Context, set exporter.Settings, cfg *Config) (*langfuseExporter, error) {
	t, err := newTelemetry(set)
	if err != nil {
		return nil, err
	}
	destinations, routing := cfg.routes(set.ID)
	e := &langfuseExporter{
		id:     set.ID,
		ledger: ledger.New(ledger.Settings{MaxSpans: cfg.Ledger.MaxSpans, MaxAge: cfg.Ledger.MaxAge, OnEvict: t.evicted}),
		mapper: mapping.New(mapping.Settings{
			MaxRequestBytes:     cfg.MaxRequestBytes,
			AllSpans:            cfg.Spans == SpanSelectionAll,
			DetachRemoteParents: cfg.DetachRemoteParents,
			Routing:             routing,
			Environment:         cfg.Environment,
			Release:             cfg.Release,
			Tags:                cfg.Tags,
			Metadata:            cfg.Metadata,
			MetadataPrefixes:    cfg.MetadataPrefixes,
		}),
		telemetry: t,
	}
	accepted := newAcceptedRecords()
	for _, to := range destinations {
		project, err := newProject(ctx, set, cfg, to, t, &e.status, accepted)
		if err != nil {
			return nil, err
		}
		e.projects = append(e.projects, project)
	}
	return e, t.metrics.RegisterExporterLangfuseFailingCallback(e.status.observe)
}

func (e *langfuseExporter) Start(ctx context.Context, host component.Host) error {
	for _, project := range e.projects {
		if err := project.Start(ctx, host); err != nil {
			return err
		}
	}
	return nil
}

// Shutdown drains the projects side by side, so that each has the whole deadline.
func (e *langfuseExporter) Shutdown(ctx context.Context) error {
	defer e.telemetry.metrics.Shutdown()
	return errors.Join(inParallel(e.projects, func(p *project) error { return p.Shutdown(ctx) })...)
}

// Capabilities are not the queue's: its batcher changes only our records.
func (*langfuseExporter) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: false}
}

// ConsumeTraces may be refused by a queue after the ledger has seen the
// spans. No usage is lost by that: sent again, they get the same bill.
func (e *langfuseExporter) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	// A receipt holds however many spans pass before the retry, unlike acceptedRecords and the ledger.
	return receipt.Once(ctx, e.id, func() error {
		verdicts := e.ledger.Record(traces)
		batches, stats := e.mapper.Traces(traces, verdicts)
		verdicts.Release()
		e.telemetry.mapped(ctx, stats)
		return e.enqueue(ctx, batches)
	})
}

// ConsumeLogs queues the evaluation results among logs as scores.
func (e *langfuseExporter) ConsumeLogs(ctx context.Context, logs plog.Logs) error {
	batches, stats := e.mapper.Logs(logs)
	e.telemetry.mapped(ctx, stats)
	return e.enqueue(ctx, batches)
}
