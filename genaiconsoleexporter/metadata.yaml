type: gen_ai_console
display_name: GenAI Console Exporter
description: Serves a page that shows what is flowing, what leaves, and what it costs.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: exporter
  stability:
    alpha: [traces, logs, metrics]

tests:
  config:
    endpoint: localhost:0

attributes:
  kind:
    description: What has been found.
    type: string
    enum: [unrecognised, uncounted_usage, free_text, no_usage, wordy_name, no_model, no_price, no_session]
  service:
    description: The sender's service, or `_OTHER` for a name that is no identifier and for those after the first 200.
    type: string

telemetry:
  metrics:
    exporter_gen_ai_console_findings:
      enabled: true
      stability: alpha
      description: Findings on the Senders screen. Each lasts until it has not been seen for the console's window.
      unit: "{finding}"
      attributes: [service, kind]
      gauge:
        value_type: int
        async: true
    exporter_gen_ai_console_skipped_records:
      enabled: true
      stability: alpha
      description: Spans and log records that were not in the sample, and so were not inspected.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
