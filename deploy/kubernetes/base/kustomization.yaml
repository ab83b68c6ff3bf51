# One collector that sends to Langfuse and serves metrics. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - deployment.yaml
  - services.yaml
  - disruption-budget.yaml
  - network-policy.yaml

labels:
  - includeSelectors: true
    pairs:
      app.kubernetes.io/name: otelcol-genai
      app.kubernetes.io/component: collector

# The name gets a hash of the files, so a changed config rolls the pods.
configMapGenerator:
  - name: otelcol-genai
    files:
      - collector.yaml=generated/langfuse.yaml
      - cluster.yaml
      - custom.yaml
