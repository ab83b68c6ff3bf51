# The base as a StatefulSet, with Langfuse's queue on a volume.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../../base

configMapGenerator:
  - name: otelcol-genai
    behavior: merge
    files:
      - collector.yaml=generated/durable.yaml

patches:
  - path: stateful-set.yaml
    target: {kind: Deployment}
    options: {allowKindChange: true}
