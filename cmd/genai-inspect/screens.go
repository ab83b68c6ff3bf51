package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/settings"
	"github.com/otelcol-genai/otelcol-genai/internal/console/page"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// screensBytes keeps the file within what a browser opens.
const screensBytes = 128 << 20

// screensFor gives nil without --html.
func screensFor(o *options, policies []settings.Policy) (*summary.Summary, error) {
	if o.html == "" {
		return nil, nil
	}
	if len(policies) > 1 {
		return nil, fmt.Errorf("--html shows one processor: choose it, as in --processor %s", policies[0].ID)
	}
	if existing, err := os.Stat(o.html); err == nil && slices.ContainsFunc(slices.Concat(o.files, o.configs), func(path string) bool {
		read, err := os.Stat(path)
		return err == nil && os.SameFile(read, existing)
	}) {
		return nil, fmt.Errorf("--html would overwrite %s, which is an input", o.html)
	}
	return summary.New(summary.Settings{MaxBytes: screensBytes, Reviewed: o.allowed}), nil
}

// writeScreens makes the file for its owner alone, since it may hold prompts.
func writeScreens(path string, screens *summary.Summary, processor string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	// An earlier file keeps its own mode. A device, such as /dev/stdout, should.
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if err := file.Chmod(0o600); err != nil {
			return errors.Join(err, file.Close())
		}
	}
	buffered := bufio.NewWriter(file)
	return errors.Join(page.WriteFile(buffered, screens, "Saved telemetry, after "+processor), buffered.Flush(), file.Close())
}
