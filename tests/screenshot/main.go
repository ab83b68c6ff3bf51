// Screenshot writes the README's picture of the console, from the traffic of `make demo-live`.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/browser"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/show"
)

func main() {
	program := flag.String("browser", "chromium", "the Chromium or Chrome to run")
	flag.Parse()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	err := run(ctx, *program, flag.Arg(0))
	cancel()
	if err != nil {
		fmt.Fprintln(os.Stderr, "screenshot:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, program, path string) error {
	if path == "" {
		return errors.New("name the PNG file to write")
	}
	live, err := show.Start(ctx)
	if err != nil {
		return err
	}
	defer live.Close()
	if err := live.Open(ctx); err != nil {
		return err
	}
	tab, quit, err := browser.Open(ctx, program, 1280, 900)
	if err != nil {
		return err
	}
	defer quit()

	// A missing price is the last finding to come, since it is read from the metrics.
	draft := fmt.Sprintf(`[data-service=%q] .finding summary`, show.Stranger)
	err = chromedp.Do(tab, chromedp.Navigate("http://"+live.Console), chromedp.WaitVisible(chromedp.CSS(`.chips [data-key="no_price"]`)), chromedp.Click(chromedp.CSS(draft)))
	if err != nil {
		return err
	}
	picture, err := chromedp.Run(tab, chromedp.CaptureScreenshot())
	if err != nil {
		return err
	}
	return os.WriteFile(path, picture, 0o644)
}
