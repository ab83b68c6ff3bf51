package toolspanconnector

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/google/uuid"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/pipeline"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/catalog"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/openruns"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/spend"
)

type toolSpanConnector struct {
	id component.ID
	// signals are those of the pipelines that it feeds. next and traces are nil without theirs.
	signals   []pipeline.Signal
	next      consumer.Metrics
	traces    consumer.Traces
	logger    *zap.Logger
	telemetry *metadata.TelemetryBuilder
	interval  time.Duration

	ledger   *ledger.Ledger
	store    *aggregate.Store
	recorder *catalog.Recorder

	prices   *priceKeeper
	book     *spend.Book
	watcher  *openruns.Watcher
	owned    *catalog.Owned
	findings *findingLog

	stop     chan struct{}
	stopOnce sync.Once
	flusher  sync.WaitGroup
}

func newConnector(set connector.Settings, cfg *Config) (*toolSpanConnector, error) {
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
	keeper, err := newPriceKeeper(&cfg.Spend, set.Logger, telemetry)
	if err != nil {
		return nil, err
	}
	settings := cfg.catalogSettings()
	c := &toolSpanConnector{
		id:        set.ID,
		logger:    set.Logger,
		telemetry: telemetry,
		interval:  cfg.FlushInterval,
		ledger:    calls,
		store:     store,
		recorder:  catalog.NewRecorder(store, calls, settings),
		prices:    keeper,
		watcher:   openruns.NewWatcher(cfg.watcherSettings(func() { telemetry.ConnectorToolSpanUnwatchedRuns.Add(context.Background(), 1) })),
		findings:  newFindingLog(set, settings.Dimensions, telemetry),
		stop:      make(chan struct{}),
	}
	c.owned = catalog.NewOwned(store, settings, func() { c.countOverflow(context.Background(), 1) })
	c.book = spend.NewBook(spend.Settings{
		Prices:        keeper.source,
		Dimensions:    settings.SpendDimensions,
		MaxWait:       cfg.Ledger.MaxWait,
		FlushInterval: cfg.FlushInterval,
		Post:          c.owned.Spend,
		OnRemoved:     c.warnOfRemoved,
	})
	return c, nil
}

func (c *toolSpanConnector) warnOfRemoved(key string) {
	c.logger.Warn("A call lacks a dimension, and gen_ai has removed text from its span or one above it. The gate keeps only "+
		"identifiers, so a value with a space is removed: list the key in content::keep_keys if it may leave. "+
		"This is logged once for each dimension.", zap.String("dimension", key))
}

func (c *toolSpanConnector) Start(context.Context, component.Host) error {
	if err := c.prices.load(); err != nil {
		return fmt.Errorf("spend::prices_file: %w", err)
	}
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

// ConsumeTraces fails only if a traces pipeline after it does: metrics leave on their own schedule.
func (c *toolSpanConnector) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	var costs callcost.Costs
	err := receipt.Once(ctx, c.id, func() error {
		costs = c.count(ctx, traces)
		return nil
	})
	if err != nil || c.traces == nil {
		return err
	}
	return c.traces.ConsumeTraces(callcost.With(ctx, costs), traces)
}

// count gives the costs only if there is a traces pipeline to tell.
func (c *toolSpanConnector) count(ctx context.Context, traces ptrace.Traces) callcost.Costs {
	batch := c.ledger.Record(traces)
	defer batch.Release()
	if len(batch.Entries) == 0 {
		return nil
	}
	c.countOverflow(ctx, c.recorder.Record(batch.Entries))
	c.countRepeats(ctx, batch.Entries)
	costs := c.book.Record(batch.Entries)
	found := c.watcher.Record(batch.Entries, costs)
	for i := range found {
		c.owned.Finding(&found[i])
		c.findings.add(ctx, &found[i])
	}
	if c.traces == nil {
		return nil
	}
	return callcost.Of(batch.Entries, costs)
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
			c.prices.reload()
			if err := c.flush(context.Background(), false); err != nil {
				c.logger.Warn("A pipeline refused a flush", zap.Error(err))
			}
		}
	}
}

func (c *toolSpanConnector) flush(ctx context.Context, final bool) error {
	c.countOverflow(ctx, c.recorder.Settle(final))
	c.ledger.Expire()
	c.book.Settle(final)
	c.owned.OpenRuns(c.watcher.Open())
	err := errors.Join(c.flushMetrics(ctx, final), c.findings.flush(ctx))
	if err != nil {
		c.telemetry.ConnectorToolSpanFailedFlushes.Add(ctx, 1)
	}
	return err
}

func (c *toolSpanConnector) flushMetrics(ctx context.Context, final bool) error {
	if c.next == nil {
		return nil
	}
	if err := c.store.Flush(final, func(metrics pmetric.Metrics) error { return c.next.ConsumeMetrics(ctx, metrics) }); err != nil {
		return fmt.Errorf("flushing metrics: %w", err)
	}
	return nil
}
