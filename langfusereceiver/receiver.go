package langfusereceiver

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componentstatus"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/receiver"
	"go.opentelemetry.io/collector/receiver/receiverhelper"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/merge"
)

// drainTimeout is how long a shutdown waits for the requests that have begun.
const drainTimeout = 5 * time.Second

// The formats in the Collector's own telemetry.
const (
	formatBatch    = "batch"
	formatJSON     = "json"
	formatProtobuf = "protobuf"
)

type langfuseReceiver struct {
	cfg       *Config
	set       receiver.Settings
	report    *receiverhelper.ObsReport
	telemetry *telemetry
	store     *merge.Store
	// Either is nil if the receiver is in no such pipeline.
	traces consumer.Traces
	logs   consumer.Logs

	// These are set by Start, and prompts only if it is configured.
	server  *http.Server
	courier *courier
	prompts *promptProxy

	serving sync.WaitGroup
	stopped sync.Once
}

func newReceiver(set receiver.Settings, cfg *Config) (*langfuseReceiver, error) {
	report, err := receiverhelper.NewObsReport(receiverhelper.ObsReportSettings{ReceiverID: set.ID, Transport: "http", ReceiverCreateSettings: set})
	if err != nil {
		return nil, err
	}
	own, err := newTelemetry(set.TelemetrySettings)
	if err != nil {
		return nil, err
	}
	batch := cfg.Batch
	store := merge.New(merge.Settings{Wait: batch.Wait, LateWait: max(batch.LateWait, batch.Wait), MaxAge: batch.MaxAge, MaxBytes: batch.MaxBytes})
	return &langfuseReceiver{cfg: cfg, set: set, report: report, telemetry: own, store: store}, nil
}

func (r *langfuseReceiver) Start(ctx context.Context, host component.Host) (err error) {
	if prompts := r.cfg.Prompts.Get(); prompts != nil {
		if r.prompts, err = newPromptProxy(ctx, prompts, host, r.set.TelemetrySettings); err != nil {
			return err
		}
	}
	server, err := r.cfg.ServerConfig.ToServer(ctx, host.GetExtensions(), r.set.TelemetrySettings,
		http.HandlerFunc(r.route), confighttp.WithErrorHandler(r.refuseForMiddleware))
	if err != nil {
		return err
	}
	listener, err := r.cfg.ServerConfig.ToListener(ctx)
	if err != nil {
		return err
	}
	r.server = server
	r.courier = startCourier(r.store, r.cfg.Batch.Wait, r.telemetry, func(ctx context.Context, traces ptrace.Traces) error {
		return r.consumeTraces(ctx, traces, formatBatch)
	})
	r.set.Logger.Info("Serving Langfuse's API.", zap.Stringer("endpoint", listener.Addr()))
	r.serving.Go(func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			componentstatus.ReportStatus(host, componentstatus.NewFatalErrorEvent(err))
		}
	})
	return nil
}

func (r *langfuseReceiver) Shutdown(ctx context.Context) (err error) {
	r.stopped.Do(func() {
		if r.server == nil {
			return
		}
		draining, cancel := context.WithTimeout(ctx, drainTimeout)
		defer cancel()
		if r.server.Shutdown(draining) != nil {
			err = r.server.Close()
		}
		r.serving.Wait()
		r.courier.stop(ctx)
		if r.prompts != nil {
			r.prompts.client.CloseIdleConnections()
		}
	})
	return err
}

func (r *langfuseReceiver) consumeTraces(ctx context.Context, traces ptrace.Traces, format string) error {
	ctx, count := r.report.StartTracesOp(ctx), traces.SpanCount()
	err := r.traces.ConsumeTraces(ctx, traces)
	r.report.EndTracesOp(ctx, format, count, err)
	return err
}

func (r *langfuseReceiver) consumeLogs(ctx context.Context, logs plog.Logs) error {
	ctx, count := r.report.StartLogsOp(ctx), logs.LogRecordCount()
	err := r.logs.ConsumeLogs(ctx, logs)
	r.report.EndLogsOp(ctx, formatBatch, count, err)
	return err
}
