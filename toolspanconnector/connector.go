package toolspanconnector

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/google/uuid"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/catalog"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

type toolSpanConnector struct {
	id        component.ID
	next      consumer.Metrics
	logger    *zap.Logger
	telemetry *metadata.TelemetryBuilder
	interval  time.Duration

	ledger   *ledger.Ledger
	store    *aggregate.Store
	recorder *catalog.Recorder

	stop     chan struct{}
	stopOnce sync.Once
	flusher  sync.WaitGroup
}

func newConnector(set connector.Settings, cfg *Config, next consumer.Metrics) (*toolSpanConnector, error) {
	ignoreScope, err := cfg.scopeFilter()
	if err != nil {
		return nil, err
	}
	telemetry, err := metadata.NewTelemetryBuilder(set.TelemetrySettings)
	if err != nil {
		return nil, fmt.Errorf("creating self-metrics: %w", err)
	}
	store := aggregate.NewStore(aggregate.Settings{
		Delta:           cfg.Temporality == TemporalityDelta,
		Exponential:     cfg.Histogram == HistogramExponential,
		Exemplars:       cfg.Exemplars.Enabled,
		InitialZero:     cfg.InitialZeroDuration - cfg.FlushInterval/100, // a tick may come a little early
		Expiration:      cfg.SeriesExpiration,
		MaxSeries:       cfg.MaxSeries,
		ScopeName:       metadata.ScopeName,
		ScopeVersion:    set.BuildInfo.Version,
		InstanceID:      cmp.Or(genaispan.TextOf(set.Resource.Attributes(), semconv.ServiceInstanceID), uuid.NewString()),
		OverflowService: aggregate.ServiceOf(set.Resource),
	})
	calls := ledger.New(ledger.Settings{
		MaxSpans:    cfg.Ledger.MaxSpans,
		MaxAge:      cfg.Ledger.MaxAge,
		IgnoreScope: ignoreScope,
		OnEvict: func(lost ledger.Losses) {
			telemetry.ConnectorToolSpanEvictedTraces.Add(context.Background(), int64(lost.Traces))
			telemetry.ConnectorToolSpanForgottenOpenRuns.Add(context.Background(), int64(lost.OpenRuns))
		},
	})
	return &toolSpanConnector{
		id:        set.ID,
		next:      next,
		logger:    set.Logger,
		telemetry: telemetry,
		interval:  cfg.FlushInterval,
		ledger:    calls,
		store:     store,
		recorder:  catalog.NewRecorder(store, calls, cfg.catalogSettings()),
		stop:      make(chan struct{}),
	}, nil
}

func (*toolSpanConnector) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: false}
}

func (c *toolSpanConnector) Start(context.Context, component.Host) error {
	c.flusher.Go(c.flushUntilStopped)
	return nil
}

func (c *toolSpanConnector) Shutdown(ctx context.Context) error {
	var err error
	c.stopOnce.Do(func() {
		close(c.stop)
		c.flusher.Wait()
		err = c.flush(ctx, true)
		c.telemetry.Shutdown()
	})
	return err
}

// ConsumeTraces never fails: metrics leave on their own schedule.
func (c *toolSpanConnector) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	return receipt.Once(ctx, c.id, func() error {
		batch := c.ledger.Record(traces)
		defer batch.Release()
		if len(batch.Entries) == 0 {
			return nil
		}
		c.countOverflow(ctx, c.recorder.Record(batch.Entries))
		c.countRepeats(ctx, batch.Entries)
		return nil
	})
}

func (c *toolSpanConnector) countOverflow(ctx context.Context, observations int64) {
	if observations > 0 {
		c.telemetry.ConnectorToolSpanOverflowObservations.Add(ctx, observations)
	}
}

func (c *toolSpanConnector) countRepeats(ctx context.Context, entries []ledger.Entry) {
	var resent, duplicates int64
	for i := range entries {
		e := &entries[i]
		switch role := e.Facts.Role; {
		case role == genaispan.RoleNone || e.Counts:
		case e.Resend:
			resent++
		case role == genaispan.RoleModel || role == genaispan.RoleTool:
			duplicates++
		}
	}
	if resent > 0 {
		c.telemetry.ConnectorToolSpanResentSpans.Add(ctx, resent)
	}
	if duplicates > 0 {
		c.telemetry.ConnectorToolSpanDuplicateSpans.Add(ctx, duplicates)
	}
}

func (c *toolSpanConnector) flushUntilStopped() {
	ticker := time.NewTicker(c.interval)
	defer ticker.Stop()
	for {
		select {
		case <-c.stop:
			return
		case <-ticker.C:
			if err := c.flush(context.Background(), false); err != nil {
				c.logger.Warn("The metrics pipeline refused a flush", zap.Error(err))
			}
		}
	}
}

func (c *toolSpanConnector) flush(ctx context.Context, final bool) error {
	c.countOverflow(ctx, c.recorder.Settle(final))
	c.ledger.Expire()
	err := c.store.Flush(final, func(metrics pmetric.Metrics) error { return c.next.ConsumeMetrics(ctx, metrics) })
	if err != nil {
		c.telemetry.ConnectorToolSpanFailedFlushes.Add(ctx, 1)
		return fmt.Errorf("flushing metrics: %w", err)
	}
	return nil
}
