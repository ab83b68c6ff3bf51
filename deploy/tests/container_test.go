package tests

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	corev1 "k8s.io/api/core/v1"
)

// Nothing listens here, and no test sends anything to it.
const nowhere = "127.0.0.1:1"

// secrets are those that docs/deployment.md has the user create.
func secrets(t *testing.T) map[string]map[string]string {
	certificate, key := selfSigned(t)
	return map[string]map[string]string{
		"otelcol-genai-langfuse": {"base-url": "http://" + nowhere, "public-key": "pk-lf-test", "secret-key": "sk-lf-test"},
		"otelcol-genai-tls":      {"tls.crt": certificate, "tls.key": key},
		"otelcol-genai-token":    {"tokens": "first-token\nsecond-token\n"},
	}
}

// container is a pod's container as the kubelet would set it up, with its mounts below root.
type container struct {
	root   string
	mounts []corev1.VolumeMount
	args   []string
	env    map[string]string
}

func newContainer(t *testing.T, w workload) container {
	spec, known := w.container(), secrets(t)
	c := container{root: t.TempDir(), mounts: spec.VolumeMounts, env: map[string]string{}}
	for _, mount := range spec.VolumeMounts {
		dir := filepath.Join(c.root, mount.MountPath)
		require.NoError(t, os.MkdirAll(dir, 0o700))
		for name, text := range volumeFiles(t, w, mount.Name, known) {
			require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(c.relocate(text)), 0o600))
		}
	}
	for _, arg := range spec.Args {
		c.args = append(c.args, c.relocate(arg))
	}
	for _, variable := range spec.Env {
		require.NotContains(t, c.env, variable.Name)
		value := variable.Value
		switch from := variable.ValueFrom; {
		case from == nil:
		case from.SecretKeyRef != nil:
			value = known[from.SecretKeyRef.Name][from.SecretKeyRef.Key]
		case from.ConfigMapKeyRef != nil:
			value = w.configMaps[from.ConfigMapKeyRef.Name][from.ConfigMapKeyRef.Key]
		}
		require.NotEmpty(t, value, "the value of %s", variable.Name)
		c.env[variable.Name] = c.relocate(value)
	}
	return c
}

func volumeFiles(t *testing.T, w workload, name string, known map[string]map[string]string) map[string]string {
	if slices.ContainsFunc(w.claims, func(claim corev1.PersistentVolumeClaim) bool { return claim.Name == name }) {
		return nil
	}
	i := slices.IndexFunc(w.pod.Spec.Volumes, func(volume corev1.Volume) bool { return volume.Name == name })
	require.NotEqual(t, -1, i, "no volume for the mount %s", name)
	switch volume := w.pod.Spec.Volumes[i]; {
	case volume.ConfigMap != nil:
		require.Contains(t, slices.Collect(maps.Keys(w.configMaps)), volume.ConfigMap.Name)
		return w.configMaps[volume.ConfigMap.Name]
	case volume.Secret != nil:
		files := map[string]string{}
		for _, item := range volume.Secret.Items {
			require.Contains(t, known[volume.Secret.SecretName], item.Key)
			files[item.Path] = known[volume.Secret.SecretName][item.Key]
		}
		return files
	}
	return nil
}

var absolutePath = regexp.MustCompile(`(^|[ =])(/\S+)`)

// relocate moves the paths in a text below root, if they are in a mount.
func (c container) relocate(text string) string {
	return absolutePath.ReplaceAllStringFunc(text, func(match string) string {
		before, path, _ := strings.Cut(match, "/")
		moved := c.root + "/" + path
		if _, mounted := c.mountOf(moved); mounted {
			return before + moved
		}
		return match
	})
}

func (c container) mountOf(path string) (corev1.VolumeMount, bool) {
	for _, mount := range c.mounts {
		if strings.HasPrefix(path+"/", c.root+mount.MountPath+"/") {
			return mount, true
		}
	}
	return corev1.VolumeMount{}, false
}

// configText joins the files that the container is started with.
func (c container) configText(t *testing.T) string {
	var all strings.Builder
	for _, arg := range c.args {
		if path, ok := strings.CutPrefix(arg, "--config="); ok {
			all.Write(readFile(t, path))
		}
	}
	return all.String()
}

// command prepares a run of the real binary, with no variables but the container's.
func (c container) command(t *testing.T, args ...string) *exec.Cmd {
	binary, err := filepath.Abs(filepath.Join(checkout, "bin", "otelcol-genai"))
	require.NoError(t, err)
	require.FileExists(t, binary, "run `make build` first")
	cmd := exec.CommandContext(t.Context(), binary, slices.Concat(args, c.args)...)
	cmd.Dir, cmd.Env = c.root, []string{}
	for name, value := range c.env {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	return cmd
}

func (c container) run(t *testing.T, args ...string) []byte {
	t.Helper()
	var stderr strings.Builder
	cmd := c.command(t, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, stderr.String())
	return out
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return text
}
