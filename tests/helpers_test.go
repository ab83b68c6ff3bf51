package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func fileText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

// readFile reads a file of the checkout.
func readFile(t *testing.T, path string) string {
	t.Helper()
	return fileText(t, harness.Path(path))
}

// captures returns the distinct texts of a pattern's group.
func captures(pattern, text string) []string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func spanIDs(t *testing.T, lines []byte) []string {
	t.Helper()
	spans, err := harness.Spans(lines)
	require.NoError(t, err)
	ids := make([]string, len(spans))
	for i, span := range spans {
		ids[i] = span.SpanID().String()
	}
	return ids
}

// pythonWith makes an environment with the packages of a requirements file, and returns its interpreter.
func pythonWith(t *testing.T, requirements string) string {
	t.Helper()
	venv := t.TempDir()
	mustRun(t, venv, *python, "-m", "venv", ".")
	mustRun(t, venv, filepath.Join(venv, "bin", "pip"), "install", "--requirement", requirements)
	return filepath.Join(venv, "bin", "python")
}

// mustRun runs a program in dir and returns its standard output, trimmed.
func mustRun(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	// The variables given to the make that started the tests must not reach another.
	cmd.Env = append(os.Environ(), "MAKEFLAGS=", "MAKELEVEL=")
	out, err := cmd.Output()
	require.NoError(t, err, "%s\n%s%s", cmd, out, &stderr)
	return strings.TrimSpace(string(out))
}
