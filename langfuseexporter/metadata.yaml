type: langfuse
display_name: Langfuse Exporter
description: Sends spans to Langfuse as observations, so that each model call is billed once.

status:
  disable_codecov_badge: true
  class: exporter
  stability:
    alpha: [traces]

attributes:
  field:
    description: The part of an observation that could not be read.
    type: string
    enum: [content, attribute]
  outcome:
    description: How a request to Langfuse ended.
    type: string
    enum: [accepted, throttled, unavailable, rejected]
  reason:
    description: Why a span was not sent.
    type: string
    enum: [missing_id, unknown_form]

telemetry:
  metrics:
    exporter_langfuse_dropped_spans:
      enabled: true
      stability: alpha
      description: Spans left out of a request, because Langfuse could not have taken them.
      unit: "{span}"
      attributes: [reason]
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_malformed_values:
      enabled: true
      stability: alpha
      description: Values that could not be read, and were sent as text or as metadata.
      unit: "{value}"
      attributes: [field]
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_repeated_calls:
      enabled: true
      stability: alpha
      description: Model spans sent without model and usage, because another span is billed for their call.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_requests:
      enabled: true
      stability: alpha
      description: Requests to Langfuse, retries included.
      unit: "{request}"
      attributes: [outcome]
      sum:
        value_type: int
        monotonic: true

tests:
  config:
    endpoint: http://127.0.0.1:1
    public_key: pk-lf-test
    secret_key: sk-lf-test
  # Sending is tested against a fake Langfuse; these tests have no server.
  skip_lifecycle: false
  expect_consumer_error: true
