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
                  stringValue: OpenAI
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
              - key: gen_ai.prompt.0.role
                value:
                  stringValue: system
              - key: gen_ai.prompt.0.content
                value:
                  stringValue: CANARY_SYSTEM You are a helpful travel assistant.
              - key: gen_ai.prompt.1.role
                value:
                  stringValue: user
              - key: gen_ai.prompt.1.content
                value:
                  stringValue: CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111.
              - key: llm.request.functions.0.name
                value:
                  stringValue: get_weather
              - key: llm.request.functions.0.description
                value:
                  stringValue: CANARY_TOOL_DESC Look up the weather in a city
              - key: llm.request.functions.0.arguments
                value:
                  stringValue: '{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}'
              - key: llm.request.functions.1.name
                value:
                  stringValue: charge_card
              - key: llm.request.functions.1.description
                value:
                  stringValue: CANARY_TOOL_DESC Charge a payment card
              - key: llm.request.functions.1.arguments
                value:
                  stringValue: '{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}'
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
              - key: gen_ai.completion.0.finish_reason
                value:
                  stringValue: tool_calls
              - key: gen_ai.completion.0.role
                value:
                  stringValue: assistant
              - key: gen_ai.completion.0.content
                value:
                  stringValue: ""
              - key: gen_ai.completion.0.tool_calls.0.name
                value:
                  stringValue: get_weather
              - key: gen_ai.completion.0.tool_calls.0.arguments
                value:
                  stringValue: '{"city":"CANARY_TOOL_ARGS Paris"}'
            endTimeUnixNano: "1797853985767674202"
            kind: 3
            name: openai.chat
            parentSpanId: 921534aea9ce28d3
            spanId: ca573fe371ec4a24
            startTimeUnixNano: "1797853985742000000"
            status: {}
            traceId: d1c3e9799e197aa1976e3fb1522e7ab6
          - attributes:
              - key: gen_ai.system
                value:
                  stringValue: OpenAI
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
              - key: gen_ai.prompt.0.role
                value:
                  stringValue: system
              - key: gen_ai.prompt.0.content
                value:
                  stringValue: CANARY_SYSTEM You are a helpful travel assistant.
              - key: gen_ai.prompt.1.role
                value:
                  stringValue: user
              - key: gen_ai.prompt.1.content
                value:
                  stringValue: CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111.
              - key: gen_ai.prompt.2.role
                value:
                  stringValue: assistant
              - key: gen_ai.prompt.2.content
                value:
                  stringValue: "null"
              - key: gen_ai.prompt.3.role
                value:
                  stringValue: tool
              - key: gen_ai.prompt.3.content
                value:
                  stringValue: '{"forecast":"CANARY_TOOL_RESULT sunny, 21C"}'
              - key: llm.request.functions.0.name
                value:
                  stringValue: get_weather
              - key: llm.request.functions.0.description
                value:
                  stringValue: CANARY_TOOL_DESC Look up the weather in a city
              - key: llm.request.functions.0.arguments
                value:
                  stringValue: '{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}'
              - key: llm.request.functions.1.name
                value:
                  stringValue: charge_card
              - key: llm.request.functions.1.description
                value:
                  stringValue: CANARY_TOOL_DESC Charge a payment card
              - key: llm.request.functions.1.arguments
                value:
                  stringValue: '{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}'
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
              - key: gen_ai.completion.0.finish_reason
                value:
                  stringValue: stop
              - key: gen_ai.completion.0.role
                value:
                  stringValue: assistant
              - key: gen_ai.completion.0.content
                value:
                  stringValue: CANARY_ASSISTANT Here is the answer for jane.doe@example.com.
            endTimeUnixNano: "1797853985772216999"
            kind: 3
            name: openai.chat
            parentSpanId: 921534aea9ce28d3
            spanId: 77a959da19aef2e8
            startTimeUnixNano: "1797853985768000000"
            status: {}
            traceId: d1c3e9799e197aa1976e3fb1522e7ab6
