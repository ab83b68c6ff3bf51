package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/show"
)

// runLive ends without an error when it is interrupted, which is the only way to end it.
func runLive(ctx context.Context, w io.Writer) error {
	// Its other ports are free ones, so that it can run beside `make run`.
	var overlays []string
	address := cmp.Or(os.Getenv("OTELCOL_CONSOLE_ENDPOINT"), "localhost:8890")
	if probe, err := net.Listen("tcp", address); err == nil {
		probe.Close()
		overlays = append(overlays, fmt.Sprintf("exporters: {gen_ai_console: {endpoint: %q}}", address))
	}
	live, err := show.Start(ctx, overlays...)
	if err != nil {
		return err
	}
	defer live.Close()
	if overlays == nil {
		address = live.Console
	}

	err = live.Open(ctx)
	if err == nil {
		fmt.Fprintf(w, `
The console is at http://%s

Recordings of real libraries and coding agents are replayed to it at today's time, under made-up
service names and prices. CANARY_ marks the content in them. Look for:

  %-15s a framework that no dialect knows: a recording with its keys renamed
  %-15s a run in a loop: one recorded round, again and again
  %-15s the one service whose content is let through, redacted

Press Ctrl-C to stop.
`, address, show.Stranger, show.Looper, show.Talker)
	}
	for err == nil {
		if err = live.Pause(ctx, show.Interval); err == nil {
			err = live.Next(ctx)
		}
	}
	// Ctrl-C reaches the collector too, which may be the first to stop.
	select {
	case <-ctx.Done():
		return nil
	case <-time.After(time.Second):
		return err
	}
}
