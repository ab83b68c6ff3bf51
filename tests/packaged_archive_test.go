package tests

import (
	"crypto/sha256"
	"debug/buildinfo"
	"debug/elf"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func TestPackagedArchive(t *testing.T) {
	skipUnlessPackaging(t)
	name := fmt.Sprintf("otelcol-genai_%s_%s_%s", *distVersion, runtime.GOOS, runtime.GOARCH)
	archive := harness.Path("dist", name+".tar.gz")
	elsewhere := t.TempDir()
	mustRun(t, elsewhere, "tar", "-xzf", archive)
	dir := filepath.Join(elsewhere, name)

	t.Run("checksum", func(t *testing.T) {
		assert.Contains(t, strings.Split(fileText(t, harness.Path("dist", "checksums.txt")), "\n"),
			fmt.Sprintf("%x  %s.tar.gz", sha256.Sum256([]byte(fileText(t, archive))), name))
	})
	t.Run("licence and configs", func(t *testing.T) {
		assert.Equal(t, fileText(t, harness.Path("LICENSE")), fileText(t, filepath.Join(dir, "LICENSE")))
		forEachConfig(t, func(t *testing.T, config string) {
			assert.Equal(t, fileText(t, harness.ConfigPath(config)), fileText(t, filepath.Join(dir, "configs", config)))
		})
	})
	t.Run("notices", func(t *testing.T) { checkNotices(t, filepath.Join(dir, "THIRD_PARTY_NOTICES"), dir) })
	t.Run("version", func(t *testing.T) {
		assert.Equal(t, *distVersion, reportedVersion(t, dir))
	})
	t.Run("static", func(t *testing.T) {
		checkStatic(t, filepath.Join(dir, "otelcol-genai"))
		checkStatic(t, filepath.Join(dir, "genai-inspect"))
	})
	t.Run("main job", func(t *testing.T) {
		cmd := exec.Command("./otelcol-genai", "--config", "configs/collector.yaml", harness.FastFlush)
		cmd.Dir = dir
		checkMainJob(t, startCommand(t, cmd))
	})
}

func checkStatic(t *testing.T, binary string) {
	t.Helper()
	info, err := buildinfo.ReadFile(binary)
	require.NoError(t, err)
	assert.Subset(t, info.Settings, []debug.BuildSetting{{Key: "CGO_ENABLED", Value: "0"}, {Key: "-trimpath", Value: "true"}})
	if runtime.GOOS != "linux" {
		return // On macOS every program links the system's library.
	}
	file, err := elf.Open(binary)
	require.NoError(t, err)
	defer file.Close()
	assert.Nil(t, file.Section(".interp"), "%s needs a dynamic loader", binary)
}
