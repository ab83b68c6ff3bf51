apiVersion: v1
kind: Service
metadata:
  name: otelcol-genai
spec:
  ports:
    - {name: otlp-grpc, port: 4317, targetPort: otlp-grpc, appProtocol: grpc}
    - {name: otlp-http, port: 4318, targetPort: otlp-http}
---
# Lists each pod, for Prometheus to scrape the collector's own metrics.
apiVersion: v1
kind: Service
metadata:
  name: otelcol-genai-headless
  annotations:
    prometheus.io/scrape: "true"
    prometheus.io/port: "8888"
spec:
  clusterIP: None
  ports:
    - {name: telemetry, port: 8888, targetPort: telemetry}
