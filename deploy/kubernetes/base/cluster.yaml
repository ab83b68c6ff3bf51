# What every config needs in a cluster. Merged over collector.yaml.
connectors:
  tool_span:
    # Twice Prometheus's default scrape interval: increase() must see the zero.
    initial_zero_duration: 2m

exporters:
  debug:
    # If a pipeline has it, sampled counts only: pod logs are no place for spans.
    verbosity: basic
    use_internal_logger: true
