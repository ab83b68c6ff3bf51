type: langfuse
display_name: Langfuse Receiver
description: Takes what Langfuse's SDKs send, by OTLP or by the batch API, as spans and evaluation results.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: receiver
  stability:
    alpha: [traces, logs]

tests:
  config:
    endpoint: localhost:0

attributes:
  reason:
    description: Why an event made no telemetry.
    type: string
    enum: [malformed, unknown_type, ignored, repeat, late, no_pipeline]

telemetry:
  metrics:
    receiver_langfuse_dropped_events:
      enabled: true
      stability: alpha
      description: Events, scores and OTLP spans that were answered with success and not handed on.
      unit: "{event}"
      attributes: [reason]
      sum:
        value_type: int
        monotonic: true
    receiver_langfuse_early_spans:
      enabled: true
      stability: alpha
      description: Spans that went on before their wait was over, to make room.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    receiver_langfuse_lost_spans:
      enabled: true
      stability: alpha
      description: Acknowledged spans that the next component rejected for good, or still refused at shutdown.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    receiver_langfuse_waiting_bytes:
      enabled: true
      stability: alpha
      description: The size of what has been acknowledged and not yet handed on.
      unit: By
      gauge:
        value_type: int
