# The config inside deploy/helm/values.yaml, which deploy/operator/collector.yaml repeats.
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
connectors:
  tool_span:
    exemplars: {enabled: true}
    initial_zero_duration: 2m
exporters:
  langfuse:
    endpoint: ${env:LANGFUSE_BASE_URL}
    public_key: ${env:LANGFUSE_PUBLIC_KEY}
    secret_key: ${env:LANGFUSE_SECRET_KEY}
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
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [tool_span, langfuse, debug]
    logs:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [langfuse, debug]
    metrics/spans:
      receivers: [tool_span]
      exporters: [prometheus]
    metrics/applications:
      receivers: [otlp]
      processors: [memory_limiter]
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
