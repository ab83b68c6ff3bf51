apiVersion: apps/v1
kind: Deployment
metadata:
  name: otelcol-genai
spec:
  replicas: 2
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: otelcol-genai, app.kubernetes.io/component: edge}
      containers:
        - name: collector
          env:
            - name: OTELCOL_KAFKA_BROKERS
              valueFrom:
                configMapKeyRef: {name: otelcol-genai-kafka, key: brokers}
            - {name: LANGFUSE_BASE_URL, $patch: delete}
            - {name: LANGFUSE_PUBLIC_KEY, $patch: delete}
            - {name: LANGFUSE_SECRET_KEY, $patch: delete}
