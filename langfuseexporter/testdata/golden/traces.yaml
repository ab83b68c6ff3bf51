# One run: a request, an agent, a model call that two libraries recorded, and a failed tool.
resourceSpans:
  - resource:
      attributes:
        - {key: service.name, value: {stringValue: 'shop'}}
        - {key: service.version, value: {stringValue: '1.4.0'}}
        - {key: deployment.environment.name, value: {stringValue: 'prod.eu'}}
    scopeSpans:
      - scope: {name: provider, version: 2.0.0}
        spans:
          - name: chat gpt-5-mini
            traceId: 0af7651916cd43dd8448eb211c80319c
            spanId: a000000000000004
            parentSpanId: a000000000000003
            startTimeUnixNano: "1767323045020000000"
            endTimeUnixNano: "1767323045900000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: 'chat'}}
              - {key: gen_ai.provider.name, value: {stringValue: 'openai'}}
              - {key: gen_ai.request.model, value: {stringValue: 'gpt-5-mini'}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "1000"}}
              - {key: gen_ai.usage.output_tokens, value: {intValue: "200"}}
              - {key: gen_ai.usage.cache_read.input_tokens, value: {intValue: "600"}}
              - {key: gen_ai.usage.reasoning.output_tokens, value: {intValue: "150"}}
              - {key: gen_ai.request.max_tokens, value: {intValue: "512"}}
              - {key: gen_ai.response.time_to_first_chunk, value: {doubleValue: 0.25}}
              - {key: gen_ai.prompt.name, value: {stringValue: 'stock'}}
              - {key: gen_ai.prompt.version, value: {stringValue: '3'}}
              - {key: gen_ai.conversation.id, value: {stringValue: 's-9'}}
              - {key: gen_ai.system_instructions, value: {stringValue: '[{"type":"text","content":"Be terse."}]'}}
              - {key: gen_ai.input.messages, value: {stringValue: '[{"role":"user","parts":[{"type":"text","content":"Is item 4 in stock?"}]}]'}}
              - {key: gen_ai.output.messages, value: {stringValue: '[{"role":"assistant","parts":[{"type":"tool_call","id":"c7","name":"get_stock","arguments":{"sku":4}}],"finish_reason":"tool_call"}]'}}
      - scope: {name: framework}
        spans:
          - name: chat gpt-5-mini
            traceId: 0af7651916cd43dd8448eb211c80319c
            spanId: a000000000000003
            parentSpanId: a000000000000002
            startTimeUnixNano: "1767323045015000000"
            endTimeUnixNano: "1767323045905000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: 'chat'}}
              - {key: gen_ai.request.model, value: {stringValue: 'gpt-5-mini'}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "1000"}}
              - {key: gen_ai.usage.output_tokens, value: {intValue: "200"}}
          - name: execute_tool get_stock
            traceId: 0af7651916cd43dd8448eb211c80319c
            spanId: a000000000000005
            parentSpanId: a000000000000002
            startTimeUnixNano: "1767323045910000000"
            endTimeUnixNano: "1767323045990000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: 'execute_tool'}}
              - {key: gen_ai.tool.name, value: {stringValue: 'get_stock'}}
              - {key: gen_ai.tool.call.id, value: {stringValue: 'c7'}}
              - {key: gen_ai.tool.call.arguments, value: {stringValue: '{"sku":4}'}}
              - {key: error.type, value: {stringValue: 'TimeoutError'}}
            status: {code: 2}
            events:
              - name: exception
                timeUnixNano: "1767323045990000000"
                attributes:
                  - {key: exception.type, value: {stringValue: 'TimeoutError'}}
          - name: invoke_agent shopper
            traceId: 0af7651916cd43dd8448eb211c80319c
            spanId: a000000000000002
            parentSpanId: a000000000000001
            startTimeUnixNano: "1767323045010000000"
            endTimeUnixNano: "1767323046000000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: 'invoke_agent'}}
              - {key: gen_ai.agent.name, value: {stringValue: 'shopper'}}
              - {key: gen_ai.request.model, value: {stringValue: 'gpt-5-mini'}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "1000"}}
              - {key: gen_ai.usage.output_tokens, value: {intValue: "200"}}
              - {key: agentic.input, value: {stringValue: 'Is item 4 in stock?'}}
              - {key: agentic.output, value: {stringValue: 'I could not check.'}}
          - name: POST /ask
            traceId: 0af7651916cd43dd8448eb211c80319c
            spanId: a000000000000001
            startTimeUnixNano: "1767323045000000000"
            endTimeUnixNano: "1767323046010000000"
            attributes:
              - {key: http.request.method, value: {stringValue: 'POST'}}
              - {key: session.id, value: {stringValue: 's-9'}}
              - {key: user.id, value: {stringValue: 'u-2'}}
              - {key: langfuse.trace.name, value: {stringValue: 'ask'}}
              - {key: langfuse.trace.tags, value: {arrayValue: {values: [{stringValue: 'beta'}]}}}
              - {key: langfuse.observation.metadata.tenant, value: {stringValue: 'acme'}}
            links:
              - {traceId: 1bf7651916cd43dd8448eb211c80319c, spanId: b000000000000001}
