package langfuseexporter

import (
	"context"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
)

// project delivers records to one Langfuse project, behind a queue of its own.
type project struct {
	cfg       *Config
	set       exporter.Settings
	telemetry *telemetry
	client    *client.Client
}

// newProject returns the project's queue. A persistent queue is stored under
// set.ID, so a project's id must stay the same from release to release: that of
// the top-level key pair is the exporter's own.
func newProject(ctx context.Context, set exporter.Settings, cfg *Config, t *telemetry) (exporter.Traces, error) {
	p := &project{cfg: cfg, set: set, telemetry: t}
	return exporterhelper.NewTraces(ctx, set, cfg, p.send,
		exporterhelper.WithStart(p.start),
		exporterhelper.WithShutdown(p.shutdown),
		// The HTTP client has the timeout.
		exporterhelper.WithTimeout(exporterhelper.TimeoutConfig{}),
		exporterhelper.WithRetry(cfg.RetryConfig),
		exporterhelper.WithQueue(cfg.QueueConfig),
	)
}

func (p *project) start(ctx context.Context, host component.Host) error {
	base, err := client.ParseEndpoint(p.cfg.ClientConfig.Endpoint)
	if err != nil {
		return err
	}
	httpClient, err := p.cfg.ClientConfig.ToClient(ctx, host.GetExtensions(), p.set.TelemetrySettings)
	if err != nil {
		return err
	}
	p.client = client.New(httpClient, client.Settings{
		BaseURL:   base,
		PublicKey: p.cfg.PublicKey,
		SecretKey: p.cfg.SecretKey,
		UserAgent: p.set.BuildInfo.Command + "/" + p.set.BuildInfo.Version,
	})
	return nil
}

func (p *project) shutdown(context.Context) error {
	if p.client != nil {
		p.client.Close()
	}
	return nil
}

func (p *project) send(ctx context.Context, records ptrace.Traces) error {
	outcome, err := p.client.SendOTLP(ctx, records)
	p.telemetry.request(ctx, outcome)
	return err
}
