package langfuseexporter

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configopaque"
	"go.opentelemetry.io/collector/config/configretry"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/delivery"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/queuefile"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// requeueTimeout bounds the wait for room in a queue that blocks when it is full.
const requeueTimeout = time.Second

// destination says which Langfuse project is meant, and how to get into it.
type destination struct {
	// number is the project's in the mapper's routing.
	number uint64
	// id names the project's queue in storage and in the Collector's metrics.
	id                   component.ID
	endpoint             string
	publicKey, secretKey configopaque.String
}

// project delivers records to one Langfuse project, behind a queue of its own.
type project struct {
	// Traces is the queue, which calls send.
	exporter.Traces

	cfg       *Config
	to        destination
	set       exporter.Settings
	telemetry *telemetry
	accepted  *acceptedRecords
	client    *client.Client
	sender    *delivery.Sender

	// disk is nil unless the queue is on disk.
	disk *queuefile.Guard

	delivering           *condition
	setbacks, rejections *faultLog

	// running ends when a shutdown begins, and sending at its deadline.
	running, sending         context.Context
	stopRunning, stopSending context.CancelFunc
	// backlog is the records queued less those done with. What an earlier run
	// left on disk was never added, so it may be too low.
	backlog atomic.Int64
	// interrupted counts the records whose delivery a shutdown ended.
	interrupted atomic.Int64
}

// newProject returns the project's queue. A persistent queue is stored under
// to.id, so a project's id must stay the same from release to release: that of
// the top-level key pair is the exporter's own.
func newProject(ctx context.Context, set exporter.Settings, cfg *Config, to destination, t *telemetry, s *status, accepted *acceptedRecords) (*project, error) {
	if to.id != set.ID {
		set.Logger = set.Logger.With(zap.Stringer("project", to.id))
	}
	set.ID = to.id
	p := &project{
		cfg: cfg, to: to, set: set, telemetry: t, accepted: accepted,
		delivering: s.newCondition(to.id), setbacks: newFaultLog(set.Logger), rejections: newFaultLog(set.Logger),
	}
	p.running, p.stopRunning = context.WithCancel(context.Background())
	p.sending, p.stopSending = context.WithCancel(context.Background())

	options := []exporterhelper.Option{
		exporterhelper.WithStart(p.connect),
		// The HTTP client has the timeout.
		exporterhelper.WithTimeout(exporterhelper.TimeoutConfig{}),
		exporterhelper.WithQueue(cfg.QueueConfig),
	}
	if p.onDisk() {
		options = append(options, keepInterrupted())
		p.disk = p.newGuard(s.newCondition(to.id))
	}
	set.Logger = withoutReported(set.Logger)
	var err error
	p.Traces, err = exporterhelper.NewTraces(ctx, set, cfg, p.send, options...)
	return p, err
}

// keepInterrupted is for a queue on disk, which keeps an entry only if a shutdown
// ends exporterhelper's wait for a retry. That retry never comes: send calls no
// other failure retryable.
func keepInterrupted() exporterhelper.Option {
	return exporterhelper.WithRetry(configretry.BackOffConfig{Enabled: true, InitialInterval: time.Hour, MaxInterval: time.Hour, Multiplier: 1})
}

func (p *project) onDisk() bool { return p.cfg.queuesOnDisk() }

func (p *project) newGuard(storing *condition) *queuefile.Guard {
	faults := newFaultLog(p.set.Logger)
	return queuefile.New(queuefile.Settings{
		Storage: *p.cfg.QueueConfig.Get().StorageID,
		Logger:  p.set.Logger,
		OnChange: func(fault error) {
			storing.set(fault)
			if fault != nil {
				faults.log(zap.ErrorLevel, "The queue on disk is failing. Spans that it cannot store are refused, and this is logged once an hour.", fault)
			} else {
				faults.end("The queue on disk works again.")
			}
		},
	})
}

func (p *project) Start(ctx context.Context, host component.Host) error {
	if p.onDisk() {
		return p.disk.Start(ctx, host, p.Traces)
	}
	return p.Traces.Start(ctx, host)
}

