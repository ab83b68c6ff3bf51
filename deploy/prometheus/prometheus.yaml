# Scrapes a collector on this machine and loads the rules. See docs/alerting.md.
global:
  # No longer than tool_span holds a new series at zero, or a first call is missed.
  scrape_interval: 10s
  evaluation_interval: 30s

rule_files: [recording-rules.yaml, alerting-rules.yaml]

scrape_configs:
  - job_name: genai
    # Keeps the application's service as `job`.
    honor_labels: true
    static_configs:
      - targets: ["localhost:8889"]
  - job_name: otelcol
    static_configs:
      - targets: ["localhost:8888"]
