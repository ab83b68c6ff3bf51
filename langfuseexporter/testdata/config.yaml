langfuse:
  endpoint: https://langfuse.example.com
  public_key: pk-lf-test
  secret_key: sk-lf-test
langfuse/full:
  endpoint: https://example.com/langfuse
  public_key: pk-lf-test
  secret_key: sk-lf-test
  protocol: otlp
  max_request_bytes: 1000000
  timeout: 5s
  compression: none
  headers:
    X-Team: search
  sending_queue:
    queue_size: 50
  retry_on_failure:
    max_elapsed_time: 0s
