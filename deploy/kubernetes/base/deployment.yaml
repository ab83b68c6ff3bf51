apiVersion: apps/v1
kind: Deployment
metadata:
  name: otelcol-genai
spec:
  # Do not raise this. The Service would spread a trace over the replicas, which
  # then count some calls twice. For more than one, use overlays/kafka.
  replicas: 1
  strategy:
    # The old pod leaves the Service as soon as the new one is ready. A restart
    # splits the open traces anyway, and Recreate would add an outage to that.
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      # An annotation names one port. The headless Service names the other.
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8889"
    spec:
      automountServiceAccountToken: false
      # A Service named otelcol or langfuse would add variables among ours.
      enableServiceLinks: false
      # The preStop pause, gen_ai's 10 s and langfuse's shutdown_timeout, with room to spare.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: collector
          # Not published: build it, and name your copy under `images`.
          image: otelcol-genai
          args:
            - --config=/conf/collector.yaml
            - --config=/conf/cluster.yaml
            - --config=/conf/custom.yaml
          env:
            - {name: OTELCOL_GRPC_ENDPOINT, value: "0.0.0.0:4317"}
            - {name: OTELCOL_HTTP_ENDPOINT, value: "0.0.0.0:4318"}
            - {name: OTELCOL_METRICS_ENDPOINT, value: "0.0.0.0:8889"}
            - {name: OTELCOL_HEALTH_ENDPOINT, value: "0.0.0.0:13133"}
            - {name: OTELCOL_TELEMETRY_HOST, value: 0.0.0.0}
            # 80% of the container's limit. Data is refused from 80% of this,
            # and GOMEMLIMIT has Go collect its garbage just before that.
            - {name: OTELCOL_MEMORY_LIMIT_MIB, value: "1024"}
            - {name: GOMEMLIMIT, value: 800MiB}
            - name: LANGFUSE_BASE_URL
              valueFrom:
                secretKeyRef: {name: otelcol-genai-langfuse, key: base-url}
            - name: LANGFUSE_PUBLIC_KEY
              valueFrom:
                secretKeyRef: {name: otelcol-genai-langfuse, key: public-key}
            - name: LANGFUSE_SECRET_KEY
              valueFrom:
                secretKeyRef: {name: otelcol-genai-langfuse, key: secret-key}
          ports:
            - {name: otlp-grpc, containerPort: 4317}
            - {name: otlp-http, containerPort: 4318}
            - {name: telemetry, containerPort: 8888}
            - {name: metrics, containerPort: 8889}
            - {name: health, containerPort: 13133}
          resources:
            requests: {cpu: 500m, memory: 1280Mi}
            # No CPU limit: a throttled collector falls behind and fills its memory.
            limits: {memory: 1280Mi}
          startupProbe:
            httpGet: {path: /, port: health}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /, port: health}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /, port: health}
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            # Goes on serving until every node has stopped routing to this pod.
            preStop:
              sleep: {seconds: 5}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /conf, readOnly: true}
      volumes:
        - name: config
          configMap: {name: otelcol-genai}
