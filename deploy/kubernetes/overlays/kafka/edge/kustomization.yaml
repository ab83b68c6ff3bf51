apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../../../base

nameSuffix: -edge

labels:
  - includeSelectors: true
    pairs: {app.kubernetes.io/component: edge}

configMapGenerator:
  - name: otelcol-genai
    behavior: merge
    files:
      - collector.yaml=generated/kafka-edge.yaml

patches:
  - path: deployment.yaml
  # The gate remembers which traces failed, and applications send cumulative
  # metrics: both work best when a sender stays with one pod.
  - patch: |
      apiVersion: v1
      kind: Service
      metadata: {name: otelcol-genai}
      spec: {sessionAffinity: ClientIP}
  # No way out to Langfuse.
  - patch: |
      - {op: remove, path: /spec/egress/2}
      - {op: remove, path: /spec/egress/1}
    target: {kind: NetworkPolicy}
