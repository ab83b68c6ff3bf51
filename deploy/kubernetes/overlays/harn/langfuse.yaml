exporters:
  langfuse:
    endpoint: ${env:LANGFUSE_BASE_URL}
    public_key: ${env:LANGFUSE_PUBLIC_KEY}
    secret_key: ${env:LANGFUSE_SECRET_KEY}
    # On disk, because a line that has been read is not read again.
    sending_queue:
      storage: file_storage
      sizer: bytes
      queue_size: 134217728
    retry_on_failure:
      max_elapsed_time: 0

service:
  pipelines:
    traces:
      exporters: [tool_span, langfuse]
    logs:
      exporters: [log_span]
