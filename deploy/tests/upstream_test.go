package tests

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	policyv1 "k8s.io/api/policy/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// podSettings have the same names in the chart and in the Operator's resource.
type podSettings struct {
	Mode               string                      `json:"mode"`
	Resources          corev1.ResourceRequirements `json:"resources"`
	PodSecurityContext *corev1.PodSecurityContext  `json:"podSecurityContext"`
	SecurityContext    *corev1.SecurityContext     `json:"securityContext"`
	GracePeriod        *int64                      `json:"terminationGracePeriodSeconds"`
}

// workload builds the pod that both make of their settings.
func (s podSettings) workload(replicas *int32, env []corev1.EnvVar, lifecycle *corev1.Lifecycle, config json.RawMessage) workload {
	source := &corev1.ConfigMapVolumeSource{LocalObjectReference: corev1.LocalObjectReference{Name: "config"}}
	return workload{
		replicas:   replicas,
		configMaps: map[string]map[string]string{"config": {"collector.yaml": string(config)}},
		pod: corev1.PodTemplateSpec{Spec: corev1.PodSpec{
			SecurityContext:               s.PodSecurityContext,
			TerminationGracePeriodSeconds: s.GracePeriod,
			Volumes:                       []corev1.Volume{{Name: "config", VolumeSource: corev1.VolumeSource{ConfigMap: source}}},
			Containers: []corev1.Container{{
				Args:            []string{"--config=/conf/collector.yaml"},
				VolumeMounts:    []corev1.VolumeMount{{Name: "config", MountPath: "/conf"}},
				Env:             env,
				Lifecycle:       lifecycle,
				Resources:       s.Resources,
				SecurityContext: s.SecurityContext,
			}},
		}},
	}
}

// checkSameAsBase keeps an embedded config from drifting away from configs/.
func checkSameAsBase(t *testing.T, w workload) {
	base := render(t, baseDir).workloads[0]
	assert.JSONEq(t, string(newContainer(t, base).mergedConfig(t)), string(newContainer(t, w).mergedConfig(t)))
}

func TestHelmValues(t *testing.T) {
	values := decodeStrictly[struct {
		podSettings
		FullnameOverride string            `json:"fullnameOverride"`
		Image            map[string]string `json:"image"`
		Command          map[string]string `json:"command"`
		ReplicaCount     *int32            `json:"replicaCount"`
		Rollout          struct {
			Strategy      string                         `json:"strategy"`
			RollingUpdate appsv1.RollingUpdateDeployment `json:"rollingUpdate"`
		} `json:"rollout"`
		Budget struct {
			policyv1.PodDisruptionBudgetSpec
			Enabled bool `json:"enabled"`
		} `json:"podDisruptionBudget"`
		ServiceAccount corev1.ServiceAccount `json:"serviceAccount"`
		LifecycleHooks *corev1.Lifecycle     `json:"lifecycleHooks"`
		UseGOMEMLIMIT  *bool                 `json:"useGOMEMLIMIT"`
		ExtraEnvs      []corev1.EnvVar       `json:"extraEnvs"`
		Ports          map[string]struct {
			corev1.ContainerPort
			Enabled     bool  `json:"enabled"`
			ServicePort int32 `json:"servicePort"`
		} `json:"ports"`
		PodAnnotations map[string]string `json:"podAnnotations"`
		Service        metav1.ObjectMeta `json:"service"`
		PodMonitor     json.RawMessage   `json:"podMonitor"`
		NetworkPolicy  struct {
			Enabled bool                                   `json:"enabled"`
			From    []networkingv1.NetworkPolicyPeer       `json:"allowIngressFrom"`
			Egress  []networkingv1.NetworkPolicyEgressRule `json:"egressRules"`
		} `json:"networkPolicy"`
		Config json.RawMessage `json:"alternateConfig"`
	}](t, readFile(t, "../helm/values.yaml"))

	w := values.workload(values.ReplicaCount, values.ExtraEnvs, values.LifecycleHooks, values.Config)
	open := checkPod(t, w).openPorts(t)
	checkSameAsBase(t, w)

	assert.Equal(t, new(false), values.UseGOMEMLIMIT, "the variable would be set twice")
	assert.Equal(t, render(t, baseDir).policies[0].Spec.Egress, values.NetworkPolicy.Egress)
	assert.ElementsMatch(t, []int32{open["metrics"], open["telemetry"]},
		append(scrapedPorts(t, values.PodAnnotations), scrapedPorts(t, values.Service.Annotations)...))

	// The chart probes this port without declaring it.
	declared := []int32{13133}
	for _, port := range values.Ports {
		if port.Enabled {
			declared = append(declared, port.ContainerPort.ContainerPort)
		}
	}
	assert.ElementsMatch(t, slices.Collect(maps.Values(open)), declared)
}

func TestOperatorResource(t *testing.T) {
	spec := decodeStrictly[struct {
		metav1.TypeMeta
		Metadata metav1.ObjectMeta `json:"metadata"`
		Spec     struct {
			podSettings
			Image           string                           `json:"image"`
			UpgradeStrategy string                           `json:"upgradeStrategy"`
			Replicas        *int32                           `json:"replicas"`
			Strategy        appsv1.DeploymentStrategy        `json:"deploymentUpdateStrategy"`
			Budget          policyv1.PodDisruptionBudgetSpec `json:"podDisruptionBudget"`
			Observability   json.RawMessage                  `json:"observability"`
			Lifecycle       *corev1.Lifecycle                `json:"lifecycle"`
			Env             []corev1.EnvVar                  `json:"env"`
			Config          json.RawMessage                  `json:"config"`
		} `json:"spec"`
	}](t, readFile(t, "../operator/collector.yaml")).Spec

	w := spec.workload(spec.Replicas, spec.Env, spec.Lifecycle, spec.Config)
	checkPod(t, w)
	checkSameAsBase(t, w)
	assert.NotContains(t, string(spec.Config), ":null", "the API server drops nulls")
}
