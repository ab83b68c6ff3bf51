package genaiconsoleexporter

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"sync"
	"syscall"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componentstatus"
	"go.opentelemetry.io/collector/exporter"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/genaiconsoleexporter/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/internal/console/page"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
)

// harmlessKeys hold text that SDKs and browsers write about themselves.
var harmlessKeys = []string{
	"resource:process.runtime.*", "resource:os.*", "resource:host.cpu.*", "resource:telemetry.*", "user_agent.original", "http.user_agent",
}

type console struct {
	cfg       *Config
	set       exporter.Settings
	telemetry *metadata.TelemetryBuilder
	summary   *summary.Summary
	intake    *intake

	// These are set by Start.
	server  *http.Server
	stop    context.CancelFunc
	running sync.WaitGroup
}

func newConsole(set exporter.Settings, cfg *Config) (*console, error) {
	telemetry, err := metadata.NewTelemetryBuilder(set.TelemetrySettings)
	if err != nil {
		return nil, err
	}
	var reviewed freetext.Allowlist
	for _, key := range slices.Concat(harmlessKeys, cfg.ReviewedKeys) {
		reviewed.Add(key)
	}
	backlogBytes := cfg.MaxBytes / 4
	kept := summary.New(summary.Settings{MaxBytes: cfg.MaxBytes - backlogBytes, Window: cfg.Window, Reviewed: reviewed})
	c := &console{cfg: cfg, set: set, telemetry: telemetry, summary: kept, intake: newIntake(kept, cfg.RecordsPerSecond, backlogBytes, telemetry)}
	return c, telemetry.RegisterExporterGenAiConsoleFindingsCallback(c.observeFindings)
}

func (c *console) Start(ctx context.Context, host component.Host) error {
	server, err := c.cfg.ServerConfig.ToServer(ctx, host.GetExtensions(), c.set.TelemetrySettings, page.Handler(c.summary, c.set.Logger))
	if err != nil {
		return err
	}
	server.Handler = onlyForHosts(c.cfg, askingForLogin(c.cfg, server.Handler))
	inspecting, stop := context.WithCancel(context.Background())
	c.stop = stop
	c.running.Go(func() { c.intake.inspect(inspecting) })

	listener, err := c.cfg.ServerConfig.ToListener(ctx)
	if errors.Is(err, syscall.EADDRINUSE) {
		// A second collector on one machine must not lose its pipelines for the sake of a page.
		c.set.Logger.Error("The console has no page, since its address is taken. Give it another endpoint.", zap.Error(err))
		componentstatus.ReportStatus(host, componentstatus.NewRecoverableErrorEvent(err))
		return nil
	}
	if err != nil {
		return err
	}
	c.server = server
	c.set.Logger.Info("The console is at " + addressOf(c.cfg, listener.Addr()))
	c.running.Go(func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			c.set.Logger.Error("The console's page has stopped", zap.Error(err))
			componentstatus.ReportStatus(host, componentstatus.NewPermanentErrorEvent(err))
		}
	})
	return nil
}

// Shutdown waits for no reader: a page only asks again.
func (c *console) Shutdown(context.Context) (err error) {
	if c.server != nil {
		err = c.server.Close()
	}
	if c.stop != nil {
		c.stop()
	}
	c.running.Wait()
	c.telemetry.Shutdown()
	return err
}
