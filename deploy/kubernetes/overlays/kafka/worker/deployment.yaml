apiVersion: apps/v1
kind: Deployment
metadata:
  name: otelcol-genai
spec:
  # Up to the number of partitions. Each change moves partitions, and their open traces.
  replicas: 2
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: otelcol-genai, app.kubernetes.io/component: worker}
      containers:
        - name: collector
          env:
            - name: OTELCOL_KAFKA_BROKERS
              valueFrom:
                configMapKeyRef: {name: otelcol-genai-kafka, key: brokers}
            - {name: OTELCOL_GRPC_ENDPOINT, $patch: delete}
            - {name: OTELCOL_HTTP_ENDPOINT, $patch: delete}
          ports:
            - {containerPort: 4317, $patch: delete}
            - {containerPort: 4318, $patch: delete}
          lifecycle: null
