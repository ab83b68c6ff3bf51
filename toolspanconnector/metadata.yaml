type: tool_span
display_name: Tool Span Connector
description: Turns GenAI spans into metrics in which each model call, tool call and token counts once.
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: connector
  stability:
    alpha: [traces_to_metrics, traces_to_logs, traces_to_traces]

tests:
  config:

telemetry:
  metrics:
    connector_tool_span_duplicate_spans:
      enabled: true
      stability: alpha
      description: Model and tool spans that described a call which another span counts for.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_evicted_traces:
      enabled: true
      stability: alpha
      description: Traces whose span ids the ledger forgot for lack of room. This is routine on a busy collector.
      unit: "{trace}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_failed_flushes:
      enabled: true
      stability: alpha
      description: Flushes that the metrics or the logs pipeline refused.
      unit: "{flush}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_failed_price_reloads:
      enabled: true
      stability: alpha
      description: Times that the prices file could not be read or was bad, so that the last good prices stayed.
      unit: "{reload}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_forgotten_open_runs:
      enabled: true
      stability: alpha
      description: Totals that the ledger dropped for lack of room while it awaited the span above them. If that span comes, its run reports too little.
      unit: "{run}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_overflow_observations:
      enabled: true
      stability: alpha
      description: Observations that went to an overflow series because a metric had reached max_series.
      unit: "{observation}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_prices:
      enabled: true
      stability: alpha
      description: Models in the prices file, and rows in spend::prices.
      unit: "{price}"
      gauge:
        value_type: int
        async: true
    connector_tool_span_prices_age:
      enabled: true
      stability: alpha
      description: Time since the prices file that is in force was last written.
      unit: s
      gauge:
        value_type: int
        async: true
    connector_tool_span_resent_spans:
      enabled: true
      stability: alpha
      description: GenAI spans that had been received before and added nothing.
      unit: "{span}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_unsent_findings:
      enabled: true
      stability: alpha
      description: Findings whose log record was dropped, because too many were waiting or the logs pipeline rejected them.
      unit: "{record}"
      sum:
        value_type: int
        monotonic: true
    connector_tool_span_unwatched_runs:
      enabled: true
      stability: alpha
      description: Open runs that were forgotten because there were more than runs::max_open. Their loops and limits start afresh.
      unit: "{run}"
      sum:
        value_type: int
        monotonic: true
