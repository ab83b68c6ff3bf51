# The status of the module as a whole. Each component has its own metadata.yaml.
type: otelcol_genai
github_project: otelcol-genai/otelcol-genai

status:
  disable_codecov_badge: true
  class: pkg
  stability:
    alpha: [traces, logs, traces_to_metrics]
