# The first of two tiers: gates content, and writes to Kafka by trace id for
# kafka-worker.yaml. Set OTELCOL_KAFKA_BROKERS to host:port,host:port, and create
# the topics first: see docs/scaling.md.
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
      # Kafka stores whatever this lets through.
      mode: none
    inherit:
      # A span that waits for its root is acknowledged, but not yet in Kafka.
      wait: 0s

connectors:
  # Makes spans of the calls that only log records report, as coding agents' are.
  # Here, so that they are partitioned by their trace too.
  log_span: {}

exporters:
  kafka:
    brokers: ${env:OTELCOL_KAFKA_BROKERS:-[]}
    traces:
      topic: ${env:OTELCOL_KAFKA_SPANS_TOPIC:-genai_spans}
    logs:
      topic: ${env:OTELCOL_KAFKA_LOGS_TOPIC:-genai_logs}
    partition_traces_by_id: true
    partition_logs_by_trace_id: true
    producer:
      # The default, the leader alone, loses records when the leader fails.
      required_acks: all
      # Before compression. The topics' max.message.bytes must be as large.
      max_message_bytes: ${env:OTELCOL_KAFKA_MAX_MESSAGE_BYTES:-20971520}
      compression: zstd
      # A broker's defaults are one partition, one replica and records of 1 MB.
      allow_auto_topic_creation: false
    # A sender hears of success only once Kafka has its data, and retries by itself.
    sending_queue:
      enabled: false
    retry_on_failure:
      enabled: false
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
      exporters: [kafka]
    # Some instrumentations send prompts as log records, so logs are gated too.
    logs:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [log_span, kafka]
    # Nothing behind Kafka reads applications' metrics, so they are served here.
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
