# Needs no account or server. OTLP comes in on localhost; the console is at
# http://localhost:8890, and metrics are at http://localhost:8889/metrics.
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

connectors:
  # Makes spans of the calls that only log records report, as coding agents' are.
  log_span: {}
  tool_span:
    exemplars: {enabled: true}

exporters:
  gen_ai_console:
    endpoint: ${env:OTELCOL_CONSOLE_ENDPOINT:-localhost:8890}
  debug:
    # One short line for each request. `normal` prints each span with its attributes.
    verbosity: basic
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
      exporters: [tool_span, debug]
    # Some instrumentations send prompts as log records, so logs are gated too.
    logs:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [log_span, debug]
    # No memory_limiter here: what tool_span has counted must not be refused.
    metrics/spans:
      receivers: [tool_span]
      exporters: [prometheus]
    metrics/applications:
      receivers: [otlp]
      processors: [memory_limiter, gen_ai]
      exporters: [prometheus]
    # The two connectors hand on what they get, which has been gated.
    traces/console:
      receivers: [tool_span]
      exporters: [gen_ai_console]
    logs/console:
      receivers: [log_span, tool_span]
      exporters: [gen_ai_console]
    metrics/console:
      receivers: [tool_span]
      exporters: [gen_ai_console]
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
