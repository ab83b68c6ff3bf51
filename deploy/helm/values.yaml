# Values for the open-telemetry/opentelemetry-collector chart: the same collector
# as deploy/kubernetes/base. See docs/deployment.md.
mode: deployment
fullnameOverride: otelcol-genai

# Not published: build it, and name your copy here.
image:
  repository: otelcol-genai
  tag: latest
command:
  name: otelcol-genai

# Do not raise this or turn on autoscaling: a trace's spans must reach one replica.
replicaCount: 1
rollout:
  strategy: RollingUpdate
  rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
podDisruptionBudget:
  enabled: true
  maxUnavailable: 1

serviceAccount:
  automountServiceAccountToken: false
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
lifecycleHooks:
  preStop:
    sleep: {seconds: 5}

# The chart's own value would be above the point where memory_limiter refuses data.
useGOMEMLIMIT: false
extraEnvs:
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
  otlp: {enabled: true, containerPort: 4317, servicePort: 4317, protocol: TCP}
  otlp-http: {enabled: true, containerPort: 4318, servicePort: 4318, protocol: TCP}
  metrics: {enabled: true, containerPort: 8888, servicePort: 8888, protocol: TCP}
  prometheus: {enabled: true, containerPort: 8889, servicePort: 8889, protocol: TCP}
  jaeger-compact: {enabled: false}
  jaeger-thrift: {enabled: false}
  jaeger-grpc: {enabled: false}
  zipkin: {enabled: false}

podAnnotations:
  prometheus.io/scrape: "true"
  prometheus.io/port: "8889"
service:
  annotations:
    prometheus.io/scrape: "true"
    prometheus.io/port: "8888"
# Enable this with the Prometheus Operator, which ignores the annotations.
podMonitor:
  enabled: false
  metricsEndpoints:
    - {port: prometheus, interval: 30s, honorLabels: true}
    - {port: metrics, interval: 30s}

networkPolicy:
  enabled: true
  # The chart has one list for all ports.
  allowIngressFrom:
    - podSelector: {}
    - namespaceSelector:
        matchLabels: {otelcol-genai/client: "true"}
    - namespaceSelector:
        matchLabels: {otelcol-genai/scraper: "true"}
  egressRules:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - ports: [{port: 443}]
    - to:
        - namespaceSelector: {}
      ports: [{port: 3000}]

# Not `config`: the chart would merge that with receivers that this binary lacks.
alternateConfig:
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
