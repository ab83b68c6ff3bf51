# The ocb manifest of the distribution. After a change, run `make generate`:
# it rewrites otelcol-dev/, which is what `make build` compiles.
dist:
  module: github.com/otelcol-genai/otelcol-genai/otelcol-dev
  name: otelcol-genai
  description: OpenTelemetry Collector for LLM and agent telemetry
  version: 0.1.0-dev
  output_path: ./otelcol-dev

receivers:
  - gomod: go.opentelemetry.io/collector/receiver/otlpreceiver v0.165.0
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/langfusereceiver
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/receiver/filelogreceiver v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/receiver/kafkareceiver v0.165.0

processors:
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/genaiprocessor
  - gomod: go.opentelemetry.io/collector/processor/memorylimiterprocessor v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/processor/filterprocessor v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/processor/transformprocessor v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/processor/tailsamplingprocessor v0.165.0

connectors:
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/toolspanconnector
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/harnconnector
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/logspanconnector
  - gomod: go.opentelemetry.io/collector/connector/forwardconnector v0.165.0

exporters:
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/langfuseexporter
  - gomod: github.com/otelcol-genai/otelcol-genai v0.0.0
    import: github.com/otelcol-genai/otelcol-genai/genaiconsoleexporter
  - gomod: go.opentelemetry.io/collector/exporter/otlpexporter v0.165.0
  - gomod: go.opentelemetry.io/collector/exporter/otlphttpexporter v0.165.0
  - gomod: go.opentelemetry.io/collector/exporter/debugexporter v0.165.0
  - gomod: go.opentelemetry.io/collector/exporter/nopexporter v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/exporter/prometheusexporter v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/exporter/fileexporter v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/exporter/kafkaexporter v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/exporter/awss3exporter v0.165.0

extensions:
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/extension/healthcheckextension v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/extension/storage/filestorage v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/extension/basicauthextension v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/extension/bearertokenauthextension v0.165.0
  - gomod: github.com/open-telemetry/opentelemetry-collector-contrib/extension/pprofextension v0.165.0

providers:
  - gomod: go.opentelemetry.io/collector/confmap/provider/envprovider v1.71.0
  - gomod: go.opentelemetry.io/collector/confmap/provider/fileprovider v1.71.0
  - gomod: go.opentelemetry.io/collector/confmap/provider/yamlprovider v1.71.0

# Relative to output_path.
replaces:
  - github.com/otelcol-genai/otelcol-genai => ../
