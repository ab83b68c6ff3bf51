# Needs recording-rules.yaml. docs/alerting.md says what to do about each alert.
# The thresholds are starting points. "unless last_over_time" picks series that are new, and
# takes a range so that one failed scrape does not make an old series look new.
groups:
  - name: otelcol-genai-agents
    rules:
      # These two series begin with a finding. So a new one fires, even while it is held at zero.
      - alert: GenAIAgentLoop
        expr: |
          sum by (job, gen_ai_agent_name, gen_ai_tool_name) (
            increase(agentic_run_loops_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[10m]) > 0
            or
            (agentic_run_loops_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"} unless last_over_time(agentic_run_loops_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[30m] offset 10m))
          )
        labels: {severity: critical}
        annotations:
          summary: An agent repeats the same tool calls.
          description: A run of {{ $labels.gen_ai_agent_name }} in {{ $labels.job }} loops on {{ $labels.gen_ai_tool_name }}. The collector's log has its trace id.

      - alert: GenAIRunOverLimit
        expr: |
          sum by (job, gen_ai_agent_name, agentic_run_limit) (
            increase(agentic_run_over_limit_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[10m]) > 0
            or
            (agentic_run_over_limit_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"} unless last_over_time(agentic_run_over_limit_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[30m] offset 10m))
          )
        labels: {severity: critical}
        annotations:
          summary: A run is over its limit.
          description: A run of {{ $labels.gen_ai_agent_name }} in {{ $labels.job }} is over its limit of {{ $labels.agentic_run_limit }}. The collector's log has its trace id.

      # The budget is in US dollars, for each service.
      - alert: GenAIDailyBudget
        expr: sum by (job) (increase(agentic_spend_cost_total[1d])) > 100
        labels: {severity: warning}
        annotations:
          summary: A service is over its daily budget.
          description: '{{ $labels.job }} has spent {{ printf "%.0f" $value }} US dollars in the last 24 hours.'

      # Silent for those who have given no prices at all.
      - alert: GenAIUsageUnpriced
        expr: |
          sum by (job, gen_ai_provider_name, gen_ai_request_model) (
            increase(agentic_spend_unpriced_tokens_total[1h])
          ) > 0
          unless on () max(otelcol_connector_tool_span_prices) == 0
        labels: {severity: warning}
        annotations:
          summary: Tokens have no price, so the cost is too low.
          description: '{{ $labels.job }} uses {{ $labels.gen_ai_request_model }} from {{ $labels.gen_ai_provider_name }}, which has no price.'

      - alert: GenAIUsageMissing
        expr: |
          sum by (job, gen_ai_request_model) (
            increase(agentic_usage_missing_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[15m])
          ) >= 5
        labels: {severity: warning}
        annotations:
          summary: Calls report no tokens, so cost and limits miss them.
          description: Calls from {{ $labels.job }} to {{ $labels.gen_ai_request_model }} come without usage.

      - alert: GenAIAgentRunaway
        expr: job_agent:agentic_run_tokens:mean15m / (job_agent:agentic_run_tokens:usual_mean > 0) > 10
        labels: {severity: critical}
        annotations:
          summary: An agent uses over ten times its usual tokens per run.
          description: Runs of {{ $labels.gen_ai_agent_name }} in {{ $labels.job }} use {{ printf "%.0f" $value }} times their usual tokens.

      # A run is recorded when it ends. This sees the one that does not.
      - alert: GenAITokenSurge
        expr: |
          job:gen_ai_tokens:rate15m / job:gen_ai_tokens:usual_rate15m > 10
          and job:gen_ai_tokens:rate15m * 900 >= 100000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A service uses tokens at over ten times its usual rate.
          description: '{{ $labels.job }} uses tokens at {{ printf "%.0f" $value }} times its usual rate.'

      - alert: GenAIModelErrorRate
        expr: |
          job_model:gen_ai_failed_calls:rate5m / job_model:gen_ai_calls:rate5m > 0.1
          and job_model:gen_ai_failed_calls:rate5m * 300 >= 5
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Over 10% of the calls to a model fail.
          description: '{{ $value | humanizePercentage }} of the calls from {{ $labels.job }} to {{ $labels.gen_ai_request_model }} fail.'

      - alert: GenAIToolErrorRate
        expr: |
          job_tool:gen_ai_failed_tool_calls:rate5m / job_tool:gen_ai_tool_calls:rate5m > 0.25
          and job_tool:gen_ai_failed_tool_calls:rate5m * 300 >= 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 25% of the calls to a tool fail.
          description: '{{ $value | humanizePercentage }} of the calls to {{ $labels.gen_ai_tool_name }} in {{ $labels.job }} fail.'

      # 900 s is a bucket's bound, so interpolation cannot cross it. `for`
      # outlasts the window, so one slow run does not fire.
      - alert: GenAIAgentRunsSlow
        expr: job_agent:gen_ai_invoke_agent_duration_seconds:p99_15m > 900
        for: 20m
        labels: {severity: warning}
        annotations:
          summary: The p99 run time of an agent is over 15 minutes.
          description: The p99 run time of {{ $labels.gen_ai_agent_name }} in {{ $labels.job }} is {{ printf "%.0f" $value }} s.

      # `unless`, not a ratio: it must also fire when no run ends.
      - alert: GenAIFrequentCompaction
        expr: |
          job:agentic_context_compactions:rate30m * 1800 >= 10
          unless job:agentic_context_compactions:rate30m <= job:agentic_runs:rate30m
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Agents compact their context more than once per run.
          description: '{{ $labels.job }} compacted a context {{ printf "%.0f" $value }} times in 30 minutes.'

  # These read the collector's own metrics, and name the replica.
  - name: otelcol-genai-collector
    rules:
      # A target counts as a collector if it has been one, whatever its job is named.
      # A pod that is gone has no target, so the last line is for when all are gone.
      - alert: GenAICollectorDown
        expr: |
          up == 0 and on (job, instance) (up{job="otelcol"} or count_over_time(otelcol_process_uptime[1d]))
          or absent(otelcol_connector_tool_span_prices)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A collector cannot be scraped.
          description: No metrics come from {{ or $labels.instance "any collector" }}, so the other alerts are blind to its traffic.

      # These counters appear with their first event, which increase() misses.
      - alert: GenAICollectorRefusing
        expr: |
          sum by (job, instance, receiver) (
            increase(otelcol_receiver_refused_spans[10m]) > 0 or
            increase(otelcol_receiver_refused_log_records[10m]) > 0 or
            increase(otelcol_receiver_refused_metric_points[10m]) > 0 or
            (
              {__name__=~"otelcol_receiver_refused_.+"} > 0
              unless last_over_time({__name__=~"otelcol_receiver_refused_.+"}[30m] offset 10m)
            )
          )
        labels: {severity: warning}
        annotations:
          summary: A collector refuses telemetry.
          description: The receiver {{ $labels.receiver }} on {{ $labels.instance }} refuses data. Senders retry for a while, and then drop it.

      - alert: GenAICollectorDropping
        expr: |
          sum by (job, instance, exporter) (
            increase(otelcol_exporter_send_failed_spans[10m]) > 0 or
            increase(otelcol_exporter_send_failed_log_records[10m]) > 0 or
            increase(otelcol_exporter_send_failed_metric_points[10m]) > 0 or
            increase(otelcol_processor_gen_ai_lost_spans[10m]) > 0 or
            increase(otelcol_connector_log_span_lost_spans[10m]) > 0 or
            increase(otelcol_receiver_langfuse_lost_spans[10m]) > 0 or
            (
              {__name__=~"otelcol_(exporter_send_failed_.+|.+_lost_spans)"} > 0
              unless last_over_time({__name__=~"otelcol_(exporter_send_failed_.+|.+_lost_spans)"}[30m] offset 10m)
            )
          )
        labels: {severity: critical}
        annotations:
          summary: A collector drops telemetry.
          description: '{{ or $labels.exporter "A component" }} on {{ $labels.instance }} has given up on data. The collector''s log says why.'

      - alert: GenAIPricesStale
        expr: |
          max by (job, instance) (
            otelcol_connector_tool_span_prices_age > 30 * 86400
            or increase(otelcol_connector_tool_span_failed_price_reloads[5m]) > 1
          )
        labels: {severity: warning}
        annotations:
          summary: The prices file is old, or its new version is bad.
          description: The cost from {{ $labels.instance }} may be wrong.

      - alert: GenAISeriesOverflow
        expr: |
          sum by (job, instance) (
            increase(otelcol_connector_tool_span_overflow_observations[15m]) > 0
            or
            (otelcol_connector_tool_span_overflow_observations > 0 unless last_over_time(otelcol_connector_tool_span_overflow_observations[30m] offset 15m))
          )
        labels: {severity: warning}
        annotations:
          summary: A metric has reached max_series.
          description: New series on {{ $labels.instance }} lose their labels. Totals stay exact.

      # Only a collector with the console has these series.
      - alert: GenAISenderNeedsAttention
        expr: max by (service, kind) (otelcol_exporter_gen_ai_console_findings{kind=~"unrecognised|free_text"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A sender is unrecognised, or its free text passes the gate.
          description: The console has found {{ $labels.kind }} in {{ $labels.service }}. Its Senders screen says what to do.

      - alert: GenAIUsageUncounted
        expr: |
          sum by (service, scope) (
            increase(otelcol_processor_gen_ai_uncounted_usage_spans[15m]) > 0
            or
            (otelcol_processor_gen_ai_uncounted_usage_spans > 0 unless last_over_time(otelcol_processor_gen_ai_uncounted_usage_spans[30m] offset 15m))
            or
            increase(otelcol_processor_gen_ai_uncounted_usage_log_records[15m]) > 0
            or
            (otelcol_processor_gen_ai_uncounted_usage_log_records > 0 unless last_over_time(otelcol_processor_gen_ai_uncounted_usage_log_records[30m] offset 15m))
          )
        labels: {severity: warning}
        annotations:
          summary: Spans or log records report tokens that nothing counts.
          description: No dialect knows the usage of scope {{ $labels.scope }} in {{ $labels.service }}. The collector's log names the key.

      - alert: GenAIOpenRunsForgotten
        expr: |
          sum by (job, instance) (
            increase(otelcol_connector_tool_span_forgotten_open_runs[15m]) > 0
            or
            (otelcol_connector_tool_span_forgotten_open_runs > 0 unless last_over_time(otelcol_connector_tool_span_forgotten_open_runs[30m] offset 15m))
          )
        labels: {severity: warning}
        annotations:
          summary: The ledger has no room for open runs.
          description: Long runs on {{ $labels.instance }} may report too few calls and tokens. Other totals stay exact.

      - alert: GenAILangfuseQueueFilling
        expr: |
          max by (job, instance, exporter) (
            otelcol_exporter_queue_size{exporter=~"langfuse(/.*)?"} / otelcol_exporter_queue_capacity
          ) > 0.5
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The queue to Langfuse is over half full.
          description: The queue of {{ $labels.exporter }} on {{ $labels.instance }} is {{ $value | humanizePercentage }} full. When it is full, spans are refused.

      - alert: GenAILangfuseFailing
        expr: max by (job, instance, exporter) (otelcol_exporter_langfuse_failing) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Spans do not get to Langfuse.
          description: The project {{ $labels.exporter }} on {{ $labels.instance }} cannot deliver, or cannot write its queue. The collector's log says what to check.
