# Generated from configs/harn.yaml by 'make generate-deploy'. DO NOT EDIT.
# collector.yaml, with Harn's tool calls read from its standard error. Set
# OTELCOL_HARN_LOG to a file, or to a glob of pod logs such as
# /var/log/pods/my-namespace_*/my-container/*.log. See docs/harn.md.
receivers:
  file_log:
    include: ["${env:OTELCOL_HARN_LOG:-harn.log}"]
    start_at: beginning
    # Keeps the place in each file, so that a restart sends no call again.
    storage: file_storage
    include_file_path: true
    # A record holds its tool's result up to three times.
    max_log_size: 16MiB
    max_log_size_behavior: truncate
    # A container runtime may split a line at a space.
    preserve_trailing_whitespaces: true
    retry_on_failure:
      enabled: true
      max_elapsed_time: 0
    # Lines of a plain file pass these untouched. They are quiet because their
    # errors can quote a line; the connector counts what they leave broken.
    operators:
      - id: pod
        type: container
        if: 'attributes["log.file.path"] matches "[^_/]+_[^_/]+_[a-f0-9-]+/[^/._]+/[0-9]+[.]log"'
        max_log_size: 16MiB
        on_error: send_quiet
      - id: other_container
        type: container
        if: 'attributes["log.iostream"] == nil and body matches `^([0-9]\S+ std(out|err) [PF] |[{]"log":.*"stream":"std)`'
        add_metadata_from_filepath: false
        max_log_size: 16MiB
        on_error: send_quiet
      # The container parser joins the split lines of containerd and CRI-O, but not Docker's.
      - id: docker_lines
        type: recombine
        if: 'attributes["log.iostream"] != nil and attributes["logtag"] == nil'
        combine_field: body
        combine_with: ""
        is_last_entry: 'body endsWith "\n"'
        max_log_size: 16MiB
        max_batch_size: 0
        max_unmatched_batch_size: 0
        on_error: send_quiet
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
  harn: {}
  # Makes spans of the calls that only log records report, as coding agents' are.
  log_span: {}
  tool_span:
    exemplars: {enabled: true}

exporters:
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
  health_check:
    endpoint: ${env:OTELCOL_HEALTH_ENDPOINT:-localhost:13133}

service:
  extensions: [file_storage, health_check]
  pipelines:
    # These lines are not gated yet: give this pipeline no other exporter.
    logs/harn:
      receivers: [file_log]
      processors: [memory_limiter]
      exporters: [harn]
    traces:
      receivers: [otlp, harn, log_span]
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
