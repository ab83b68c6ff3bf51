# Packs what `make image` puts in dist/. It pulls nothing and runs nothing.
FROM scratch

ARG TARGETARCH
ARG VERSION
LABEL org.opencontainers.image.title="otelcol-genai" \
      org.opencontainers.image.description="OpenTelemetry Collector for LLM and agent telemetry" \
      org.opencontainers.image.licenses="Apache-2.0" \
      org.opencontainers.image.version="${VERSION}"

# CA certificates, the configs and the licences.
COPY dist/image/root/ /
# An empty directory for file_storage. A volume mounted there inherits its owner.
COPY --chown=10001:10001 dist/image/state/ /var/lib/
COPY dist/linux_${TARGETARCH}/otelcol-genai dist/linux_${TARGETARCH}/genai-inspect /

# The configs default to localhost, which nothing outside a container reaches.
ENV OTELCOL_GRPC_ENDPOINT=0.0.0.0:4317 \
    OTELCOL_HTTP_ENDPOINT=0.0.0.0:4318 \
    OTELCOL_LANGFUSE_ENDPOINT=0.0.0.0:4319 \
    OTELCOL_METRICS_ENDPOINT=0.0.0.0:8889 \
    OTELCOL_HEALTH_ENDPOINT=0.0.0.0:13133 \
    OTELCOL_TELEMETRY_HOST=0.0.0.0 \
    OTELCOL_TELEMETRY_PORT=8888 \
    OTELCOL_STORAGE_DIR=/var/lib/otelcol-genai
EXPOSE 4317 4318 4319 8888 8889 13133

# A number, so that Kubernetes can verify runAsNonRoot.
USER 10001:10001
ENTRYPOINT ["/otelcol-genai"]
CMD ["--config", "/etc/otelcol-genai/config.yaml"]
