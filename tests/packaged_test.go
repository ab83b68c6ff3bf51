package tests

import (
	"flag"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

var distVersion = flag.String("dist-version", "", "the version of the archive in dist/; enables the TestPackaged tests")

func skipUnlessPackaging(t *testing.T) {
	t.Helper()
	if *distVersion == "" {
		t.Skip("needs a static build: run `make test-packaging`")
	}
}

func startCommand(t *testing.T, cmd *exec.Cmd) *harness.Collector {
	t.Helper()
	collector, err := harness.StartCommand(t.Context(), cmd)
	require.NoError(t, err)
	t.Cleanup(collector.Close)
	return collector
}

// checkMainJob sends an agent's run to a collector that has configs/collector.yaml.
func checkMainJob(t *testing.T, collector *harness.Collector) {
	t.Helper()
	app := newSDK(t, collector, overGRPC, together)
	serveRequest(t, app)
	app.shutdown(t)

	metrics, err := collector.SettledMetrics(t.Context())
	require.NoError(t, err)
	assert.Equal(t, harness.Usage{Calls: 3, FailedCalls: 1, InputTokens: 3000, OutputTokens: 120}, metrics.Usage())
	self, err := collector.SelfMetrics(t.Context())
	require.NoError(t, err)
	assert.Equal(t, 1.0, self.Sum("target_info", harness.Labels{"service_version": *distVersion}))

	require.NoError(t, collector.Stop())
	assert.NotRegexp(t, `\t(warn|error)\t`, collector.Log())
	printed, err := collector.Stdout()
	require.NoError(t, err)
	assert.Contains(t, printed, "chat gpt-4o-mini")
	for _, text := range allContent {
		assert.NotContains(t, printed, text)
	}
}
