package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// reportedVersion returns the version on which the two binaries in dir agree.
func reportedVersion(t *testing.T, dir string) string {
	t.Helper()
	version := strings.TrimPrefix(mustRun(t, dir, "./genai-inspect", "--version"), "genai-inspect ")
	assert.Equal(t, "otelcol-genai version "+version, mustRun(t, dir, "./otelcol-genai", "--version"))
	return version
}

func TestBinariesReportOneVersion(t *testing.T) {
	assert.Regexp(t, `^\S*\d\S*$`, reportedVersion(t, harness.Path("bin")))
}

func TestVersionFollowsGit(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("needs git")
	}
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("VERSION", "of-something-else")
	dir := t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	git := func(args ...string) string {
		return mustRun(t, dir, "git", append([]string{"-c", "user.name=test", "-c", "user.email=test@example.com"}, args...)...)
	}
	version := func(args ...string) string {
		return mustRun(t, dir, "make", append([]string{"-s", "-f", harness.Path("Makefile"), "version"}, args...)...)
	}
	manifest := regexp.MustCompile(`(?m)^(\s+version:).*`).ReplaceAllString(fileText(t, harness.Path("builder-config.yaml")), "$1 0.4.0-dev")
	write("builder-config.yaml", manifest)
	write("vendored/builder-config.yaml", manifest)
	assert.Equal(t, "0.4.0-dev", version(), "outside git")

	git("init")
	git("add", ".")
	git("commit", "-m", "first")
	git("tag", "-a", "-m", "no release", "nightly")
	assert.Equal(t, "0.4.0-dev-g"+git("rev-parse", "--short", "HEAD"), version(), "before the first release")

	git("tag", "v1.2.3")
	assert.Equal(t, "1.2.3", version(), "at a tag")
	assert.Equal(t, "0.4.0-dev", version("-C", "vendored"), "inside another project's repository")
	assert.Equal(t, "7.0.0", version("VERSION=7.0.0"))

	git("commit", "--allow-empty", "-m", "second")
	described := "1.2.3-1-g" + git("rev-parse", "--short", "HEAD")
	assert.Equal(t, described, version(), "after a tag")
	write("builder-config.yaml", manifest+"\n")
	assert.Equal(t, described+"-dirty", version(), "with uncommitted changes")
}
