# Sums over collector replicas. `job` is the application's service when the
# scrape has honor_labels. The scope leaves out the metrics of the same names
# that some instrumentations send. See docs/alerting.md.
groups:
  - name: otelcol-genai-tokens
    rules:
      # Of model calls as they end, so it includes runs that are still going.
      - record: job:gen_ai_tokens:rate15m
        expr: |
          sum by (job) (
            label_replace(rate(gen_ai_client_inference_usage_input_tokens_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[15m]), "type", "input", "", "")
            or
            label_replace(rate(gen_ai_client_inference_usage_output_tokens_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[15m]), "type", "output", "", "")
          )
      # "Usual" is the day that ended an hour ago, so that a surge is not its own
      # baseline. Idle time is left out, or every morning would be a surge.
      - record: job:gen_ai_tokens:usual_rate15m
        expr: |
          sum_over_time(job:gen_ai_tokens:rate15m[1d] offset 1h)
          / (sum_over_time(job:gen_ai_tokens:active15m[1d] offset 1h) > 0)
      - record: job:gen_ai_tokens:active15m
        expr: job:gen_ai_tokens:rate15m > bool 0

      - record: job_agent:agentic_run_tokens:rate15m
        expr: sum by (job, gen_ai_agent_name) (rate(agentic_run_tokens_sum{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[15m]))
      # A run is observed once for each token type.
      - record: job_agent:agentic_runs_with_tokens:rate15m
        expr: |
          max by (job, gen_ai_agent_name) (
            sum by (job, gen_ai_agent_name, gen_ai_token_type) (rate(agentic_run_tokens_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[15m]))
          )
      - record: job_agent:agentic_run_tokens:mean15m
        expr: job_agent:agentic_run_tokens:rate15m / (job_agent:agentic_runs_with_tokens:rate15m > 0)
      - record: job_agent:agentic_run_tokens:usual_mean
        expr: |
          sum_over_time(job_agent:agentic_run_tokens:rate15m[1d] offset 1h)
          / (sum_over_time(job_agent:agentic_runs_with_tokens:rate15m[1d] offset 1h) > 0)

  - name: otelcol-genai-calls
    rules:
      - record: job_model:gen_ai_calls:rate5m
        expr: |
          sum by (job, gen_ai_provider_name, gen_ai_request_model) (
            rate(gen_ai_client_inference_duration_seconds_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[5m])
            or
            rate(gen_ai_client_embeddings_duration_seconds_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[5m])
          )
      - record: job_model:gen_ai_failed_calls:rate5m
        expr: |
          sum by (job, gen_ai_provider_name, gen_ai_request_model) (
            rate(gen_ai_client_inference_duration_seconds_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector", error_type!=""}[5m])
            or
            rate(gen_ai_client_embeddings_duration_seconds_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector", error_type!=""}[5m])
          )
      - record: job_tool:gen_ai_tool_calls:rate5m
        expr: sum by (job, gen_ai_tool_name) (rate(gen_ai_execute_tool_duration_seconds_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[5m]))
      - record: job_tool:gen_ai_failed_tool_calls:rate5m
        expr: sum by (job, gen_ai_tool_name) (rate(gen_ai_execute_tool_duration_seconds_count{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector", error_type!=""}[5m]))

  - name: otelcol-genai-runs
    rules:
      - record: job_agent:gen_ai_invoke_agent_duration_seconds:p99_15m
        expr: |
          histogram_quantile(0.99,
            sum by (job, gen_ai_agent_name, le) (rate(gen_ai_invoke_agent_duration_seconds_bucket{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[15m]))
          )
      - record: job:agentic_runs:rate30m
        expr: sum by (job) (rate(agentic_run_outcomes_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[30m]))
      - record: job:agentic_context_compactions:rate30m
        expr: sum by (job) (rate(agentic_context_compactions_total{otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}[30m]))
