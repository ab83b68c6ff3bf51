apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: observability

resources:
  - ../../../kubernetes/overlays/kafka

components:
  - ../../../kubernetes/components/auth-tls
  - ../../../kubernetes/components/pod-monitor

configMapGenerator:
  - {name: otelcol-genai-kafka, behavior: merge, literals: ["brokers=kafka-0.kafka:9092,kafka-1.kafka:9092"]}
  - {name: otelcol-genai-edge, behavior: merge, files: [custom.yaml]}
