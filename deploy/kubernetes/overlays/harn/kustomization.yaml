# A collector on each node that reads Harn's pod logs. It mounts host paths and
# runs as root, so its namespace needs the privileged Pod Security level.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../../base

nameSuffix: -harn

labels:
  - includeSelectors: true
    pairs: {app.kubernetes.io/component: harn}

configMapGenerator:
  - name: otelcol-genai
    behavior: merge
    files:
      - collector.yaml=generated/harn.yaml
      - langfuse.yaml

patches:
  - path: pod.yaml
  - path: daemon-set.yaml
    target: {kind: Deployment}
    options: {allowKindChange: true}
  # It takes no OTLP from other pods, and a drain does not evict a DaemonSet.
  - patch: |
      $patch: delete
      apiVersion: v1
      kind: Service
      metadata: {name: otelcol-genai}
  - patch: |
      $patch: delete
      apiVersion: policy/v1
      kind: PodDisruptionBudget
      metadata: {name: otelcol-genai}
  - patch: |
      - {op: remove, path: /spec/ingress/0}
    target: {kind: NetworkPolicy}