func (p *project) connect(ctx context.Context, host component.Host) error {
	base, err := client.ParseEndpoint(p.to.endpoint)
	if err != nil {
		return err
	}
	settings := p.cfg.ClientConfig
	settings.Compression = "" // left to our client, which knows the routes
	httpClient, err := settings.ToClient(ctx, host.GetExtensions(), p.set.TelemetrySettings)
	if err != nil {
		return err
	}
	p.client = client.New(httpClient, client.Settings{
		BaseURL:   base,
		PublicKey: p.to.publicKey,
		SecretKey: p.to.secretKey,
		UserAgent: p.set.BuildInfo.Command + "/" + p.set.BuildInfo.Version,
		Gzip:      p.cfg.ClientConfig.Compression.IsCompressed(),
		GzipLevel: int(p.cfg.ClientConfig.CompressionParams.Level),
	})
	p.sender = delivery.NewSender(p.client, delivery.Settings{
		API:             delivery.API(p.cfg.Protocol),
		MaxRequestBytes: p.cfg.MaxRequestBytes,
		Logger:          p.set.Logger,
		OnRequest:       p.telemetry.request,
		OnTrim:          p.telemetry.trimmed,
		OnReject: func(ctx context.Context, span ptrace.Span, reason error) {
			p.forget(span)
			p.telemetry.undelivered(ctx, 1, "rejected")
			p.rejections.log(zap.ErrorLevel, "Dropping spans that Langfuse rejects. For the next hour, further ones are only counted.", reason)
		},
	})
	return nil
}

func (p *project) ConsumeTraces(ctx context.Context, records ptrace.Traces) error {
	n := int64(records.SpanCount())
	var err error
	if p.onDisk() {
		err = p.disk.Offer(ctx, func(ctx context.Context) error { return p.Traces.ConsumeTraces(ctx, records) })
	} else {
		err = p.Traces.ConsumeTraces(ctx, records)
	}
	if err == nil {
		p.backlog.Add(n)
	}
	return err
}

// Shutdown drains a queue in memory until the deadline. With a queue on disk it
// waits only for the requests that are under way.
func (p *project) Shutdown(ctx context.Context) error {
	deadline, cancel := context.WithTimeout(ctx, p.cfg.ShutdownTimeout)
	defer cancel()
	context.AfterFunc(deadline, p.stopSending)
	p.stopRunning()
	err := p.Traces.Shutdown(ctx)
	if p.client != nil {
		p.client.Close()
	}

	left := p.interrupted.Load()
	if p.onDisk() {
		if left = max(left, p.backlog.Load()); left > 0 {
			p.set.Logger.Info("Spans stay in the queue on disk until the next start.", zap.Int64("spans", left))
		}
	} else if left > 0 {
		p.set.Logger.Error("Dropping spans that were not sent within shutdown_timeout. Set sending_queue.storage to keep them.", zap.Int64("spans", left))
	}
	return err
}

func (p *project) send(ctx context.Context, records ptrace.Traces) error {
	// The queue stops a moment after a shutdown begins. Until then it hands out
	// entries, even the one that interrupt has just made. While nothing has been
	// interrupted they are sent, so that a batcher's last flush still goes out.
	if p.onDisk() && p.interrupted.Load() > 0 {
		return reportedError{errShutdown}
	}
	queued := records.SpanCount()
	p.telemetry.unreadable(ctx, record.RemoveUnknown(records))
	if records.ResourceSpans().Len() == 0 {
		return nil
	}

	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	defer context.AfterFunc(p.sending, func() { cancel(errShutdown) })()
	job := p.sender.NewJob(records)
	err := p.retry(ctx, job)
	if err != nil {
		for span := range job.OpenSpans {
			p.forget(span)
		}
	}
	if errors.Is(err, errShutdown) {
		return p.interrupt(context.WithoutCancel(ctx), job, queued)
	}
	p.backlog.Add(-int64(queued))
	switch {
	case err == nil && job.Rejection() != nil:
		return consumererror.NewPermanent(reportedError{job.Rejection()})
	case err == nil:
		return nil
	case !p.cfg.QueueConfig.HasValue():
		// The sender still has the spans.
		return reportedError{err}
	}
	p.telemetry.undelivered(ctx, job.Open(), "retries_exhausted")
	if p.onDisk() {
		return consumererror.NewPermanent(err)
	}
	return err
}

// interrupt ends a job that a shutdown has cut short.
func (p *project) interrupt(ctx context.Context, job *delivery.Job, queued int) error {
	p.interrupted.Add(int64(job.Open()))
	if !p.onDisk() {
		p.telemetry.undelivered(ctx, job.Open(), "shutdown")
		return reportedError{errShutdown}
	}
	// An entry is kept whole or not at all. So that the next start does not repeat
	// what has arrived, the rest becomes an entry of its own.
	if job.Open() < queued && p.requeue(ctx, job) {
		p.backlog.Add(-int64(queued))
		return nil
	}
	return reportedError{errShutdown}
}

// requeue puts the open records at the back of the queue, and reports whether there was room.
func (p *project) requeue(ctx context.Context, job *delivery.Job) bool {
	ctx, cancel := context.WithTimeout(ctx, requeueTimeout)
	defer cancel()
	return p.ConsumeTraces(ctx, job.Remainder()) == nil
}
