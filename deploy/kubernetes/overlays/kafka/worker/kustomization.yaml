apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../../../base

nameSuffix: -worker

labels:
  - includeSelectors: true
    pairs: {app.kubernetes.io/component: worker}

configMapGenerator:
  - name: otelcol-genai
    behavior: merge
    files:
      - collector.yaml=generated/kafka-worker.yaml

patches:
  - path: deployment.yaml
  # It takes no OTLP.
  - patch: |
      $patch: delete
      apiVersion: v1
      kind: Service
      metadata: {name: otelcol-genai}
  - patch: |
      - {op: remove, path: /spec/ingress/0}
    target: {kind: NetworkPolicy}
