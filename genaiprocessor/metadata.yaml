type: gen_ai
display_name: GenAI Processor
description: Turns every dialect of GenAI telemetry into the current conventions, and lets no content through unless told to.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: processor
  stability:
    alpha: [traces, logs]

tests:
  config:

attributes:
  class:
    description: The class of content.
    type: string
  dialect:
    description: The instrumentation that the record came from.
    type: string
  fault:
    description: What was wrong.
    type: string
    enum: [json, value, utf8, index, limit]

telemetry:
  metrics:
    processor_gen_ai_log_records:
      enabled: true
      stability: alpha
      description: GenAI log records that were migrated and gated.
      unit: "{record}"
      attributes: [dialect]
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
    processor_gen_ai_removed_size:
      enabled: true
      stability: alpha
      description: Size of the content that the gate held back.
      unit: By
      attributes: [class]
      sum:
        value_type: int
        monotonic: true
    processor_gen_ai_removed_values:
      enabled: true
      stability: alpha
      description: Content values that the gate held back.
      unit: "{value}"
      attributes: [class]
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
