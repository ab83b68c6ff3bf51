# Every key of the four components, and every value of those that are a choice.
# Only dialer_middleware is left out, which the Collector keeps behind a feature
# gate. This is only validated: its files and extensions are never opened.
receivers:
  otlp:
    protocols:
      http:

processors:
  gen_ai:
    semconv: dual
    content:
      mode: redact
      classes:
        system: hash
        input: redact
        output: full
        reasoning: none
        tool_definitions: full
        tool_arguments: none
        tool_results: hash
        documents: none
        errors: redact
        other: none
      rules:
        - condition: attributes["gen_ai.tool.name"] == "read_payroll"
          mode: none
        - condition: resource.attributes["deployment.environment.name"] == "dev"
          mode: full
          classes: {tool_arguments: redact}
      max_bytes: 32768
      format: attributes
      hash_key: a-value-long-enough-for-a-key
      redaction:
        disable: [email, phone, payment_card, iban, ssn, ip_address, api_key, jwt, private_key, credential, secret_field]
        patterns:
          - {name: employee_id, regex: 'EMP-\d{6}'}
      keep_keys: [app.plan, app.flags.*]
      content_keys: [app.notes.*]
      strict: true
      gate_all: true
      pseudonymize_users: true
    inherit:
      keys: [tenant.id]
      wait: 10s
      max_bytes: 8388608
    dialects:
      - name: acme
        scopes: [acme.agents*]
        markers: [acme.kind, acme.run.*]
        ambient: [acme.run.region]
        namespaces: [acme.*]
        operations:
          - {when: {key: acme.kind, is: llm}, with: acme.model, operation: chat, override: true}
          - {when: {is: "tool/*"}, operation: execute_tool, named: true}
          - {when: {key: acme.kind, is: flow}, root: true, step: turn}
        mappings:
          - {from: acme.model, to: gen_ai.request.model, "on": chat, override: true}
          - {from: acme.vendor, to: gen_ai.provider.name, values: {oai: openai, unknown: ""}}
          - {from: acme.usage, path: in, to: gen_ai.usage.input_tokens}
          - {from: acme.usage, path: in, to: uncached_tokens}
          - {from: acme.usage, path: all, to: total_tokens}
          - {from: acme.first_token_ms, to: gen_ai.response.time_to_first_chunk, unit: ms}
          - {from: acme.first_token_at, to: gen_ai.response.time_to_first_chunk, unit: timestamp}
          - {from: acme.try, to: agentic.retry.attempt, unit: index}
        content:
          - {key: acme.history, class: mixed, to: gen_ai.input.messages, anywhere: true}
          - {key: acme.answer, class: output, to: gen_ai.output.messages, part: text}
          - {key: acme.thoughts, class: reasoning, to: gen_ai.output.messages, part: reasoning}
          - {key: acme.calls, class: tool_arguments, to: gen_ai.output.messages, part: tool_calls}
        metadata: [acme.kind]
        caller: [acme.labels.*]
        failures:
          - {key: acme.ok, is: "false"}
  gen_ai/others:
    semconv: latest
    content: {mode: hash, format: events, hash_key: a-value-long-enough-for-a-key}

connectors:
  harn:
    default_service_name: agent
    max_calls: 5000
  tool_span:
    semconv: dual
    temporality: cumulative
    flush_interval: 30s
    max_series: 500
    initial_zero_duration: 2m
    series_expiration: 2h
    histogram: explicit
    exemplars: {enabled: true}
    metrics:
      agentic.context.compactions: {enabled: false}
      agentic.context.utilization: {enabled: false}
      agentic.egress.decisions: {enabled: false}
      agentic.guardrail.decisions: {enabled: false}
      agentic.provider.fallbacks: {enabled: false}
      agentic.retries: {enabled: false}
      agentic.run.outcomes: {enabled: false}
      agentic.run.tokens: {enabled: false}
      agentic.run.turns: {enabled: false}
      agentic.usage.missing: {enabled: false}
      gen_ai.client.embeddings.duration: {enabled: false}
      gen_ai.client.embeddings.operation.input_tokens: {enabled: false}
      gen_ai.client.inference.duration: {enabled: false}
      gen_ai.client.inference.operation.input_tokens: {enabled: false}
      gen_ai.client.inference.operation.output_tokens: {enabled: false}
      gen_ai.client.inference.time_to_first_chunk: {enabled: false}
      gen_ai.client.inference.usage.cache_read.input_tokens: {enabled: false}
      gen_ai.client.inference.usage.cache_write.input_tokens: {enabled: false}
      gen_ai.client.inference.usage.input_tokens: {enabled: false}
      gen_ai.client.inference.usage.output_tokens: {enabled: false}
      gen_ai.client.inference.usage.reasoning.output_tokens: {enabled: false}
      gen_ai.client.invoke_agent.duration: {enabled: false}
      gen_ai.client.operation.duration: {enabled: false}
      gen_ai.client.operation.time_to_first_chunk: {enabled: false}
      gen_ai.client.token.usage: {enabled: false}
      gen_ai.execute_tool.duration: {enabled: false}
      gen_ai.invoke_agent.duration: {enabled: false}
      gen_ai.invoke_agent.inference_calls: {enabled: false}
      gen_ai.invoke_agent.tool_calls: {enabled: false}
      gen_ai.retrieval.duration: {enabled: false}
    dimensions:
      - {name: deployment.environment.name, default: unknown}
    ignore_scopes: ["litellm*"]
    ledger: {max_spans: 100000, max_age: 30m, max_wait: 1m}
  tool_span/others:
    semconv: latest
    temporality: delta
    histogram: exponential

