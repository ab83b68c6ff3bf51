apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: observability

resources:
  - ../../../kubernetes/overlays/durable

components:
  - ../../../kubernetes/components/auth-tls
  - ../../../kubernetes/components/pod-monitor

images:
  - {name: otelcol-genai, newName: registry.example.com/otelcol-genai, newTag: 0.1.0}

configMapGenerator:
  - {name: otelcol-genai, behavior: merge, files: [custom.yaml]}
