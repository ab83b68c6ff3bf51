# TLS and a bearer token on the OTLP receivers of the base, the durable overlay
# or the Kafka edge. Needs the Secrets otelcol-genai-tls and otelcol-genai-token.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

configMapGenerator:
  - name: otelcol-genai-auth-tls
    files: [auth-tls.yaml]

patches:
  - path: workload.yaml
    target:
      kind: Deployment|StatefulSet
      labelSelector: app.kubernetes.io/name=otelcol-genai,app.kubernetes.io/component in (collector,edge)
