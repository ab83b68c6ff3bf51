# collector.yaml, with spans sent to Langfuse and not printed. Set LANGFUSE_BASE_URL,
# LANGFUSE_PUBLIC_KEY and LANGFUSE_SECRET_KEY. Langfuse gets no prompts or
# completions until you change content.mode below.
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
    inherit:
      # Langfuse needs session and user on every span, so spans wait for their
      # root. A crash loses the spans that are waiting.
      wait: ${env:OTELCOL_INHERIT_WAIT:-30s}
      # Room for about 1,800 prompts of 64 KB. It may take twice this of limit_mib.
      max_bytes: ${env:OTELCOL_INHERIT_MAX_BYTES:-134217728}
      # A trace goes on in one request with its root, up to what the receiver takes.
      max_request_bytes: 20971520

connectors:
  # Makes spans of the calls that only log records report, as coding agents' are.
  log_span: {}
  tool_span:
    exemplars: {enabled: true}

exporters:
  langfuse:
    endpoint: ${env:LANGFUSE_BASE_URL}
    public_key: ${env:LANGFUSE_PUBLIC_KEY}
    secret_key: ${env:LANGFUSE_SECRET_KEY}
  # Add it to a pipeline's exporters to print what passes, content included.
  debug:
    verbosity: normal
    # Straight to standard output: the collector's own log samples its lines.
    use_internal_logger: false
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
      exporters: [tool_span, langfuse]
    # Some instrumentations send prompts as log records, so logs are gated too.
    logs:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [log_span, langfuse]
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
