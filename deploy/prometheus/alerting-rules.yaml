# Needs recording-rules.yaml. docs/alerting.md says what to do about each alert.
# The thresholds are starting points.
groups:
  - name: otelcol-genai-agents
    rules:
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
      # The counter appears with its first overflow, which increase() misses.
      - alert: GenAISeriesOverflow
        expr: |
          sum by (job, instance) (
            increase(otelcol_connector_tool_span_overflow_observations[15m]) > 0
            or
            (otelcol_connector_tool_span_overflow_observations > 0 unless otelcol_connector_tool_span_overflow_observations offset 15m)
          )
        labels: {severity: warning}
        annotations:
          summary: A metric has reached max_series.
          description: New series on {{ $labels.instance }} lose their labels. Totals stay exact.

      - alert: GenAIUsageUncounted
        expr: |
          sum by (service, scope) (
            increase(otelcol_processor_gen_ai_uncounted_usage_spans[15m]) > 0
            or
            (otelcol_processor_gen_ai_uncounted_usage_spans > 0 unless otelcol_processor_gen_ai_uncounted_usage_spans offset 15m)
          )
        labels: {severity: warning}
        annotations:
          summary: Spans report tokens that nothing counts.
          description: No dialect knows the usage of scope {{ $labels.scope }} in {{ $labels.service }}. The collector's log names the key.

      - alert: GenAIOpenRunsForgotten
        expr: |
          sum by (job, instance) (
            increase(otelcol_connector_tool_span_forgotten_open_runs[15m]) > 0
            or
            (otelcol_connector_tool_span_forgotten_open_runs > 0 unless otelcol_connector_tool_span_forgotten_open_runs offset 15m)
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
