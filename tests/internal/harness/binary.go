package harness

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Path returns the absolute path of a file of the checkout, which is the
// nearest directory at or above the working one that has the ocb manifest.
func Path(elem ...string) string {
	start, _ := os.Getwd()
	for dir := start; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "builder-config.yaml")); err == nil {
			return filepath.Join(dir, filepath.Join(elem...))
		}
	}
	return filepath.Join(start, filepath.Join(elem...))
}

// ConfigPath returns the path of a shipped config.
func ConfigPath(name string) string {
	return Path("configs", name)
}

// Command prepares a run of the binary with these NAME=value pairs.
func Command(env []string, args ...string) (*exec.Cmd, error) {
	binary := Path("bin", "otelcol-genai")
	if _, err := os.Stat(binary); err != nil {
		return nil, fmt.Errorf("run `make build` first: %w", err)
	}
	cmd := exec.Command(binary, args...)
	cmd.Env = append(slices.DeleteFunc(os.Environ(), configuresCollector), env...)
	return cmd, nil
}

// configuresCollector picks the variables that are not inherited: a developer's
// own settings must not change a result, or send test data to their Langfuse or bucket.
func configuresCollector(variable string) bool {
	return strings.HasPrefix(variable, "OTEL") || strings.HasPrefix(variable, "LANGFUSE_") || strings.HasPrefix(variable, "AWS_")
}
