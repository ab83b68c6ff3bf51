# The second of two tiers: reads what kafka-edge.yaml has gated, counts it and
# sends it to Langfuse. Set OTELCOL_KAFKA_BROKERS, LANGFUSE_BASE_URL,
# LANGFUSE_PUBLIC_KEY and LANGFUSE_SECRET_KEY. See docs/scaling.md.
receivers:
  kafka:
    brokers: ${env:OTELCOL_KAFKA_BROKERS:-[]}
    group_id: ${env:OTELCOL_KAFKA_GROUP:-otelcol-genai}
    traces:
      topics: ["${env:OTELCOL_KAFKA_SPANS_TOPIC:-genai_spans}"]
    logs:
      topics: ["${env:OTELCOL_KAFKA_LOGS_TOPIC:-genai_logs}"]
    # The default skips what was written before the group first started.
    initial_offset: earliest
    message_marking:
      # A record is done once it has been handed on. The default is once it is read.
      after: true
      on_error: false
      # A record that cannot be decoded, or has a span that Langfuse rejects, is
      # logged and skipped. Otherwise its partition stops there. Wrong keys and a
      # wrong address are not such errors: the record waits.
      on_permanent_error: true
    # Without this, one refusal by memory_limiter stops a partition.
    error_backoff:
      enabled: true
      initial_interval: 500ms
      multiplier: 2
      randomization_factor: 0.5
      max_interval: 30s
      max_elapsed_time: 0
    # A slow partition does not hold up the others. Within one, records must go
    # one at a time, as by default: counting expects children before parents.
    partition_processing:
      independent: true

processors:
  memory_limiter:
    check_interval: 1s
    limit_mib: ${env:OTELCOL_MEMORY_LIMIT_MIB:-1024}

connectors:
  tool_span:
    exemplars: {enabled: true}

exporters:
  langfuse:
    endpoint: ${env:LANGFUSE_BASE_URL}
    public_key: ${env:LANGFUSE_PUBLIC_KEY}
    secret_key: ${env:LANGFUSE_SECRET_KEY}
    # Kafka is the queue. One in memory would let offsets be committed for spans
    # that Langfuse does not have yet.
    sending_queue:
      enabled: false
    retry_on_failure:
      # Never give up. The default is five minutes.
      max_elapsed_time: 0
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
      receivers: [kafka]
      processors: [memory_limiter]
      exporters: [tool_span, langfuse]
    # Evaluation results become scores. Langfuse has no place for other log records.
    logs:
      receivers: [kafka]
      processors: [memory_limiter]
      exporters: [langfuse]
    # No memory_limiter here: what tool_span has counted must not be refused.
    metrics/spans:
      receivers: [tool_span]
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
