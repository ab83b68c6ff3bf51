type: harn
display_name: Harn Connector
description: Turns the tool-call records that Harn prints to stderr into execute_tool spans.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: connector
  stability:
    alpha: [logs_to_traces]

tests:
  config:

attributes:
  reason:
    description: Why the record could not be read.
    type: string
    enum: [syntax, too_complex, incomplete, encoding]

telemetry:
  metrics:
    connector_harn_broken_records:
      enabled: true
      stability: alpha
      description: Tool-call records that could not be read.
      unit: "{record}"
      attributes: [reason]
      sum:
        value_type: int
        monotonic: true
    connector_harn_calls:
      enabled: true
      stability: alpha
      description: Tool calls that were handed on as spans.
      unit: "{call}"
      sum:
        value_type: int
        monotonic: true
    connector_harn_duplicate_records:
      enabled: true
      stability: alpha
      description: Records of a call that another record had described.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
    connector_harn_skipped_logs:
      enabled: true
      stability: alpha
      description: Log records that held no tool-call record.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
