package tests

import (
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

func TestKustomizations(t *testing.T) {
	for _, dir := range kustomizations(t) {
		t.Run(filepath.Base(dir), func(t *testing.T) {
			m := render(t, dir)
			for _, w := range m.workloads {
				t.Run(w.name, func(t *testing.T) {
					cfg := checkPod(t, w)
					assert.Equal(t, w.name, m.selected(t, w.selector).name)
					assert.Equal(t, new(false), w.pod.Spec.AutomountServiceAccountToken)
					t.Run("ports", func(t *testing.T) { checkPorts(t, w, cfg) })
					t.Run("services", func(t *testing.T) { checkServices(t, m, w, cfg) })
					t.Run("network", func(t *testing.T) { checkNetwork(t, m, w, cfg) })
					t.Run("budget", func(t *testing.T) { checkBudget(t, m, w) })
					t.Run("monitors", func(t *testing.T) { checkMonitors(t, m, w, cfg) })
				})
			}
		})
	}
}

func checkPorts(t *testing.T, w workload, cfg config) {
	spec, declared := w.container(), map[string]int32{}
	for _, port := range spec.Ports {
		declared[port.Name] = port.ContainerPort
	}
	assert.Equal(t, cfg.openPorts(t), declared)
	for _, probe := range []*corev1.Probe{spec.StartupProbe, spec.ReadinessProbe, spec.LivenessProbe} {
		require.NotNil(t, probe)
		assert.Equal(t, "health", probe.HTTPGet.Port.String())
	}
	assert.Contains(t, declared, "health")
}

func checkServices(t *testing.T, m manifests, w workload, cfg config) {
	open := cfg.openPorts(t)
	scraped := scrapedPorts(t, w.pod.Annotations)
	var served, headless []string
	for _, service := range m.services {
		if m.selected(t, &metav1.LabelSelector{MatchLabels: service.Spec.Selector}).name != w.name {
			continue
		}
		for _, port := range service.Spec.Ports {
			assert.Equal(t, open[port.TargetPort.String()], port.Port, "%s of %s", port.Name, service.Name)
			served = append(served, port.TargetPort.String())
		}
		if service.Spec.ClusterIP == corev1.ClusterIPNone {
			headless = append(headless, service.Name)
		}
		scraped = append(scraped, scrapedPorts(t, service.Annotations)...)
	}
	for _, name := range []string{"otlp-grpc", "otlp-http"} {
		assert.Equal(t, open[name] != 0, slices.Contains(served, name), name)
	}
	assert.ElementsMatch(t, []int32{open["metrics"], open["telemetry"]}, scraped)
	if w.kind == "StatefulSet" {
		assert.Contains(t, headless, w.serviceName)
	}
}

func scrapedPorts(t *testing.T, annotations map[string]string) []int32 {
	if annotations["prometheus.io/scrape"] != "true" {
		return nil
	}
	port, err := strconv.ParseInt(annotations["prometheus.io/port"], 10, 32)
	require.NoError(t, err)
	return []int32{int32(port)}
}

func checkNetwork(t *testing.T, m manifests, w workload, cfg config) {
	var in, out []string
	for _, policy := range m.policies {
		if m.selected(t, &policy.Spec.PodSelector).name != w.name {
			continue
		}
		assert.ElementsMatch(t, []networkingv1.PolicyType{"Ingress", "Egress"}, policy.Spec.PolicyTypes)
		for _, rule := range policy.Spec.Ingress {
			// Kustomize adds our labels to a peer's matchLabels, which would shut everyone else out.
			assert.Contains(t, rule.From, networkingv1.NetworkPolicyPeer{PodSelector: &metav1.LabelSelector{}})
			in = append(in, portNames(t, rule.Ports)...)
		}
		for _, rule := range policy.Spec.Egress {
			out = append(out, portNames(t, rule.Ports)...)
		}
	}

	var want []string
	for name, port := range cfg.openPorts(t) {
		// No policy keeps the kubelet's probes out.
		if name != "health" {
			want = append(want, "TCP/"+strconv.Itoa(int(port)))
		}
	}
	assert.ElementsMatch(t, want, in)
	assert.Subset(t, out, []string{"UDP/53", "TCP/53"})
	assert.Equal(t, cfg.exportsTo("langfuse"), slices.Contains(out, "TCP/443"), "egress to Langfuse")
	for _, kafka := range []*struct{ Brokers []string }{cfg.Receivers.Kafka, cfg.Exporters.Kafka} {
		if kafka == nil {
			continue
		}
		assert.NotEmpty(t, kafka.Brokers)
		for _, broker := range kafka.Brokers {
			_, port, err := net.SplitHostPort(broker)
			require.NoError(t, err)
			assert.Contains(t, out, "TCP/"+port)
		}
	}
}

func portNames(t *testing.T, ports []networkingv1.NetworkPolicyPort) []string {
	assert.NotEmpty(t, ports, "a rule without ports opens them all")
	var names []string
	for _, port := range ports {
		protocol := corev1.ProtocolTCP
		if port.Protocol != nil {
			protocol = *port.Protocol
		}
		names = append(names, string(protocol)+"/"+port.Port.String())
	}
	return names
}

func checkBudget(t *testing.T, m manifests, w workload) {
	budgets := 0
	for _, budget := range m.budgets {
		if m.selected(t, budget.Spec.Selector).name == w.name {
			budgets++
			assert.Equal(t, "1", budget.Spec.MaxUnavailable.String())
		}
	}
	if w.kind == "DaemonSet" {
		assert.Zero(t, budgets)
	} else {
		assert.Equal(t, 1, budgets, "a pod under two budgets cannot be evicted")
	}
}

func checkMonitors(t *testing.T, m manifests, w workload, cfg config) {
	for _, monitor := range m.monitors {
		assert.True(t, w.selectedBy(t, &monitor.Spec.Selector))
		honored := map[string]bool{}
		for _, endpoint := range monitor.Spec.Endpoints {
			honored[endpoint.Port] = endpoint.HonorLabels
			assert.Contains(t, cfg.openPorts(t), endpoint.Port)
			assert.LessOrEqual(t, endpoint.Interval.Duration, slowestScrape)
		}
		assert.Equal(t, map[string]bool{"metrics": true, "telemetry": false}, honored)
	}
}

func TestChangedConfigRollsThePods(t *testing.T) {
	edited := t.TempDir()
	require.NoError(t, os.CopyFS(edited, os.DirFS("../kubernetes")))
	require.NoError(t, os.WriteFile(filepath.Join(edited, "base", "custom.yaml"), []byte("processors: {}\n"), 0o600))
	for _, dir := range kustomizations(t) {
		relative, err := filepath.Rel("../kubernetes", dir)
		if err != nil || !filepath.IsLocal(relative) {
			continue
		}
		after := render(t, filepath.Join(edited, relative))
		for i, before := range render(t, dir).workloads {
			assert.NotEqual(t, before.pod, after.workloads[i].pod, "%s in %s", before.name, dir)
		}
	}
}

func TestUsersOwnSettingsApply(t *testing.T) {
	m := render(t, "testdata/own")
	w := m.workloads[0]
	cfg := newContainer(t, w).config(t)
	assert.Equal(t, "registry.example.com/otelcol-genai:0.1.0", w.container().Image)
	assert.Equal(t, "redact", cfg.Processors.GenAI.Content.Mode)
	assert.NotNil(t, cfg.Extensions.Auth)
	assert.Len(t, m.monitors, 1)

	for _, w := range render(t, "testdata/own-kafka").workloads {
		cfg := newContainer(t, w).config(t)
		if edge := cfg.Exporters.Kafka; edge != nil {
			assert.Equal(t, []string{"kafka-0.kafka:9092", "kafka-1.kafka:9092"}, edge.Brokers)
			assert.Equal(t, "redact", cfg.Processors.GenAI.Content.Mode)
			assert.NotNil(t, cfg.Extensions.Auth)
		} else {
			assert.Nil(t, cfg.Extensions.Auth)
		}
	}
}
