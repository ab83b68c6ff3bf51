type: log_span
display_name: Log Span Connector
description: Makes spans from log records that report model and tool calls.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: connector
  stability:
    alpha: [logs_to_traces, logs_to_logs]

tests:
  config:

telemetry:
  metrics:
    connector_log_span_calls:
      enabled: true
      stability: alpha
      description: Model and tool calls that became spans.
      unit: "{call}"
      sum:
        value_type: int
        monotonic: true
    connector_log_span_lost_spans:
      enabled: true
      stability: alpha
      description: Spans that had waited, and that the traces pipeline never took.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    connector_log_span_resent_records:
      enabled: true
      stability: alpha
      description: Records that had come before, and were skipped.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
