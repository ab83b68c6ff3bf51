package langfuseexporter

import (
	"context"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configopaque"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// destination says which Langfuse project is meant, and how to get into it.
type destination struct {
	// id names the project's queue in storage and in the Collector's metrics.
	id                   component.ID
	endpoint             string
	publicKey, secretKey configopaque.String
}

// project delivers records to one Langfuse project, behind a queue of its own.
type project struct {
	cfg       *Config
	to        destination
	set       exporter.Settings
	telemetry *telemetry
	client    *client.Client
}

// newProject returns the project's queue. A persistent queue is stored under
// to.id, so a project's id must stay the same from release to release: that of
// the top-level key pair is the exporter's own.
func newProject(ctx context.Context, set exporter.Settings, cfg *Config, to destination, t *telemetry) (exporter.Traces, error) {
	set.ID = to.id
	p := &project{cfg: cfg, to: to, set: set, telemetry: t}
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
	base, err := client.ParseEndpoint(p.to.endpoint)
	if err != nil {
		return err
	}
	httpClient, err := p.cfg.ClientConfig.ToClient(ctx, host.GetExtensions(), p.set.TelemetrySettings)
	if err != nil {
		return err
	}
	p.client = client.New(httpClient, client.Settings{
		BaseURL:   base,
		PublicKey: p.to.publicKey,
		SecretKey: p.to.secretKey,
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
	p.telemetry.unreadable(ctx, record.RemoveUnknown(records))
	if records.ResourceSpans().Len() == 0 {
		return nil
	}

	var rejected []ptrace.Traces
	var rejection error
	parts := record.Split(records, p.cfg.MaxRequestBytes)
	for i, part := range parts {
		outcome, err := p.client.SendOTLP(ctx, part)
		p.telemetry.request(ctx, outcome)
		switch {
		case err == nil:
		case len(parts) == 1:
			return err
		case consumererror.IsPermanent(err):
			rejected, rejection = append(rejected, part), err
		default:
			// Only what has not arrived is tried again. That includes rejected
			// parts, or their loss would never be reported.
			return consumererror.NewTraces(err, record.Join(append(rejected, parts[i:]...)))
		}
	}
	return rejection
}
