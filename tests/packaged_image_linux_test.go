package tests

import (
	"crypto/x509"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const imageUser = 10001

// containerImage is the configuration and the root file system of a built image.
type containerImage struct {
	User                 string
	Env, Entrypoint, Cmd []string
	ExposedPorts         map[string]struct{}
	Labels               map[string]string

	root string
}

// buildImage runs `make image` with an empty store of its own.
func buildImage(t *testing.T) containerImage {
	t.Helper()
	const name = "localhost/otelcol-genai:test"
	store := t.TempDir()
	flags := []string{"--storage-driver=vfs", "--root=" + filepath.Join(store, "root"), "--runroot=" + filepath.Join(store, "run")}
	buildah := func(args ...string) string { return mustRun(t, store, "buildah", slices.Concat(flags, args)...) }
	mustRun(t, harness.Path(), "make", "image", "VERSION="+*distVersion, "IMAGE="+name, "IMAGE_BUILDER=buildah "+strings.Join(flags, " "))

	var inspected struct {
		OCIv1 struct{ Config containerImage }
	}
	require.NoError(t, json.Unmarshal([]byte(buildah("inspect", "--type=image", name)), &inspected))
	built := inspected.OCIv1.Config
	built.root = buildah("mount", buildah("from", "--pull-never", name))
	return built
}

// command runs the entry point as a container runtime would, but on the host's network.
func (i containerImage) command(args ...string) *exec.Cmd {
	return &exec.Cmd{
		Path: i.Entrypoint[0],
		Args: slices.Concat(i.Entrypoint, args),
		Env:  slices.Clone(i.Env),
		Dir:  "/",
		SysProcAttr: &syscall.SysProcAttr{
			Chroot:     i.root,
			Credential: &syscall.Credential{Uid: imageUser, Gid: imageUser},
			Pdeathsig:  syscall.SIGKILL,
		},
	}
}

func TestPackagedImage(t *testing.T) {
	skipUnlessPackaging(t)
	if _, err := exec.LookPath("buildah"); err != nil || os.Geteuid() != 0 {
		t.Skip("needs buildah, and root to enter the image's file system")
	}
	built := buildImage(t)
	require.Equal(t, "10001:10001", built.User)

	t.Run("version", func(t *testing.T) {
		assert.Equal(t, *distVersion, reportedVersion(t, built.root))
		assert.Equal(t, *distVersion, built.Labels["org.opencontainers.image.version"])
	})
	t.Run("notices", func(t *testing.T) {
		checkNotices(t, filepath.Join(built.root, "usr/share/doc/otelcol-genai/THIRD_PARTY_NOTICES"), built.root)
	})
	t.Run("CA certificates", func(t *testing.T) {
		bundle := fileText(t, filepath.Join(built.root, "etc/ssl/certs/ca-certificates.crt"))
		assert.True(t, x509.NewCertPool().AppendCertsFromPEM([]byte(bundle)))
	})
	t.Run("listens on every interface and exposes just those ports", func(t *testing.T) {
		// The one with the most listeners.
		config := fileText(t, filepath.Join(built.root, filepath.Dir(built.Cmd[1]), "langfuse-sdks.yaml"))
		for _, match := range regexp.MustCompile(`env:(\w+):-localhost([:\d]*)`).FindAllStringSubmatch(config, -1) {
			assert.Contains(t, built.Env, match[1]+"=0.0.0.0"+match[2])
		}
		var ports []string
		for _, match := range regexp.MustCompile(`(?:_PORT:-|:-localhost:)(\d+)`).FindAllStringSubmatch(config, -1) {
			ports = append(ports, match[1]+"/tcp")
		}
		require.NotEmpty(t, ports)
		assert.ElementsMatch(t, ports, slices.Collect(maps.Keys(built.ExposedPorts)))
	})
	t.Run("main job", func(t *testing.T) {
		checkMainJob(t, startCommand(t, built.command(append(slices.Clone(built.Cmd), harness.FastFlush)...)))
	})
	t.Run("keeps state", func(t *testing.T) {
		collector := startCommand(t, built.command("--config", "/etc/otelcol-genai/harn.yaml"))
		require.NoError(t, collector.Stop())
		files, err := os.ReadDir(filepath.Join(built.root, "var/lib/otelcol-genai"))
		require.NoError(t, err)
		assert.NotEmpty(t, files)
	})
}
