# Merged over ../configs/durable.yaml. It gives a queue of each form of name:
# langfuse, langfuse/@acme, langfuse/eu and langfuse/eu@acme.
processors:
  gen_ai:
    content: {mode: full}

exporters:
  langfuse: &langfuse
    endpoint: ${env:LANGFUSE_BASE_URL}
    public_key: pk-lf-default
    secret_key: sk-lf-dummy
    routing_attribute: tenant.id
    projects:
      - {name: acme, public_key: pk-lf-acme, secret_key: sk-lf-dummy}
    # With one consumer, a queue holds both an entry in flight and entries that wait.
    sending_queue: {storage: file_storage, sizer: bytes, queue_size: 1073741824, num_consumers: 1}
    retry_on_failure: {max_elapsed_time: 0}
  langfuse/eu:
    <<: *langfuse
    public_key: pk-lf-eu
    projects:
      - {name: acme, public_key: pk-lf-eu-acme, secret_key: sk-lf-dummy}

service:
  pipelines:
    logs:
      exporters: [langfuse, langfuse/eu]
