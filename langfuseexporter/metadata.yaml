type: langfuse
display_name: Langfuse Exporter
description: Sends spans to Langfuse as observations, so that each model call is billed once.
github_project: otelcol-genai/otelcol-genai

sending_queue:
  support: default

status:
  disable_codecov_badge: true
  class: exporter
  stability:
    alpha: [traces, logs]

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
    enum: [missing_id, no_project, not_gen_ai, superseded, unknown_form, rejected, retries_exhausted, shutdown]
  score_reason:
    name_override: reason
    description: Why an evaluation result did not become a score.
    type: string
    enum: [incomplete, no_project, no_target]

telemetry:
  metrics:
    exporter_langfuse_dropped_scores:
      enabled: true
      stability: alpha
      description: Evaluation results not sent, because they lack a name or a value, a project, or a trace or session to score.
      unit: "{score}"
      attributes: [score_reason]
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_dropped_spans:
      enabled: true
      stability: alpha
      description: Spans not sent, by reason. An ancestor counted as not_gen_ai may still be sent later, in outline.
      unit: "{span}"
      attributes: [reason]
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_evicted_traces:
      enabled: true
      stability: alpha
      description: Traces forgotten early for lack of room. A late duplicate of one of their calls is billed again.
      unit: "{trace}"
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_failing:
      enabled: true
      stability: alpha
      description: 1 while a project cannot deliver or cannot write its queue, and otherwise 0.
      unit: "{project}"
      gauge:
        value_type: int
        async: true
    exporter_langfuse_malformed_values:
      enabled: true
      stability: alpha
      description: Values that could not be used as they were, and were sent as text, as metadata or not at all.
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
    exporter_langfuse_skipped_repeats:
      enabled: true
      stability: alpha
      description: Observations and scores that came again unchanged, as in a sender's retry, and were not sent again.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
    exporter_langfuse_trimmed_spans:
      enabled: true
      stability: alpha
      description: Spans whose text was cut to fit in max_request_bytes.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true

tests:
  # The generated spans have no ids, so nothing is sent.
  config:
    endpoint: https://langfuse.invalid
    public_key: pk-lf-test
    secret_key: sk-lf-test
