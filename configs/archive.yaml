# otlp.yaml, with full content kept in your own S3 bucket while the backend gets
# none. Set OTELCOL_BACKEND_URL (without /v1/traces), OTELCOL_ARCHIVE_BUCKET, and
# credentials as for any AWS SDK. docs/backends.md shows how to find a trace.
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
    # Backends add up every span, so only the span that counts keeps its tokens.
    usage: once
    content:
      # For prompts, completions and tool data: `none` removes them, `hash` leaves
      # a keyed digest (set hash_key), `redact` masks the personal data and secrets
      # that patterns find, and `full` keeps all but inline media.
      mode: none
    inherit:
      # Spans wait for their root, to get its session and user, and so that a call's
      # spans are judged together. A crash loses the spans that are waiting.
      wait: ${env:OTELCOL_INHERIT_WAIT:-30s}
      # Room for about 1,800 prompts of 64 KB. It may take twice this of limit_mib.
      max_bytes: ${env:OTELCOL_INHERIT_MAX_BYTES:-134217728}
  gen_ai/archive:
    content:
      mode: full
      # What the receiver takes, so that nothing is cut.
      max_bytes: 20971520

connectors:
  # Makes spans of the calls that only log records report, as coding agents' are.
  # One for each policy, since the spans have the records' content.
  log_span: {}
  log_span/archive: {}
  tool_span:
    exemplars: {enabled: true}

exporters:
  otlp_http:
    endpoint: ${env:OTELCOL_BACKEND_URL}
  awss3:
    s3uploader:
      s3_bucket: ${env:OTELCOL_ARCHIVE_BUCKET}
      s3_prefix: genai
      s3_partition_format: "%Y/%m/%d/%H"
      s3_partition_timezone: UTC
      region: ${env:AWS_REGION:-us-east-1}
      # For a store other than AWS's.
      endpoint: ${env:OTELCOL_ARCHIVE_URL:-}
      s3_force_path_style: true
      compression: gzip
      # The default, a random number, can repeat and overwrite an object.
      unique_key_func_name: uuidv7
    timeout: 1m
    retry_on_failure: {enabled: true, max_elapsed_time: 0}
    sending_queue:
      enabled: true
      sizer: bytes
      queue_size: 134217728
      # A store charges for each object.
      batch: {flush_timeout: 10s, min_size: 4194304}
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
      exporters: [tool_span, otlp_http]
    # Gets its own copy of every span.
    traces/archive:
      receivers: [otlp, log_span/archive]
      processors: [memory_limiter, gen_ai/archive]
      exporters: [awss3]
    # Some instrumentations send prompts as log records, so logs are gated too.
    logs:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [log_span, otlp_http]
    logs/archive:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai/archive]
      exporters: [log_span/archive, awss3]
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
