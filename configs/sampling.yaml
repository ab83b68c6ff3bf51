# Metrics from every span, and a sample of the traces for an OTLP/HTTP backend.
# Set OTELCOL_BACKEND_URL (without /v1/traces). See docs/alerting.md#sampling.
receivers:
  otlp:
    protocols:
      grpc:
        endpoint: ${env:OTELCOL_GRPC_ENDPOINT:-localhost:4317}
        # As over HTTP. gRPC's own 4 MiB would refuse a prompt with a photo in it.
        max_recv_msg_size_mib: 20
      http:
        endpoint: ${env:OTELCOL_HTTP_ENDPOINT:-localhost:4318}

processors:
  memory_limiter:
    check_interval: 1s
    limit_mib: ${env:OTELCOL_MEMORY_LIMIT_MIB:-1024}
  gen_ai:
    content:
      # For prompts, completions and tool data: `none` removes them, `hash` leaves
      # a keyed digest (set hash_key), `redact` masks the personal data and secrets
      # that patterns find, and `full` keeps all but inline media.
      mode: none
  tail_sampling:
    # A trace is judged soon after its root arrives, or else this long after its
    # first span. Until then it is in memory, and a crash loses it.
    decision_wait: 5m
    decision_wait_after_root_received: 5s
    num_traces: 50000
    # Spans that come after the decision follow it.
    decision_cache:
      sampled_cache_size: 200000
      non_sampled_cache_size: 200000
    policies:
      - name: failed
        type: status_code
        status_code: {status_codes: [ERROR]}
      - name: slow
        type: latency
        latency: {threshold_ms: 120000}
      - name: share_of_the_rest
        type: probabilistic
        probabilistic:
          sampling_percentage: ${env:OTELCOL_SAMPLING_PERCENT:-10}

connectors:
  # Makes spans of the calls that only log records report, as coding agents' are.
  log_span: {}
  tool_span:
    exemplars: {enabled: true}
  forward: {}

exporters:
  otlp_http:
    endpoint: ${env:OTELCOL_BACKEND_URL}
  prometheus:
    endpoint: ${env:OTELCOL_METRICS_ENDPOINT:-localhost:8889}
    # The text format has no room for exemplars.
    enable_open_metrics: true

extensions:
  health_check:
    endpoint: ${env:OTELCOL_HEALTH_ENDPOINT:-localhost:13133}

service:
  extensions: [health_check]
  pipelines:
    traces:
      receivers: [otlp, log_span]
      processors: [memory_limiter, gen_ai]
      exporters: [tool_span, forward]
    # Samples what the pipeline above has gated and counted.
    traces/sampled:
      receivers: [forward]
      processors: [tail_sampling]
      exporters: [otlp_http]
    # Some instrumentations send prompts as log records, so logs are gated too.
    logs:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [log_span, otlp_http]
    # No memory_limiter here: what tool_span has counted must not be refused.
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
                host: ${env:OTELCOL_TELEMETRY_HOST:-localhost}
                port: ${env:OTELCOL_TELEMETRY_PORT:-8888}
                # As in the Collector's default reader, so that names match its docs.
                without_scope_info: true
                without_type_suffix: true
                without_units: true
