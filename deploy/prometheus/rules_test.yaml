# promtool test rules rules_test.yaml
# A check without exp_alerts expects silence.
rule_files: [recording-rules.yaml, alerting-rules.yaml]
evaluation_interval: 1m
# A rule reads what the groups before it have just recorded.
group_eval_order: [otelcol-genai-tokens, otelcol-genai-calls, otelcol-genai-runs, otelcol-genai-agents, otelcol-genai-collector]

tests:
  - name: Twenty times the usual tokens per run is a runaway; nine times, more runs, or a new agent is not
    interval: 1m
    input_series:
      - series: 'agentic_run_tokens_sum{job="shop", instance="a", gen_ai_agent_name="looping", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+900x120 127900+19900x30
      - series: 'agentic_run_tokens_count{job="shop", instance="a", gen_ai_agent_name="looping", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1x151
      - series: 'agentic_run_tokens_sum{job="shop", instance="a", gen_ai_agent_name="looping", gen_ai_token_type="output", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+100x151
      - series: 'agentic_run_tokens_count{job="shop", instance="a", gen_ai_agent_name="looping", gen_ai_token_type="output", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1x151
      - series: 'agentic_run_tokens_sum{job="shop", instance="a", gen_ai_agent_name="wordy", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1000x120 129000+9000x30
      - series: 'agentic_run_tokens_count{job="shop", instance="a", gen_ai_agent_name="wordy", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1x151
      - series: 'agentic_run_tokens_sum{job="shop", instance="a", gen_ai_agent_name="popular", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1000x120 140000+20000x30
      - series: 'agentic_run_tokens_count{job="shop", instance="a", gen_ai_agent_name="popular", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1x120 140+20x30
      - series: 'agentic_run_tokens_sum{job="shop", instance="a", gen_ai_agent_name="new", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: _x120 0+90000x30
      - series: 'agentic_run_tokens_count{job="shop", instance="a", gen_ai_agent_name="new", gen_ai_token_type="input", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: _x120 0+1x30
    alert_rule_test:
      - {alertname: GenAIAgentRunaway, eval_time: 120m}
      - alertname: GenAIAgentRunaway
        eval_time: 150m
        exp_alerts:
          - exp_labels: {severity: critical, job: shop, gen_ai_agent_name: looping}
            exp_annotations:
              summary: An agent uses over ten times its usual tokens per run.
              description: Runs of looping in shop use 20 times their usual tokens.

  - name: A surge adds up replicas and token types; waking from idle or a small volume is none
    interval: 1m
    input_series:
      - series: 'gen_ai_client_inference_usage_input_tokens_total{job="shop", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+4000x120 560000+80000x40
      - series: 'gen_ai_client_inference_usage_input_tokens_total{job="shop", instance="b", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+4000x120 560000+80000x40
      - series: 'gen_ai_client_inference_usage_output_tokens_total{job="shop", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+2000x120 280000+40000x40
      - series: 'gen_ai_client_inference_usage_input_tokens_total{job="batch", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+10000x20 200000x400 200000+10000x40
      - series: 'gen_ai_client_inference_usage_input_tokens_total{job="tiny", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+10x120 1400+200x40
    alert_rule_test:
      - {alertname: GenAITokenSurge, eval_time: 120m}
      - alertname: GenAITokenSurge
        eval_time: 150m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop}
            exp_annotations:
              summary: A service uses tokens at over ten times its usual rate.
              # Above 20: the baseline includes the minutes in which its first window filled.
              description: shop uses tokens at 22 times its usual rate.
      - {alertname: GenAITokenSurge, eval_time: 455m}

  - name: Model errors add up over replicas; a low share, a lone failure or another scope is quiet
    interval: 1m
    input_series:
      - series: 'gen_ai_client_inference_duration_seconds_count{job="shop", instance="a", gen_ai_provider_name="openai", gen_ai_request_model="failing", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+6x30
      - series: 'gen_ai_client_inference_duration_seconds_count{job="shop", instance="b", gen_ai_provider_name="openai", gen_ai_request_model="failing", error_type="429", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+2x30
      - series: 'gen_ai_client_inference_duration_seconds_count{job="shop", instance="a", gen_ai_provider_name="openai", gen_ai_request_model="healthy", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+100x30
      - series: 'gen_ai_client_inference_duration_seconds_count{job="shop", instance="a", gen_ai_provider_name="openai", gen_ai_request_model="healthy", error_type="429", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+2x30
      - series: 'gen_ai_client_inference_duration_seconds_count{job="shop", instance="a", gen_ai_provider_name="openai", gen_ai_request_model="healthy", error_type="500", otel_scope_name="some.instrumentation"}'
        values: 0+100x30
      - series: 'gen_ai_client_inference_duration_seconds_count{job="shop", instance="a", gen_ai_provider_name="openai", gen_ai_request_model="rare", error_type="500", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x9 1 1 1 2 2 2 3 3 3 4 4 4
    alert_rule_test:
      - {alertname: GenAIModelErrorRate, eval_time: 5m}
      - alertname: GenAIModelErrorRate
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, job: shop, gen_ai_provider_name: openai, gen_ai_request_model: failing}
            exp_annotations:
              summary: Over 10% of the calls to a model fail.
              description: 25% of the calls from shop to failing fail.

  - name: Tool errors add up over replicas; a low share, a lone failure or another scope is quiet
    interval: 1m
    input_series:
      - series: 'gen_ai_execute_tool_duration_seconds_count{job="shop", instance="a", gen_ai_tool_name="failing", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+4x30
      - series: 'gen_ai_execute_tool_duration_seconds_count{job="shop", instance="b", gen_ai_tool_name="failing", error_type="timeout", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+4x30
      - series: 'gen_ai_execute_tool_duration_seconds_count{job="shop", instance="a", gen_ai_tool_name="healthy", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+18x30
      - series: 'gen_ai_execute_tool_duration_seconds_count{job="shop", instance="a", gen_ai_tool_name="healthy", error_type="timeout", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+2x30
      - series: 'gen_ai_execute_tool_duration_seconds_count{job="shop", instance="a", gen_ai_tool_name="healthy", error_type="timeout", otel_scope_name="some.instrumentation"}'
        values: 0+100x30
      - series: 'gen_ai_execute_tool_duration_seconds_count{job="shop", instance="a", gen_ai_tool_name="rare", error_type="timeout", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x9 1 1 1 2 2 2 3 3 3 4 4 4
    alert_rule_test:
      - {alertname: GenAIToolErrorRate, eval_time: 5m}
      - alertname: GenAIToolErrorRate
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop, gen_ai_tool_name: failing}
            exp_annotations:
              summary: Over 25% of the calls to a tool fail.
              description: 50% of the calls to failing in shop fail.

  - name: One slow run in ten is over the p99; one in a thousand, or a single one, is not
    interval: 1m
    input_series:
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="slow", le="900", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+9x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="slow", le="1800", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+10x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="slow", le="+Inf", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+10x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="quick", le="900", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+999x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="quick", le="1800", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1000x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="quick", le="+Inf", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1000x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="once", le="900", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x60
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="once", le="1800", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x25 1x34
      - series: 'gen_ai_invoke_agent_duration_seconds_bucket{job="shop", instance="a", gen_ai_agent_name="once", le="+Inf", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x25 1x34
    alert_rule_test:
      - {alertname: GenAIAgentRunsSlow, eval_time: 15m}
      - alertname: GenAIAgentRunsSlow
        eval_time: 39m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop, gen_ai_agent_name: slow}
            exp_annotations:
              summary: The p99 run time of an agent is over 15 minutes.
              description: The p99 run time of slow in shop is 1710 s.

  - name: More compactions than runs are frequent; fewer, or a handful, are not
    interval: 1m
    input_series:
      - series: 'agentic_context_compactions_total{job="shop", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+2x60
      - series: 'agentic_run_outcomes_total{job="shop", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1x60
      - series: 'agentic_context_compactions_total{job="busy", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+2x60
      - series: 'agentic_run_outcomes_total{job="busy", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+10x60
      - series: 'agentic_context_compactions_total{job="small", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x19 3x40
    alert_rule_test:
      - {alertname: GenAIFrequentCompaction, eval_time: 10m}
      - alertname: GenAIFrequentCompaction
        eval_time: 45m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop}
            exp_annotations:
              summary: Agents compact their context more than once per run.
              description: shop compacted a context 60 times in 30 minutes.

  - name: Compactions count when no run ends
    interval: 1m
    input_series:
      - series: 'agentic_context_compactions_total{job="shop", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0+1x60
    alert_rule_test:
      - alertname: GenAIFrequentCompaction
        eval_time: 45m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop}
            exp_annotations:
              summary: Agents compact their context more than once per run.
              description: shop compacted a context 30 times in 30 minutes.

  - name: Overflow fires on the counter's first value and on a rise, and ends when it stops
    interval: 1m
    input_series:
      - series: 'otelcol_connector_tool_span_overflow_observations{job="otelcol", instance="a"}'
        values: _x10 7x40 9x30
    alert_rule_test:
      - {alertname: GenAISeriesOverflow, eval_time: 5m}
      - alertname: GenAISeriesOverflow
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, job: otelcol, instance: a}
            exp_annotations:
              summary: A metric has reached max_series.
              description: New series on a lose their labels. Totals stay exact.
      - {alertname: GenAISeriesOverflow, eval_time: 40m}
      - alertname: GenAISeriesOverflow
        eval_time: 55m
        exp_alerts:
          - exp_labels: {severity: warning, job: otelcol, instance: a}
            exp_annotations:
              summary: A metric has reached max_series.
              description: New series on a lose their labels. Totals stay exact.
      - {alertname: GenAISeriesOverflow, eval_time: 75m}

  - name: Uncounted usage and forgotten runs fire while they rise; routine forgetting does not
    interval: 1m
    input_series:
      - series: 'otelcol_processor_gen_ai_uncounted_usage_spans{job="otelcol", instance="a", service="shop", scope="acme"}'
        values: _x10 7x40
      - series: 'otelcol_processor_gen_ai_uncounted_usage_log_records{job="otelcol", instance="a", service="cli", scope="acme"}'
        values: _x10 7x40
      - series: 'otelcol_connector_tool_span_forgotten_open_runs{job="otelcol", instance="a"}'
        values: 0x10 3x40
      - series: 'otelcol_connector_tool_span_evicted_traces{job="otelcol", instance="a"}'
        values: 0+100x50
    alert_rule_test:
      - {alertname: GenAIUsageUncounted, eval_time: 5m}
      - {alertname: GenAIOpenRunsForgotten, eval_time: 5m}
      - alertname: GenAIUsageUncounted
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, service: shop, scope: acme}
            exp_annotations:
              summary: Spans or log records report tokens that nothing counts.
              description: No dialect knows the usage of scope acme in shop. The collector's log names the key.
          - exp_labels: {severity: warning, service: cli, scope: acme}
            exp_annotations:
              summary: Spans or log records report tokens that nothing counts.
              description: No dialect knows the usage of scope acme in cli. The collector's log names the key.
      - alertname: GenAIOpenRunsForgotten
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, job: otelcol, instance: a}
            exp_annotations:
              summary: The ledger has no room for open runs.
              description: Long runs on a may report too few calls and tokens. Other totals stay exact.
      - {alertname: GenAIUsageUncounted, eval_time: 40m}
      - {alertname: GenAIOpenRunsForgotten, eval_time: 40m}

  - name: A finding that breaks a promise fires while it lasts; a gap does not
    interval: 1m
    input_series:
      - series: 'otelcol_exporter_gen_ai_console_findings{job="otelcol", instance="a", service="shop", kind="free_text"}'
        values: 2x10 stale
      - series: 'otelcol_exporter_gen_ai_console_findings{job="otelcol", instance="a", service="shop", kind="no_session"}'
        values: 1x20
    alert_rule_test:
      - {alertname: GenAISenderNeedsAttention, eval_time: 4m}
      - alertname: GenAISenderNeedsAttention
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, service: shop, kind: free_text}
            exp_annotations:
              summary: A sender is unrecognised, or its free text passes the gate.
              description: The console has found free_text in shop. Its Senders screen says what to do.
      - {alertname: GenAISenderNeedsAttention, eval_time: 15m}

  - name: A Langfuse queue that stays over half full fires; a burst or another exporter's does not
    interval: 1m
    input_series:
      - series: 'otelcol_exporter_queue_size{job="otelcol", instance="a", exporter="langfuse"}'
        values: 0x9 800x20
      - series: 'otelcol_exporter_queue_capacity{job="otelcol", instance="a", exporter="langfuse"}'
        values: 1000x30
      - series: 'otelcol_exporter_queue_size{job="otelcol", instance="a", exporter="langfuse/eu"}'
        values: 0x17 900x2 0x9
      - series: 'otelcol_exporter_queue_capacity{job="otelcol", instance="a", exporter="langfuse/eu"}'
        values: 1000x30
      - series: 'otelcol_exporter_queue_size{job="otelcol", instance="a", exporter="otlp_http"}'
        values: 900x30
      - series: 'otelcol_exporter_queue_capacity{job="otelcol", instance="a", exporter="otlp_http"}'
        values: 1000x30
    alert_rule_test:
      - {alertname: GenAILangfuseQueueFilling, eval_time: 12m}
      - alertname: GenAILangfuseQueueFilling
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, job: otelcol, instance: a, exporter: langfuse}
            exp_annotations:
              summary: The queue to Langfuse is over half full.
              description: The queue of langfuse on a is 80% full. When it is full, spans are refused.

  - name: A Langfuse project that keeps failing fires; a short spell does not
    interval: 1m
    input_series:
      - series: 'otelcol_exporter_langfuse_failing{job="otelcol", instance="a", exporter="langfuse/@acme"}'
        values: 0x9 1x20
      - series: 'otelcol_exporter_langfuse_failing{job="otelcol", instance="a", exporter="langfuse"}'
        values: 0x17 1x2 0x9
    alert_rule_test:
      - {alertname: GenAILangfuseFailing, eval_time: 12m}
      - alertname: GenAILangfuseFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, job: otelcol, instance: a, exporter: langfuse/@acme}
            exp_annotations:
              summary: Spans do not get to Langfuse.
              description: The project langfuse/@acme on a cannot deliver, or cannot write its queue. The collector's log says what to check.

  - name: The first loop and the first limit fire at once, and so does a later loop
    interval: 1m
    input_series:
      - series: 'agentic_run_loops_total{job="shop", instance="a", gen_ai_agent_name="planner", gen_ai_tool_name="search", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: _x3 0 0 1x24 2x20
      - series: 'agentic_run_over_limit_total{job="shop", instance="a", gen_ai_agent_name="planner", agentic_run_limit="cost", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: _x3 1x40
    alert_rule_test:
      - {alertname: GenAIAgentLoop, eval_time: 2m}
      - {alertname: GenAIRunOverLimit, eval_time: 2m}
      - alertname: GenAIAgentLoop
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: shop, gen_ai_agent_name: planner, gen_ai_tool_name: search}
            exp_annotations:
              summary: An agent repeats the same tool calls.
              description: A run of planner in shop loops on search. The collector's log has its trace id.
      - alertname: GenAIRunOverLimit
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: shop, gen_ai_agent_name: planner, agentic_run_limit: cost}
            exp_annotations:
              summary: A run is over its limit.
              description: A run of planner in shop is over its limit of cost. The collector's log has its trace id.
      - {alertname: GenAIAgentLoop, eval_time: 20m}
      - {alertname: GenAIRunOverLimit, eval_time: 20m}
      - alertname: GenAIAgentLoop
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical, job: shop, gen_ai_agent_name: planner, gen_ai_tool_name: search}
            exp_annotations:
              summary: An agent repeats the same tool calls.
              description: A run of planner in shop loops on search. The collector's log has its trace id.

  - name: Replicas and both sources of cost add up to the budget
    interval: 1m
    input_series:
      - series: 'agentic_spend_cost_total{job="shop", instance="a"}'
        values: 0+1x90
      - series: 'agentic_spend_cost_total{job="shop", instance="b", agentic_spend_source="stated"}'
        values: 0+1x90
    alert_rule_test:
      - {alertname: GenAIDailyBudget, eval_time: 45m}
      - alertname: GenAIDailyBudget
        eval_time: 60m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop}
            exp_annotations:
              summary: A service is over its daily budget.
              description: shop has spent 120 US dollars in the last 24 hours.

  - name: Unpriced tokens fire for an hour
    interval: 1m
    input_series:
      - series: 'agentic_spend_unpriced_tokens_total{job="shop", instance="a", gen_ai_provider_name="acme", gen_ai_request_model="m1"}'
        values: 0x5 900x90
      - series: 'otelcol_connector_tool_span_prices{job="otelcol", instance="a"}'
        values: 5x95
    alert_rule_test:
      - {alertname: GenAIUsageUnpriced, eval_time: 4m}
      - alertname: GenAIUsageUnpriced
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop, gen_ai_provider_name: acme, gen_ai_request_model: m1}
            exp_annotations:
              summary: Tokens have no price, so the cost is too low.
              description: shop uses m1 from acme, which has no price.
      - {alertname: GenAIUsageUnpriced, eval_time: 80m}

  - name: They do not for those without prices
    interval: 1m
    input_series:
      - series: 'agentic_spend_unpriced_tokens_total{job="shop", instance="a", gen_ai_provider_name="acme", gen_ai_request_model="m1"}'
        values: 0x5 900x90
      - series: 'otelcol_connector_tool_span_prices{job="otelcol", instance="a"}'
        values: 0x95
    alert_rule_test:
      - {alertname: GenAIUsageUnpriced, eval_time: 7m}

  - name: An old prices file fires, and so do bad reloads that go on; one in passing does not
    interval: 1m
    input_series:
      - series: 'otelcol_connector_tool_span_prices_age{job="otelcol", instance="a"}'
        values: 2591700+60x20
      - series: 'otelcol_connector_tool_span_failed_price_reloads{job="otelcol", instance="b"}'
        values: _x6 1+4x14
      - series: 'otelcol_connector_tool_span_failed_price_reloads{job="otelcol", instance="c"}'
        values: _x6 1x14
    alert_rule_test:
      - {alertname: GenAIPricesStale, eval_time: 4m}
      - alertname: GenAIPricesStale
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, job: otelcol, instance: a}
            exp_annotations:
              summary: The prices file is old, or its new version is bad.
              description: The cost from a may be wrong.
          - exp_labels: {severity: warning, job: otelcol, instance: b}
            exp_annotations:
              summary: The prices file is old, or its new version is bad.
              description: The cost from b may be wrong.

  - name: A collector that stops is down under any job's name, and so are all when none is left; another target is not
    interval: 1m
    input_series:
      - series: 'up{job="pods", instance="a"}'
        values: 1x5 0x10 stale
      - series: 'otelcol_process_uptime{job="pods", instance="a"}'
        values: 1+60x5 stale
      - series: 'up{job="pods", instance="db"}'
        values: 0x30
      - series: 'otelcol_connector_tool_span_prices{job="pods", instance="b"}'
        values: 0x19 stale
    alert_rule_test:
      - {alertname: GenAICollectorDown, eval_time: 7m}
      - alertname: GenAICollectorDown
        eval_time: 9m
        exp_alerts:
          - exp_labels: {severity: critical, job: pods, instance: a}
            exp_annotations:
              summary: A collector cannot be scraped.
              description: No metrics come from a, so the other alerts are blind to its traffic.
      - {alertname: GenAICollectorDown, eval_time: 19m}
      - alertname: GenAICollectorDown
        eval_time: 23m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A collector cannot be scraped.
              description: No metrics come from any collector, so the other alerts are blind to its traffic.

  - name: Refused and dropped data fire while they rise
    interval: 1m
    input_series:
      - series: 'otelcol_receiver_refused_spans{job="otelcol", instance="a", receiver="otlp"}'
        values: 0x12 40x30
      - series: 'otelcol_receiver_refused_log_records{job="otelcol", instance="a", receiver="otlp"}'
        values: 0x12 3x30
      - series: 'otelcol_exporter_send_failed_spans{job="otelcol", instance="a", exporter="langfuse"}'
        values: _x13 40x30
      - series: 'otelcol_exporter_send_failed_log_records{job="otelcol", instance="a", exporter="langfuse"}'
        values: _x13 2x30
      - series: 'otelcol_processor_gen_ai_lost_spans{job="otelcol", instance="a"}'
        values: 0x12 7x30
    alert_rule_test:
      - {alertname: GenAICollectorRefusing, eval_time: 5m}
      - {alertname: GenAICollectorDropping, eval_time: 5m}
      - alertname: GenAICollectorRefusing
        eval_time: 14m
        exp_alerts:
          - exp_labels: {severity: warning, job: otelcol, instance: a, receiver: otlp}
            exp_annotations:
              summary: A collector refuses telemetry.
              description: The receiver otlp on a refuses data. Senders retry for a while, and then drop it.
      - alertname: GenAICollectorDropping
        eval_time: 14m
        exp_alerts:
          - exp_labels: {severity: critical, job: otelcol, instance: a, exporter: langfuse}
            exp_annotations:
              summary: A collector drops telemetry.
              description: langfuse on a has given up on data. The collector's log says why.
          - exp_labels: {severity: critical, job: otelcol, instance: a}
            exp_annotations:
              summary: A collector drops telemetry.
              description: A component on a has given up on data. The collector's log says why.
      - {alertname: GenAICollectorRefusing, eval_time: 30m}
      - {alertname: GenAICollectorDropping, eval_time: 30m}

  - name: A failed scrape does not make an old count new
    interval: 1m
    input_series:
      - series: 'agentic_run_loops_total{job="shop", instance="a", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 1x29 stale 1x30
      - series: 'otelcol_exporter_send_failed_spans{job="otelcol", instance="a", exporter="langfuse"}'
        values: 9x29 stale 9x30
      - series: 'otelcol_connector_tool_span_overflow_observations{job="otelcol", instance="a"}'
        values: 9x29 stale 9x30
    alert_rule_test:
      - {alertname: GenAIAgentLoop, eval_time: 40m}
      - {alertname: GenAICollectorDropping, eval_time: 40m}
      - {alertname: GenAISeriesOverflow, eval_time: 45m}

  - name: Calls without usage fire, unless they are few
    interval: 1m
    input_series:
      - series: 'agentic_usage_missing_total{job="shop", instance="a", gen_ai_request_model="m1", otel_scope_name="github.com/otelcol-genai/otelcol-genai/toolspanconnector"}'
        values: 0x15 2x15 40x10
    alert_rule_test:
      - {alertname: GenAIUsageMissing, eval_time: 25m}
      - alertname: GenAIUsageMissing
        eval_time: 35m
        exp_alerts:
          - exp_labels: {severity: warning, job: shop, gen_ai_request_model: m1}
            exp_annotations:
              summary: Calls report no tokens, so cost and limits miss them.
              description: Calls from shop to m1 come without usage.
