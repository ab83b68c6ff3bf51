resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: shop
        - key: service.version
          value:
            stringValue: 1.4.0
        - key: deployment.environment.name
          value:
            stringValue: prod.eu
    scopeSpans:
      - scope:
          name: otelcol-genai/langfuse/observation
          version: "1"
        spans:
          - attributes:
              - key: langfuse.observation.type
                value:
                  stringValue: generation
              - key: langfuse.observation.input
                value:
                  stringValue: '[{"role":"system","content":"Be terse."},{"role":"user","content":"Is item 4 in stock?"}]'
              - key: langfuse.observation.output
                value:
                  stringValue: '[{"role":"assistant","content":"","tool_calls":[{"id":"c7","type":"function","function":{"name":"get_stock","arguments":"{\"sku\":4}"}}],"finish_reason":"tool_call"}]'
              - key: langfuse.observation.metadata
                value:
                  stringValue: '{"attributes":{},"spanAttributes":{"gen_ai.operation.name":"chat","gen_ai.provider.name":"openai"},"spanScope":{"name":"provider","version":"2.0.0"}}'
              - key: langfuse.observation.model.name
                value:
                  stringValue: gpt-5-mini
              - key: langfuse.observation.model.parameters
                value:
                  stringValue: '{"max_tokens":512}'
              - key: langfuse.observation.usage_details
                value:
                  stringValue: '{"input":400,"input_cached_tokens":600,"output":50,"output_reasoning_tokens":150}'
              - key: langfuse.observation.completion_start_time
                value:
                  stringValue: "2026-01-02T03:04:05.270Z"
              - key: langfuse.observation.prompt.name
                value:
                  stringValue: stock
              - key: langfuse.observation.prompt.version
                value:
                  intValue: "3"
              - key: langfuse.session.id
                value:
                  stringValue: s-9
              - key: langfuse.user.id
                value:
                  stringValue: u-2
              - key: langfuse.environment
                value:
                  stringValue: prod-eu
              - key: langfuse.version
                value:
                  stringValue: 1.4.0
              - key: langfuse.trace.name
                value:
                  stringValue: ask
              - key: langfuse.trace.tags
                value:
                  arrayValue:
                    values:
                      - stringValue: beta
            endTimeUnixNano: "1767323045900000000"
            name: chat gpt-5-mini
            parentSpanId: a000000000000003
            spanId: a000000000000004
            startTimeUnixNano: "1767323045020000000"
            status: {}
            traceId: 0af7651916cd43dd8448eb211c80319c
          - attributes:
              - key: langfuse.observation.type
                value:
                  stringValue: span
              - key: langfuse.observation.metadata
                value:
                  stringValue: '{"attributes":{},"spanAttributes":{"gen_ai.operation.name":"chat","gen_ai.request.model":"gpt-5-mini","gen_ai.usage.input_tokens":1000,"gen_ai.usage.output_tokens":200},"spanScope":{"name":"framework"}}'
              - key: langfuse.session.id
                value:
                  stringValue: s-9
              - key: langfuse.user.id
                value:
                  stringValue: u-2
              - key: langfuse.environment
                value:
                  stringValue: prod-eu
              - key: langfuse.version
                value:
                  stringValue: 1.4.0
              - key: langfuse.trace.name
                value:
                  stringValue: ask
              - key: langfuse.trace.tags
                value:
                  arrayValue:
                    values:
                      - stringValue: beta
            endTimeUnixNano: "1767323045905000000"
            name: chat gpt-5-mini
            parentSpanId: a000000000000002
            spanId: a000000000000003
            startTimeUnixNano: "1767323045015000000"
            status: {}
            traceId: 0af7651916cd43dd8448eb211c80319c
          - attributes:
              - key: langfuse.observation.type
                value:
                  stringValue: tool
              - key: langfuse.observation.level
                value:
                  stringValue: ERROR
              - key: langfuse.observation.status_message
                value:
                  stringValue: TimeoutError
              - key: langfuse.observation.input
                value:
                  stringValue: '{"sku":4}'
              - key: langfuse.observation.metadata
                value:
                  stringValue: '{"attributes":{},"spanAttributes":{"gen_ai.operation.name":"execute_tool","gen_ai.tool.call.id":"c7"},"spanEvents":[{"name":"exception","time":"2026-01-02T03:04:05.99Z","attributes":{"exception.type":"TimeoutError"}}],"spanScope":{"name":"framework"}}'
              - key: langfuse.session.id
                value:
                  stringValue: s-9
              - key: langfuse.user.id
                value:
                  stringValue: u-2
              - key: langfuse.environment
                value:
                  stringValue: prod-eu
              - key: langfuse.version
                value:
                  stringValue: 1.4.0
              - key: langfuse.trace.name
                value:
                  stringValue: ask
              - key: langfuse.trace.tags
                value:
                  arrayValue:
                    values:
                      - stringValue: beta
            endTimeUnixNano: "1767323045990000000"
            name: get_stock
            parentSpanId: a000000000000002
            spanId: a000000000000005
            startTimeUnixNano: "1767323045910000000"
            status:
              code: 2
            traceId: 0af7651916cd43dd8448eb211c80319c
          - attributes:
              - key: langfuse.observation.type
                value:
                  stringValue: agent
              - key: langfuse.observation.input
                value:
                  stringValue: Is item 4 in stock?
              - key: langfuse.observation.output
                value:
                  stringValue: I could not check.
              - key: langfuse.observation.metadata
                value:
                  stringValue: '{"attributes":{},"spanAttributes":{"gen_ai.operation.name":"invoke_agent","gen_ai.agent.name":"shopper","gen_ai.request.model":"gpt-5-mini","gen_ai.usage.input_tokens":1000,"gen_ai.usage.output_tokens":200},"spanScope":{"name":"framework"}}'
              - key: langfuse.session.id
                value:
                  stringValue: s-9
              - key: langfuse.user.id
                value:
                  stringValue: u-2
              - key: langfuse.environment
                value:
                  stringValue: prod-eu
              - key: langfuse.version
                value:
                  stringValue: 1.4.0
              - key: langfuse.trace.name
                value:
                  stringValue: ask
              - key: langfuse.trace.tags
                value:
                  arrayValue:
                    values:
                      - stringValue: beta
            endTimeUnixNano: "1767323046000000000"
            name: invoke_agent shopper
            parentSpanId: a000000000000001
            spanId: a000000000000002
            startTimeUnixNano: "1767323045010000000"
            status: {}
            traceId: 0af7651916cd43dd8448eb211c80319c
          - attributes:
              - key: langfuse.observation.type
                value:
                  stringValue: span
              - key: langfuse.observation.input
                value:
                  stringValue: Is item 4 in stock?
              - key: langfuse.observation.output
                value:
                  stringValue: I could not check.
              - key: langfuse.observation.metadata
                value:
                  stringValue: '{"attributes":{},"tenant":"acme","spanAttributes":{"http.request.method":"POST"},"spanLinks":[{"traceId":"1bf7651916cd43dd8448eb211c80319c","spanId":"b000000000000001","attributes":{}}],"spanScope":{"name":"framework"}}'
              - key: langfuse.session.id
                value:
                  stringValue: s-9
              - key: langfuse.user.id
                value:
                  stringValue: u-2
              - key: langfuse.environment
                value:
                  stringValue: prod-eu
              - key: langfuse.version
                value:
                  stringValue: 1.4.0
              - key: langfuse.trace.name
                value:
                  stringValue: ask
              - key: langfuse.trace.tags
                value:
                  arrayValue:
                    values:
                      - stringValue: beta
            endTimeUnixNano: "1767323046010000000"
            name: POST /ask
            spanId: a000000000000001
            startTimeUnixNano: "1767323045000000000"
            status: {}
            traceId: 0af7651916cd43dd8448eb211c80319c
