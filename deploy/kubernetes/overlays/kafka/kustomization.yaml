# Two tiers with Kafka between them, so that both can have replicas. Kafka and
# its topics are yours to provide: see docs/scaling.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - edge
  - worker

configMapGenerator:
  - name: otelcol-genai-kafka
    literals:
      - brokers=kafka:9092

patches:
  - patch: |
      - {op: add, path: /spec/egress/-, value: {ports: [{port: 9092}, {port: 9093}]}}
    target: {kind: NetworkPolicy}
