// Package recording reads the recorded traces under testdata and plays them to a collector.
package recording

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// Recording is what one instrumentation exported.
type Recording struct {
	Name string
	// Traces and Logs are lines of OTLP/JSON, a request each.
	Traces, Logs []byte
	Truth        Truth
}

// Truth is what a recording is known to hold.
type Truth struct {
	harness.Usage
	// Billed is what the provider served, of which the telemetry may lack some.
	Billed harness.Usage `json:"billed"`
	// Markers are strings that occur in content and nowhere else.
	Markers []string `json:"markers"`
	// Unscored names the figures that the spans do not determine.
	Unscored []string `json:"unscored"`
}

// Exact reports whether the spans determine all of the recording's figures.
func (r Recording) Exact() bool {
	return len(r.Truth.Unscored) == 0
}

// All returns the recordings that the demo plays, ordered by name.
func All() ([]Recording, error) { return Matching("traces/recorded/*") }

// Matching returns the recordings in the folders of testdata that match the patterns.
func Matching(patterns ...string) (all []Recording, _ error) {
	for _, pattern := range patterns {
		truths, err := fs.Glob(os.DirFS(harness.Path("testdata")), pattern+"/truth.json")
		if err != nil || len(truths) == 0 {
			return nil, errors.Join(fmt.Errorf("no recording matches %s", pattern), err)
		}
		for _, truth := range truths {
			r, err := read(filepath.Dir(harness.Path("testdata", truth)))
			if err != nil {
				return nil, fmt.Errorf("reading recording %s: %w", filepath.Dir(truth), err)
			}
			all = append(all, r)
		}
	}
	return all, nil
}

func read(dir string) (Recording, error) {
	traces, err := os.ReadFile(filepath.Join(dir, "traces.jsonl"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Recording{}, err
	}
	logs, err := os.ReadFile(filepath.Join(dir, "logs.jsonl"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Recording{}, err
	}
	truth, err := os.ReadFile(filepath.Join(dir, "truth.json"))
	if err != nil {
		return Recording{}, err
	}
	r := Recording{Name: filepath.Base(dir), Traces: traces, Logs: logs}
	err = json.Unmarshal(truth, &r.Truth)
	return r, err
}

// Play sends the recording's requests to the collector.
func (r Recording) Play(ctx context.Context, c *harness.Collector) error {
	for request := range bytes.Lines(r.Traces) {
		if err := c.SendTraces(ctx, request); err != nil {
			return fmt.Errorf("playing %s: %w", r.Name, err)
		}
	}
	for request := range bytes.Lines(r.Logs) {
		if err := c.SendLogs(ctx, request); err != nil {
			return fmt.Errorf("playing %s: %w", r.Name, err)
		}
	}
	return nil
}
