resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: travel-agent
    scopeSpans:
      - scope:
          name: '@traceloop/instrumentation-openai'
          version: 0.14.6
        spans:
          - attributes:
              - key: gen_ai.system
                value:
                  stringValue: openai
              - key: llm.request.type
                value:
                  stringValue: chat
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-4o-mini
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "512"
              - key: gen_ai.request.temperature
                value:
                  doubleValue: 0.2
              - key: traceloop.workflow.name
                value:
                  stringValue: weather_agent
              - key: traceloop.association.properties.session_id
                value:
                  stringValue: sess-7f3a
              - key: traceloop.association.properties.user_id
                value:
                  stringValue: user-42
              - key: gen_ai.response.model
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: llm.usage.total_tokens
                value:
                  intValue: "1494"
              - key: gen_ai.usage.completion_tokens
                value:
                  intValue: "104"
              - key: gen_ai.usage.prompt_tokens
                value:
                  intValue: "1390"
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: user.id
                value:
                  stringValue: user-42
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "104"
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1390"
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.response.finish_reasons
                value:
                  arrayValue:
                    values:
                      - stringValue: tool_call
              - key: agentic.response.tool_call.names
                value:
                  arrayValue:
                    values:
                      - stringValue: get_weather
              - key: agentic.span.original_name
                value:
                  stringValue: openai.chat
              - key: agentic.dialect
                value:
                  stringValue: openllmetry
              - key: agentic.content.removed
                value:
                  arrayValue:
                    values:
                      - stringValue: tool_definitions
                      - stringValue: mixed
            endTimeUnixNano: "1797853985767674202"
            kind: 3
            name: chat gpt-4o-mini
            parentSpanId: 921534aea9ce28d3
            spanId: ca573fe371ec4a24
            startTimeUnixNano: "1797853985742000000"
            status: {}
            traceId: d1c3e9799e197aa1976e3fb1522e7ab6
          - attributes:
              - key: gen_ai.system
                value:
                  stringValue: openai
              - key: llm.request.type
                value:
                  stringValue: chat
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-4o-mini
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "512"
              - key: gen_ai.request.temperature
                value:
                  doubleValue: 0.2
              - key: traceloop.workflow.name
                value:
                  stringValue: weather_agent
              - key: traceloop.association.properties.session_id
                value:
                  stringValue: sess-7f3a
              - key: traceloop.association.properties.user_id
                value:
                  stringValue: user-42
              - key: gen_ai.response.model
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: llm.usage.total_tokens
                value:
                  intValue: "1678"
              - key: gen_ai.usage.completion_tokens
                value:
                  intValue: "120"
              - key: gen_ai.usage.prompt_tokens
                value:
                  intValue: "1558"
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: user.id
                value:
                  stringValue: user-42
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "120"
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1558"
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.response.finish_reasons
                value:
                  arrayValue:
                    values:
                      - stringValue: stop
              - key: agentic.span.original_name
                value:
                  stringValue: openai.chat
              - key: agentic.dialect
                value:
                  stringValue: openllmetry
              - key: agentic.content.removed
                value:
                  arrayValue:
                    values:
                      - stringValue: tool_definitions
                      - stringValue: mixed
            endTimeUnixNano: "1797853985772216999"
            kind: 3
            name: chat gpt-4o-mini
            parentSpanId: 921534aea9ce28d3
            spanId: 77a959da19aef2e8
            startTimeUnixNano: "1797853985768000000"
            status: {}
            traceId: d1c3e9799e197aa1976e3fb1522e7ab6
