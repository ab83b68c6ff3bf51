# Decode and discard. Each row of the benchmark merges its components over this.
receivers:
  otlp:
    protocols:
      http:
        endpoint: ${env:OTELCOL_HTTP_ENDPOINT}

exporters:
  nop: {}

service:
  pipelines:
    traces:
      receivers: [otlp]
      exporters: [nop]
  telemetry:
    metrics:
      readers:
        - pull:
            exporter:
              prometheus:
                host: ${env:OTELCOL_TELEMETRY_HOST}
                port: ${env:OTELCOL_TELEMETRY_PORT}
                without_type_suffix: true
                without_units: true
