# Generated from configs/durable.yaml by 'make generate-deploy'. DO NOT EDIT.
# langfuse.yaml, with a queue on disk: spans that were acknowledged outlast an
# outage of Langfuse and a crash of the collector. Set the same three variables,
# and OTELCOL_STORAGE_DIR to a lasting directory that no other collector uses.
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
      # A span that waits for its root is acknowledged, but not yet on disk.
      wait: 0s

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
    sending_queue:
      storage: file_storage
      # When the queue is full, senders are told to try again.
      sizer: bytes
      queue_size: ${env:OTELCOL_QUEUE_BYTES:-1073741824}
    retry_on_failure:
      # Never give up, as is the default with a queue on disk.
      max_elapsed_time: 0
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
  file_storage:
    directory: ${env:OTELCOL_STORAGE_DIR:-otelcol-storage}
    create_directory: true
    # Without this, a power cut loses what the system has not yet written.
    fsync: true
    # Gives the disk space back once a backlog is gone.
    compaction:
      on_rebound: true
      directory: ${env:OTELCOL_STORAGE_DIR:-otelcol-storage}
      cleanup_on_start: true
  health_check:
    endpoint: ${env:OTELCOL_HEALTH_ENDPOINT:-localhost:13133}

service:
  extensions: [file_storage, health_check]
  pipelines:
    traces:
      receivers: [otlp, log_span]
      processors: [memory_limiter, gen_ai]
      exporters: [tool_span, langfuse]
    # Some instrumentations send prompts as log records, so logs are gated too.
    # Langfuse gets only the evaluation results among them, as scores.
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
