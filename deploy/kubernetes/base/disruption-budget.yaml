apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: otelcol-genai
spec:
  # Lets a lone replica be evicted: any stricter budget would block node drains for ever.
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: otelcol-genai
