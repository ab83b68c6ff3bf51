resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: travel-agent
    scopeSpans:
      - scope:
          name: ai
        spans:
          - attributes:
              - key: operation.name
                value:
                  stringValue: ai.generateText.doGenerate weather_agent
              - key: resource.name
                value:
                  stringValue: weather_agent
              - key: ai.operationId
                value:
                  stringValue: ai.generateText.doGenerate
              - key: ai.telemetry.functionId
                value:
                  stringValue: weather_agent
              - key: ai.model.provider
                value:
                  stringValue: openai.responses
              - key: ai.model.id
                value:
                  stringValue: gpt-5-mini
              - key: ai.settings.maxRetries
                value:
                  intValue: "0"
              - key: ai.telemetry.metadata.sessionId
                value:
                  stringValue: sess-7f3a
              - key: ai.telemetry.metadata.userId
                value:
                  stringValue: user-42
              - key: ai.request.headers.user-agent
                value:
                  stringValue: ai/5.0.299
              - key: ai.prompt.messages
                value:
                  stringValue: '[{"role":"system","content":"CANARY_SYSTEM You are a helpful travel assistant."},{"role":"user","content":[{"type":"text","text":"CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111."}]}]'
              - key: ai.prompt.tools
                value:
                  arrayValue:
                    values:
                      - stringValue: '{"type":"function","name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","inputSchema":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"],"additionalProperties":false,"$schema":"http://json-schema.org/draft-07/schema#"}}'
                      - stringValue: '{"type":"function","name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","inputSchema":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"],"additionalProperties":false,"$schema":"http://json-schema.org/draft-07/schema#"}}'
              - key: ai.prompt.toolChoice
                value:
                  stringValue: '{"type":"auto"}'
              - key: gen_ai.system
                value:
                  stringValue: openai.responses
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-5-mini
              - key: ai.response.finishReason
                value:
                  stringValue: tool-calls
              - key: ai.response.toolCalls
                value:
                  stringValue: '[{"toolCallId":"call_mock0001","toolName":"get_weather","input":"{\"city\":\"CANARY_TOOL_ARGS Paris\"}"}]'
              - key: ai.response.id
                value:
                  stringValue: resp_mock0001
              - key: ai.response.model
                value:
                  stringValue: gpt-5-mini-2025-08-07
              - key: ai.response.timestamp
                value:
                  stringValue: "2026-12-21T11:51:26.000Z"
              - key: ai.response.providerMetadata
                value:
                  stringValue: '{"openai":{"responseId":"resp_mock0001","serviceTier":"default"}}'
              - key: ai.usage.promptTokens
                value:
                  intValue: "1390"
              - key: ai.usage.completionTokens
                value:
                  intValue: "104"
              - key: gen_ai.response.finish_reasons
                value:
                  arrayValue:
                    values:
                      - stringValue: tool-calls
              - key: gen_ai.response.id
                value:
                  stringValue: resp_mock0001
              - key: gen_ai.response.model
                value:
                  stringValue: gpt-5-mini-2025-08-07
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1390"
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "104"
            endTimeUnixNano: "1797853886956686974"
            flags: 257
            kind: 1
            name: ai.generateText.doGenerate
            parentSpanId: 33bb65482b1e3ef7
            spanId: 7cc3b5968c5e9c4d
            startTimeUnixNano: "1797853886892000000"
            status: {}
            traceId: 6016f2f123ded6d161e07644d6242728
          - attributes:
              - key: operation.name
                value:
                  stringValue: ai.toolCall weather_agent
              - key: resource.name
                value:
                  stringValue: weather_agent
              - key: ai.operationId
                value:
                  stringValue: ai.toolCall
              - key: ai.telemetry.functionId
                value:
                  stringValue: weather_agent
              - key: ai.telemetry.metadata.sessionId
                value:
                  stringValue: sess-7f3a
              - key: ai.telemetry.metadata.userId
                value:
                  stringValue: user-42
              - key: ai.toolCall.name
                value:
                  stringValue: get_weather
              - key: ai.toolCall.id
                value:
                  stringValue: call_mock0001
              - key: ai.toolCall.args
                value:
                  stringValue: '{"city":"CANARY_TOOL_ARGS Paris"}'
              - key: ai.toolCall.result
                value:
                  stringValue: '{"forecast":"CANARY_TOOL_RESULT sunny, 21C"}'
            endTimeUnixNano: "1797853886959982838"
            flags: 257
            kind: 1
            name: ai.toolCall
            parentSpanId: 33bb65482b1e3ef7
            spanId: 6e430b3d5cdc5f7d
            startTimeUnixNano: "1797853886959000000"
            status: {}
            traceId: 6016f2f123ded6d161e07644d6242728
