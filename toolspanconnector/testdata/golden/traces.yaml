resourceSpans:
  - resource:
      attributes:
        - {key: service.name, value: {stringValue: shop}}
        - {key: service.namespace, value: {stringValue: retail}}
        - {key: service.instance.id, value: {stringValue: pod-7}}
    scopeSpans:
      - scope: {name: example}
        spans:
          - name: failed attempt
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000003"
            parentSpanId: "a000000000000002"
            startTimeUnixNano: "1000000000000000000"
            endTimeUnixNano: "1000000000250000000"
            status: {code: 2}
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: chat}}
              - {key: gen_ai.provider.name, value: {stringValue: openai}}
              - {key: gen_ai.request.model, value: {stringValue: gpt-4o-mini}}
              - {key: error.type, value: {stringValue: rate_limit}}
          - name: second attempt
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000004"
            parentSpanId: "a000000000000002"
            startTimeUnixNano: "1000000000500000000"
            endTimeUnixNano: "1000000002500000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: chat}}
              - {key: gen_ai.provider.name, value: {stringValue: openai}}
              - {key: gen_ai.request.model, value: {stringValue: gpt-4o-mini}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "1200"}}
              - {key: gen_ai.usage.output_tokens, value: {intValue: "300"}}
              - {key: gen_ai.response.model, value: {stringValue: gpt-4o-mini-2024-07-18}}
              - {key: gen_ai.response.id, value: {stringValue: r1}}
              - {key: gen_ai.usage.cache_read.input_tokens, value: {intValue: "800"}}
              - {key: gen_ai.usage.cache_write.input_tokens, value: {intValue: "100"}}
              - {key: gen_ai.usage.image.input_tokens, value: {intValue: "200"}}
              - {key: gen_ai.usage.reasoning.output_tokens, value: {intValue: "50"}}
              - {key: gen_ai.response.time_to_first_chunk, value: {doubleValue: 0.5}}
              - {key: server.address, value: {stringValue: api.example.com}}
              - {key: server.port, value: {intValue: "443"}}
          - name: wrapper over both attempts
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000002"
            parentSpanId: "a000000000000001"
            startTimeUnixNano: "1000000000000000000"
            endTimeUnixNano: "1000000002500000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: chat}}
              - {key: gen_ai.provider.name, value: {stringValue: openai}}
              - {key: gen_ai.request.model, value: {stringValue: gpt-4o-mini}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "1200"}}
              - {key: gen_ai.usage.output_tokens, value: {intValue: "300"}}
          - name: tool
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000005"
            parentSpanId: "a000000000000001"
            startTimeUnixNano: "1000000002500000000"
            endTimeUnixNano: "1000000003000000000"
            status: {code: 2}
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: execute_tool}}
              - {key: gen_ai.tool.name, value: {stringValue: find_parcel}}
              - {key: gen_ai.tool.type, value: {stringValue: function}}
              - {key: gen_ai.agent.name, value: {stringValue: support}}
              - {key: gen_ai.tool.call.id, value: {stringValue: c1}}
          - name: embeddings
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000006"
            parentSpanId: "a000000000000001"
            startTimeUnixNano: "1000000003000000000"
            endTimeUnixNano: "1000000003125000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: embeddings}}
              - {key: gen_ai.provider.name, value: {stringValue: openai}}
              - {key: gen_ai.request.model, value: {stringValue: embed-s}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "19"}}
          - name: rerank
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000007"
            parentSpanId: "a000000000000001"
            startTimeUnixNano: "1000000003125000000"
            endTimeUnixNano: "1000000003250000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: rerank}}
              - {key: gen_ai.provider.name, value: {stringValue: cohere}}
              - {key: gen_ai.request.model, value: {stringValue: rank-1}}
          - name: v1.26 call
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000008"
            parentSpanId: "a000000000000001"
            startTimeUnixNano: "1000000003250000000"
            endTimeUnixNano: "1000000004250000000"
            attributes:
              - {key: gen_ai.system, value: {stringValue: vertex_ai}}
              - {key: gen_ai.request.model, value: {stringValue: gemini-pro}}
              - {key: gen_ai.usage.prompt_tokens, value: {intValue: "16"}}
              - {key: gen_ai.usage.completion_tokens, value: {intValue: "5"}}
          - name: agent with a roll-up
            traceId: "0123456789abcdef0123456789abcdef"
            spanId: "a000000000000001"
            startTimeUnixNano: "1000000000000000000"
            endTimeUnixNano: "1000000005000000000"
            attributes:
              - {key: gen_ai.operation.name, value: {stringValue: invoke_agent}}
              - {key: gen_ai.agent.name, value: {stringValue: support}}
              - {key: gen_ai.usage.input_tokens, value: {intValue: "1235"}}
              - {key: gen_ai.usage.output_tokens, value: {intValue: "305"}}
