package tests

import (
	"debug/buildinfo"
	"flag"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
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

	run := consoleView[summary.Runs](t, collector, "/api/runs").Runs[0]
	shown, err := collector.AskConsole(t.Context(), "/trace?span=all&id="+run.TraceID)
	require.NoError(t, err)
	assert.Contains(t, string(shown), "chat gpt-4o-mini")

	require.NoError(t, collector.Stop())
	assert.NotRegexp(t, `\t(warn|error)\t`, collector.Log())
	printed, err := collector.Stdout()
	require.NoError(t, err)
	for _, text := range allContent {
		assert.NotContains(t, printed+string(shown), text)
	}
}

// checkNotices wants a licence for each module that the binaries in dir say they hold.
func checkNotices(t *testing.T, path, dir string) {
	t.Helper()
	notices := fileText(t, path)
	assert.Zero(t, strings.Count(notices, ": ../"), "paths of the machine that built it")
	var modules []string
	for _, binary := range []string{"otelcol-genai", "genai-inspect"} {
		info, err := buildinfo.ReadFile(filepath.Join(dir, binary))
		require.NoError(t, err)
		require.NotEmpty(t, info.Deps)
		for _, module := range info.Deps {
			if module.Path != rootModule {
				modules = append(modules, module.Path+"@"+module.Version)
			}
		}
	}
	assert.Empty(t, slices.DeleteFunc(modules, func(module string) bool { return strings.Contains(notices, "===== "+module+": ") }))
}
