# For the OpenTelemetry Operator: the same collector as deploy/kubernetes/base.
# The Operator reads ports and probes from the config. See docs/deployment.md.
apiVersion: opentelemetry.io/v1beta1
kind: OpenTelemetryCollector
metadata:
  name: otelcol-genai
spec:
  mode: deployment
  # Not published: build it, and name your copy here.
  image: otelcol-genai
  # The Operator's config migrations follow upstream's version numbers, not ours.
  upgradeStrategy: none
  # Do not raise this or add an autoscaler: a trace's spans must reach one replica.
  replicas: 1
  deploymentUpdateStrategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  podDisruptionBudget:
    maxUnavailable: 1
  # ServiceMonitors for both metrics ports, where the Prometheus Operator is installed.
  observability:
    metrics: {enableMetrics: true}
  resources:
    requests: {cpu: 500m, memory: 1280Mi}
    limits: {memory: 1280Mi}
  podSecurityContext:
    runAsNonRoot: true
    runAsUser: 10001
    runAsGroup: 10001
    fsGroup: 10001
    seccompProfile: {type: RuntimeDefault}
  securityContext:
    allowPrivilegeEscalation: false
    readOnlyRootFilesystem: true
    capabilities: {drop: [ALL]}
  terminationGracePeriodSeconds: 60
  lifecycle:
    preStop:
      sleep: {seconds: 5}
  env:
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
  config:
    receivers:
      otlp:
        protocols:
          grpc:
            endpoint: 0.0.0.0:4317
            max_recv_msg_size_mib: 20
          http:
            endpoint: 0.0.0.0:4318
    processors:
      memory_limiter:
        check_interval: 1s
        # 80% of the container's limit. GOMEMLIMIT is just under 80% of this.
        limit_mib: 1024
      gen_ai:
        content:
          # none, hash, redact or full: see docs/privacy.md.
          mode: none
        inherit:
          wait: 30s
          max_bytes: 134217728
          max_request_bytes: 20971520
    connectors:
      log_span: {}
      tool_span:
        exemplars: {enabled: true}
        initial_zero_duration: 2m
    exporters:
      langfuse:
        endpoint: ${env:LANGFUSE_BASE_URL}
        public_key: ${env:LANGFUSE_PUBLIC_KEY}
        secret_key: ${env:LANGFUSE_SECRET_KEY}
      # Add it to a pipeline's exporters to log how much passes.
      debug:
        verbosity: basic
      prometheus:
        endpoint: 0.0.0.0:8889
        enable_open_metrics: true
    extensions:
      health_check:
        endpoint: 0.0.0.0:13133
    service:
      extensions: [health_check]
      pipelines:
        traces:
          receivers: [otlp, log_span]
          processors: [memory_limiter, gen_ai]
          exporters: [tool_span, langfuse]
        logs:
          receivers: [otlp]
          processors: [memory_limiter, gen_ai]
          exporters: [log_span, langfuse]
        metrics/spans:
          receivers: [tool_span]
          exporters: [prometheus]
        metrics/applications:
          receivers: [otlp]
          processors: [memory_limiter, gen_ai]
          exporters: [prometheus]
      telemetry:
        metrics:
          readers:
            - pull:
                exporter:
                  prometheus:
                    host: 0.0.0.0
                    port: 8888
                    without_scope_info: true
                    without_type_suffix: true
                    without_units: true
