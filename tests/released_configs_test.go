package tests

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func releasedPath(elem ...string) string {
	return harness.Path("tests", "testdata", "released", filepath.Join(elem...))
}

// forEachReleased runs a subtest for every file of every release that matches pattern.
func forEachReleased(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	t.Helper()
	paths, err := filepath.Glob(releasedPath("*", pattern))
	require.NoError(t, err)
	require.NotEmpty(t, paths, "no release has %s", pattern)
	for _, path := range paths {
		name, err := filepath.Rel(releasedPath(), path)
		require.NoError(t, err)
		t.Run(name, func(t *testing.T) { test(t, path) })
	}
}

func TestReleasedConfigsValidate(t *testing.T) {
	env := append(backendsEnv(fakelangfuse.New(t), newBackend(t)), newBroker(t).env())
	forEachReleased(t, "configs/*.yaml", func(t *testing.T, path string) {
		out, err := run(t, env, "validate", "--config", path)
		require.NoError(t, err, out)
	})
}