exporters:
  nop:
  langfuse:
    endpoint: https://langfuse.invalid
    public_key: pk-lf-default
    secret_key: sk-lf-default
    routing_attribute: tenant.id
    projects:
      - name: acme
        values: [acme-eu, acme-us]
        endpoint: https://acme.invalid
        public_key: pk-lf-acme
        secret_key: sk-lf-acme
    spans: gen_ai
    detach_remote_parents: true
    environment: staging
    release: "1.4"
    tags: [beta]
    metadata: {team: search}
    metadata_prefixes: [app.meta.]
    ledger: {max_spans: 100000, max_age: 30m}
    protocol: auto
    max_request_bytes: 1000000
    shutdown_timeout: 20s
    # The keys from here on are the Collector's, which an upgrade of it can take away.
    timeout: 10s
    compression: gzip
    compression_params: {level: 1}
    headers: {X-Team: search}
    proxy_url: http://proxy.invalid:3128
    read_buffer_size: 65536
    write_buffer_size: 65536
    max_conns_per_host: 8
    http2_read_idle_timeout: 30s
    http2_ping_timeout: 10s
    force_attempt_http2: true
    cookies: {enabled: true}
    keepalive: {enabled: true, idle_conn_timeout: 1m, max_idle_conns: 8, max_idle_conns_per_host: 4}
    auth: {authenticator: bearertokenauth}
    middlewares: [{id: middleware}]
    tls:
      insecure: false
      insecure_skip_verify: false
      server_name_override: langfuse.invalid
      ca_file: ca.crt
      cert_file: client.crt
      key_file: client.key
      include_system_ca_certs_pool: true
      min_version: "1.2"
      max_version: "1.3"
      cipher_suites: [TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256]
      include_insecure_cipher_suites: false
      curve_preferences: [X25519]
      reload_interval: 1h
      tpm: {enabled: false, path: tpm, owner_auth: owner, auth: user}
    sending_queue:
      enabled: true
      storage: file_storage
      sizer: bytes
      queue_size: 134217728
      num_consumers: 4
      block_on_overflow: true
      wait_for_result: false
      batch:
        flush_timeout: 1s
        sizer: items
        min_size: 100
        max_size: 1000
        partition: {metadata_keys: [tenant], cache_size: 100, idle_timeout: 1m}
    retry_on_failure:
      enabled: true
      initial_interval: 1s
      max_interval: 1m
      max_elapsed_time: 0
      multiplier: 2
      randomization_factor: 0.25
  langfuse/otlp:
    endpoint: https://langfuse.invalid/api/public/otel/v1/traces
    public_key: pk-lf-default
    secret_key: sk-lf-default
    spans: all
    protocol: otlp
    compression: none
    headers: [{name: X-Team, value: search}]
    tls: {ca_pem: a-certificate, cert_pem: a-certificate, key_pem: a-key}
    sending_queue: {sizer: items, wait_for_result: true}
  langfuse/ingestion:
    endpoint: https://langfuse.invalid
    public_key: pk-lf-default
    secret_key: sk-lf-default
    protocol: ingestion
    sending_queue: {sizer: requests}

service:
  pipelines:
    traces:
      receivers: [otlp, harn]
      processors: [gen_ai, gen_ai/others]
      exporters: [tool_span, tool_span/others, langfuse, langfuse/otlp, langfuse/ingestion]
    logs:
      receivers: [otlp]
      processors: [gen_ai, gen_ai/others]
      exporters: [harn, langfuse]
    metrics:
      receivers: [tool_span, tool_span/others]
      exporters: [nop]
