type: gen_ai
display_name: GenAI Processor
description: Turns every dialect of GenAI telemetry into the current conventions, and lets no content through unless told to.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: processor
  stability:
    alpha: [traces, logs, metrics]

tests:
  config:

attributes:
  class:
    description: The class of content.
    type: string
  detector:
    description: The built-in detector or the pattern that matched.
    type: string
  dialect:
    description: The instrumentation that the record came from.
    type: string
  fault:
    description: What was wrong.
    type: string
    enum: [json, value, utf8, index, limit]
  reason:
    description: Why they stopped waiting. Unheld spans could not wait while the next component refused others. Rejected spans met a permanent error in the next component, and are lost.
    type: string
    enum: [root, timeout, overflow, shutdown, unheld, rejected]
  ring:
    description: Why it was gated. It has the shape of a GenAI record, or is near one.
    type: string
    enum: [shape, nearby]
  scope:
    description: The name of the instrumentation scope.
    type: string
  service:
    description: The sender's service.name.
    type: string

telemetry:
  metrics:
    processor_gen_ai_evicted_traces:
      enabled: true
      stability: alpha
      description: Traces whose usage was counted once, and that were forgotten early for lack of room. A late duplicate of one of their calls keeps its usage.
      unit: "{trace}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_joined_spans:
      enabled: true
      stability: alpha
      description: Spans that took content from log records. One that is refused and sent again counts again.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_log_records:
      enabled: true
      stability: alpha
      description: GenAI log records that were migrated and gated.
      unit: "{record}"
      attributes: [dialect]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_lost_spans:
      enabled: true
      stability: alpha
      description: Spans that inherit::wait held and the next component never took. The count outlasts a reload.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_malformed_values:
      enabled: true
      stability: alpha
      description: Values that could not be read as what their key promises.
      unit: "{value}"
      attributes: [fault]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_merged_points:
      enabled: true
      stability: alpha
      description: Data points that were added to another, since the gate left them the same labels.
      unit: "{datapoint}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_redactions:
      enabled: true
      stability: alpha
      description: Matches that redaction masked.
      unit: "{match}"
      attributes: [detector]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_released_spans:
      enabled: true
      stability: alpha
      description: Spans that inherit::wait held and has let go.
      unit: "{span}"
      attributes: [reason]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_removed_size:
      enabled: true
      stability: alpha
      description: Size of the content that the gate removed or hashed.
      unit: By
      attributes: [class]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_removed_values:
      enabled: true
      stability: alpha
      description: Content values that the gate removed or hashed.
      unit: "{value}"
      attributes: [class]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_repeated_log_spans:
      enabled: true
      stability: alpha
      description: Spans made from log records that were dropped, since the call's own span had come.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_rule_errors:
      enabled: true
      stability: alpha
      description: Records whose content was removed because a rule's condition failed.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_spans:
      enabled: true
      stability: alpha
      description: GenAI spans that were migrated and gated.
      unit: "{span}"
      attributes: [dialect]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_truncated_values:
      enabled: true
      stability: alpha
      description: Content values that were cut to max_bytes.
      unit: "{value}"
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_uncounted_usage_log_records:
      enabled: true
      stability: alpha
      description: Log records outside any span that seem to report tokens, and that no dialect makes a call of.
      unit: "{record}"
      attributes: [scope, service]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_uncounted_usage_spans:
      enabled: true
      stability: alpha
      description: Spans that seem to report tokens under keys, or in an operation, that nothing counts.
      unit: "{span}"
      attributes: [scope, service]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_unmigrated_records:
      enabled: true
      stability: alpha
      description: Spans and log records that no dialect knows, and that were gated all the same.
      unit: "{record}"
      attributes: [ring]
      sum:
        value_type: int
        monotonic: true
