package tests

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	policyv1 "k8s.io/api/policy/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/json"
	"sigs.k8s.io/kustomize/api/krusty"
	"sigs.k8s.io/kustomize/kyaml/filesys"
	"sigs.k8s.io/yaml"
)

const (
	checkout = "../.."
	baseDir  = "../kubernetes/base"
)

// manifests are the objects of one kustomization.
type manifests struct {
	workloads  []workload
	configMaps map[string]map[string]string
	services   []corev1.Service
	budgets    []policyv1.PodDisruptionBudget
	policies   []networkingv1.NetworkPolicy
	monitors   []podMonitor
}

// workload is what Deployments, StatefulSets and DaemonSets have in common.
type workload struct {
	kind, name  string
	replicas    *int32
	selector    *metav1.LabelSelector
	pod         corev1.PodTemplateSpec
	claims      []corev1.PersistentVolumeClaim
	serviceName string
	// configMaps are those that the pod can refer to.
	configMaps map[string]map[string]string
}

func (w workload) container() corev1.Container { return w.pod.Spec.Containers[0] }

func (w workload) selectedBy(t *testing.T, selector *metav1.LabelSelector) bool {
	parsed, err := metav1.LabelSelectorAsSelector(selector)
	require.NoError(t, err)
	return parsed.Matches(labels.Set(w.pod.Labels))
}

// podMonitor has the fields that we use of the Prometheus Operator's resource.
type podMonitor struct {
	metav1.TypeMeta `json:",inline"`
	Metadata        metav1.ObjectMeta `json:"metadata"`
	Spec            struct {
		Selector  metav1.LabelSelector `json:"selector"`
		Endpoints []struct {
			Port        string          `json:"port"`
			Interval    metav1.Duration `json:"interval"`
			HonorLabels bool            `json:"honorLabels"`
		} `json:"podMetricsEndpoints"`
	} `json:"spec"`
}

// decodeStrictly refuses unknown, repeated and miscased fields, as the API server does.
func decodeStrictly[T any](t *testing.T, text []byte) T {
	t.Helper()
	data, err := yaml.YAMLToJSONStrict(text)
	require.NoError(t, err)
	var object T
	faults, err := json.UnmarshalStrict(data, &object)
	require.NoError(t, err)
	require.Empty(t, faults)
	return object
}

// render does what `kubectl kustomize` does, with the same restrictions.
func render(t *testing.T, dir string) manifests {
	t.Helper()
	resources, err := krusty.MakeKustomizer(krusty.MakeDefaultOptions()).Run(filesys.MakeFsOnDisk(), dir)
	require.NoError(t, err)
	m := manifests{configMaps: map[string]map[string]string{}}
	for _, resource := range resources.Resources() {
		text, err := resource.AsYAML()
		require.NoError(t, err)
		w := workload{kind: resource.GetKind(), name: resource.GetName(), configMaps: m.configMaps}
		switch kind := resource.GetApiVersion() + " " + resource.GetKind(); kind {
		case "apps/v1 Deployment":
			spec := decodeStrictly[appsv1.Deployment](t, text).Spec
			w.replicas, w.selector, w.pod = spec.Replicas, spec.Selector, spec.Template
			m.workloads = append(m.workloads, w)
		case "apps/v1 StatefulSet":
			spec := decodeStrictly[appsv1.StatefulSet](t, text).Spec
			w.replicas, w.selector, w.pod = spec.Replicas, spec.Selector, spec.Template
			w.claims, w.serviceName = spec.VolumeClaimTemplates, spec.ServiceName
			m.workloads = append(m.workloads, w)
		case "apps/v1 DaemonSet":
			spec := decodeStrictly[appsv1.DaemonSet](t, text).Spec
			w.selector, w.pod = spec.Selector, spec.Template
			m.workloads = append(m.workloads, w)
		case "v1 ConfigMap":
			m.configMaps[resource.GetName()] = decodeStrictly[corev1.ConfigMap](t, text).Data
		case "v1 Service":
			m.services = append(m.services, decodeStrictly[corev1.Service](t, text))
		case "policy/v1 PodDisruptionBudget":
			m.budgets = append(m.budgets, decodeStrictly[policyv1.PodDisruptionBudget](t, text))
		case "networking.k8s.io/v1 NetworkPolicy":
			m.policies = append(m.policies, decodeStrictly[networkingv1.NetworkPolicy](t, text))
		case "monitoring.coreos.com/v1 PodMonitor":
			m.monitors = append(m.monitors, decodeStrictly[podMonitor](t, text))
		default:
			require.Failf(t, "unexpected kind", "%s: secrets, above all, are only referred to", kind)
		}
	}
	require.NotEmpty(t, m.workloads)
	return m
}

// selected returns the one workload whose pods a selector picks.
func (m manifests) selected(t *testing.T, selector *metav1.LabelSelector) workload {
	t.Helper()
	picked := slices.DeleteFunc(slices.Clone(m.workloads), func(w workload) bool { return !w.selectedBy(t, selector) })
	require.Len(t, picked, 1, "workloads that %s selects", metav1.FormatLabelSelector(selector))
	return picked[0]
}

// kustomizations lists the base, every overlay, and examples of a user's own.
func kustomizations(t *testing.T) []string {
	dirs := []string{baseDir}
	for _, pattern := range []string{"../kubernetes/overlays/*", "testdata/*"} {
		found, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, found)
		dirs = append(dirs, found...)
	}
	return dirs
}
