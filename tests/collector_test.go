package tests

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// start runs a collector until the end of the test, and shows its log on failure.
func start(t *testing.T, set harness.Settings) *harness.Collector {
	t.Helper()
	collector, err := harness.Start(t.Context(), set)
	require.NoError(t, err)
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("collector log:\n" + collector.Log())
		}
		collector.Close()
	})
	return collector
}

// results are everything that a collector gave out.
type results struct {
	harness.Output
	metrics     harness.Metrics
	selfMetrics harness.Metrics
}

// finish waits for the metrics of what was sent, and stops the collector.
func finish(t *testing.T, collector *harness.Collector) results {
	t.Helper()
	var r results
	var err error
	r.metrics, err = collector.SettledMetrics(t.Context())
	require.NoError(t, err)
	r.selfMetrics, err = collector.SelfMetrics(t.Context())
	require.NoError(t, err)
	require.NoError(t, collector.Stop())
	r.Output, err = collector.Output()
	require.NoError(t, err)
	return r
}

func (r results) assertNowhere(t *testing.T, needles ...string) {
	t.Helper()
	for place, text := range map[string]string{
		"exported spans":  r.Traces,
		"exported logs":   r.Logs,
		"standard output": r.Stdout,
		"collector's log": r.Log,
		"metrics":         r.metrics.Text,
		"self-metrics":    r.selfMetrics.Text,
	} {
		for _, needle := range needles {
			// Not NotContains, which would print the whole text.
			assert.Zerof(t, strings.Count(text, needle), "%q is in the %s", needle, place)
		}
	}
}

// run runs the binary to its end and returns what it printed.
func run(t *testing.T, env []string, args ...string) (string, error) {
	t.Helper()
	cmd, err := harness.Command(env, args...)
	require.NoError(t, err)
	out, err := cmd.CombinedOutput()
	return string(out), err
}
