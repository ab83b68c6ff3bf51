apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: otelcol-genai
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: otelcol-genai
  podMetricsEndpoints:
    # honorLabels keeps the application's service as `job`.
    - {port: metrics, interval: 30s, honorLabels: true}
    - {port: telemetry, interval: 30s}
