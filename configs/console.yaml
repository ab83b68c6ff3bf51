# Adds the console to another config, whose lists it leaves alone:
#   otelcol-genai --config configs/langfuse.yaml --config configs/console.yaml
# The page shows what the gate lets through, and asks for no login: see docs/console.md.
exporters:
  gen_ai_console:
    endpoint: ${env:OTELCOL_CONSOLE_ENDPOINT:-localhost:8890}

service:
  pipelines:
    # The two connectors hand on what they get, which has been gated.
    traces/console:
      receivers: [tool_span]
      exporters: [gen_ai_console]
    logs/console:
      receivers: [log_span, tool_span]
      exporters: [gen_ai_console]
    metrics/console:
      receivers: [tool_span]
      exporters: [gen_ai_console]
