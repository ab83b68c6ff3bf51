package tests

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	corev1 "k8s.io/api/core/v1"
)

const (
	// How long gen_ai offers held spans at shutdown. It is not configurable.
	genAIShutdown = 10 * time.Second
	// Prometheus's default, which a scrape by annotation usually has.
	slowestScrape = time.Minute
)

// checkPod holds for the collector's pod however it is installed. It returns the pod's config.
func checkPod(t *testing.T, w workload) config {
	require.Len(t, w.pod.Spec.Containers, 1)
	c := newContainer(t, w)
	c.run(t, "validate")
	cfg := c.config(t)

	t.Run("variables", func(t *testing.T) { checkVariables(t, w, c) })
	t.Run("paths", func(t *testing.T) { checkPaths(t, c, cfg) })
	t.Run("memory", func(t *testing.T) { checkMemory(t, w, c, cfg) })
	t.Run("shutdown", func(t *testing.T) { checkShutdown(t, w, cfg) })
	t.Run("security", func(t *testing.T) { checkSecurity(t, w) })
	t.Run("counting", func(t *testing.T) {
		if !cfg.exportsTo("tool_span") {
			return
		}
		if _, balanced := cfg.openPorts(t)["otlp-grpc"]; balanced {
			assert.Equal(t, new(int32(1)), w.replicas, "a Service would split traces")
		}
		assert.GreaterOrEqual(t, cfg.Connectors.ToolSpan.InitialZeroDuration, 2*slowestScrape)
		assert.NotContains(t, c.configText(t), "service.instance.id", "the default differs for each replica")
	})
	t.Run("durability", func(t *testing.T) {
		if cfg.Extensions.FileStorage != nil || cfg.usesKafka() {
			assert.Zero(t, cfg.Processors.GenAI.Inherit.Wait)
		}
	})
	// print-config leaves out `basic`, the zero value.
	assert.Empty(t, cfg.Exporters.Debug.Verbosity, "spans must stay out of pod logs")
	for name, pipeline := range cfg.Service.Pipelines {
		assert.NotContains(t, pipeline.Exporters, "debug", name)
	}
	return cfg
}

var variableReference = regexp.MustCompile(`\$\{env:(\w+)(:-)?`)

func checkVariables(t *testing.T, w workload, c container) {
	read := map[string]bool{"GOMEMLIMIT": true}
	for _, reference := range variableReference.FindAllStringSubmatch(c.configText(t), -1) {
		name, hasDefault := reference[1], reference[2] != ""
		read[name] = true
		// The image and the configs have different defaults for addresses.
		if !hasDefault || strings.HasSuffix(name, "_ENDPOINT") || strings.HasSuffix(name, "_HOST") {
			assert.Contains(t, c.env, name)
		}
	}
	for _, variable := range w.container().Env {
		assert.True(t, read[variable.Name], "nothing reads %s", variable.Name)
		if strings.HasSuffix(variable.Name, "_KEY") {
			assert.True(t, variable.ValueFrom != nil && variable.ValueFrom.SecretKeyRef != nil, "%s must come from a Secret", variable.Name)
		}
	}
}

func checkPaths(t *testing.T, c container, cfg config) {
	if storage := cfg.Extensions.FileStorage; storage != nil {
		mount, mounted := c.mountOf(storage.Directory)
		assert.True(t, mounted && !mount.ReadOnly, "%s is not writable", storage.Directory)
		assert.Contains(t, cfg.Service.Extensions, "file_storage")
	}
	for _, glob := range cfg.Receivers.FileLog.Include {
		mount, mounted := c.mountOf(glob)
		assert.True(t, mounted && mount.ReadOnly, "%s is not mounted read-only", glob)
	}
	if auth := cfg.Extensions.Auth; auth != nil {
		assert.FileExists(t, auth.Filename)
		assert.Contains(t, cfg.Service.Extensions, "bearertokenauth")
		require.NotEmpty(t, cfg.Receivers.OTLP.Protocols)
		for protocol, server := range cfg.Receivers.OTLP.Protocols {
			require.NotNil(t, server.TLS, protocol)
			assert.FileExists(t, server.TLS.CertFile)
			assert.FileExists(t, server.TLS.KeyFile)
		}
	}
	assert.Contains(t, cfg.Service.Extensions, "health_check")
}

func checkMemory(t *testing.T, w workload, c container, cfg config) {
	resources := w.container().Resources
	assert.Equal(t, resources.Limits.Memory().Value(), resources.Requests.Memory().Value())
	assert.Positive(t, resources.Requests.Cpu().MilliValue())

	limit := float64(resources.Limits.Memory().Value() >> 20)
	hard := float64(cfg.Processors.MemoryLimiter.LimitMiB)
	soft := 0.8 * hard
	goLimit, err := strconv.ParseFloat(strings.TrimSuffix(c.env["GOMEMLIMIT"], "MiB"), 64)
	require.NoError(t, err)
	assert.InDelta(t, 0.775, hard/limit, 0.03, "memory_limiter's share of the container's limit")
	assert.InDelta(t, 0.95, goLimit/soft, 0.05, "GOMEMLIMIT's share of memory_limiter's soft limit")
}

func checkShutdown(t *testing.T, w workload, cfg config) {
	var pause time.Duration
	if lifecycle := w.container().Lifecycle; lifecycle != nil {
		require.NotNil(t, lifecycle.PreStop.Sleep, "the image has no shell")
		pause = time.Duration(lifecycle.PreStop.Sleep.Seconds) * time.Second
	}
	if _, served := cfg.openPorts(t)["otlp-grpc"]; served {
		assert.Positive(t, pause)
	}
	require.NotNil(t, w.pod.Spec.TerminationGracePeriodSeconds)
	grace := time.Duration(*w.pod.Spec.TerminationGracePeriodSeconds) * time.Second
	assert.Greater(t, grace, pause+genAIShutdown+cfg.Exporters.Langfuse.ShutdownTimeout)
}

// checkSecurity asks for the restricted Pod Security level. A DaemonSet is let
// off two of its rules: it may be root and mount host paths.
func checkSecurity(t *testing.T, w workload) {
	pod := w.pod.Spec
	assert.Equal(t, &corev1.SecurityContext{
		AllowPrivilegeEscalation: new(false),
		ReadOnlyRootFilesystem:   new(true),
		Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
	}, w.container().SecurityContext)
	assert.False(t, pod.HostNetwork || pod.HostPID || pod.HostIPC)
	for _, port := range w.container().Ports {
		assert.Zero(t, port.HostPort)
	}

	user := new(int64(10001))
	want := &corev1.PodSecurityContext{
		RunAsNonRoot: new(true), RunAsUser: user, RunAsGroup: user, FSGroup: user,
		SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
	}
	onNode := w.kind == "DaemonSet"
	if onNode {
		want.RunAsNonRoot, want.RunAsUser, want.RunAsGroup, want.FSGroup = new(false), new(int64), new(int64), nil
	}
	assert.Equal(t, want, pod.SecurityContext)
	for _, volume := range pod.Volumes {
		assert.True(t, volume.ConfigMap != nil || volume.Secret != nil || onNode && volume.HostPath != nil, volume.Name)
	}
}
