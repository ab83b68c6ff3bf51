package logspanconnector

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/logspanconnector/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector/internal/outbox"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector/internal/turns"
)

const (
	tick = 200 * time.Millisecond
	// patience bounds a shutdown.
	patience = 5 * time.Second
)

var errNoRoom = errors.New("the spans that were made from earlier log records are still waiting for the traces pipeline")

type logSpanConnector struct {
	wait      time.Duration
	next      consumer.Traces
	sessions  *turns.Sessions
	outbox    *outbox.Outbox
	telemetry *metadata.TelemetryBuilder

	// stop ends the ticker after the send that it is in, and abort cancels that send.
	stop, abort context.CancelFunc
	ticker      sync.WaitGroup
}

func newConnector(set connector.Settings, cfg *Config, next consumer.Traces) (*logSpanConnector, error) {
	telemetry, err := metadata.NewTelemetryBuilder(set.TelemetrySettings)
	if err != nil {
		return nil, fmt.Errorf("creating self-metrics: %w", err)
	}
	c := &logSpanConnector{wait: cfg.Wait, next: next, telemetry: telemetry}
	c.outbox = outbox.New(next, cfg.MaxBytes, func(spans int) {
		telemetry.ConnectorLogSpanLostSpans.Add(context.Background(), int64(spans))
		set.Logger.Warn("The traces pipeline did not take spans that were made from log records", zap.Int("spans", spans))
	})
	c.sessions = turns.New(turns.Settings{
		MaxBytes: cfg.MaxBytes, TurnTimeout: cfg.TurnTimeout,
		OnRoot: func(root ptrace.Traces, sender client.Info) { c.outbox.Add(root, sender, 0) },
	})
	return c, nil
}

func (*logSpanConnector) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: false}
}

// ConsumeLogs fails only when the traces pipeline refuses or lags. The same records then give the same spans.
func (c *logSpanConnector) ConsumeLogs(ctx context.Context, logs plog.Logs) error {
	records := turns.Find(logs)
	if len(records) == 0 {
		return nil
	}
	if c.outbox.IsFull() {
		return errNoRoom
	}
	sender := client.FromContext(ctx)
	made := c.sessions.Read(records, sender)
	if c.wait == 0 || !c.outbox.HasRoomFor(made.Doubtful) {
		made.Doubtful.ResourceSpans().MoveAndAppendTo(made.Sure.ResourceSpans())
	}
	calls := made.Sure.SpanCount() + made.Doubtful.SpanCount()
	if made.Sure.SpanCount() > 0 {
		if err := c.next.ConsumeTraces(ctx, made.Sure); err != nil {
			return err
		}
	}
	c.outbox.Add(made.Doubtful, sender, c.wait)
	c.sessions.Commit(made)
	c.telemetry.ConnectorLogSpanCalls.Add(ctx, int64(calls))
	c.telemetry.ConnectorLogSpanResentRecords.Add(ctx, int64(made.Resent))
	return nil
}

func (c *logSpanConnector) Start(context.Context, component.Host) error {
	var ticking, sending context.Context
	ticking, c.stop = context.WithCancel(context.Background())
	sending, c.abort = context.WithCancel(context.Background())
	c.ticker.Go(func() {
		for sleep(ticking) {
			c.sessions.Expire()
			c.outbox.SendDue(sending)
		}
	})
	return nil
}

// Shutdown reports no lost spans as an error, which would end the process instead of reloading it.
func (c *logSpanConnector) Shutdown(ctx context.Context) error {
	defer c.telemetry.Shutdown()
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if c.stop != nil {
		c.stop()
		context.AfterFunc(ctx, c.abort)
	}
	c.ticker.Wait()
	c.sessions.EndAll()
	for left := c.outbox.SendAll(ctx); left && sleep(ctx); {
		left = c.outbox.SendAll(ctx)
	}
	c.outbox.Drop()
	return nil
}

// sleep reports false if ctx ends within a tick.
func sleep(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(tick):
		return true
	}
}
