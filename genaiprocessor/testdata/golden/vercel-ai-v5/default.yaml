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
              - key: gen_ai.system
                value:
                  stringValue: openai
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-5-mini
              - key: ai.response.finishReason
                value:
                  stringValue: tool-calls
              - key: ai.response.id
                value:
                  stringValue: resp_mock0001
              - key: ai.response.model
                value:
                  stringValue: gpt-5-mini-2025-08-07
              - key: ai.response.timestamp
                value:
                  stringValue: "2026-12-21T11:51:26.000Z"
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
                      - stringValue: tool_call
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
              - key: gen_ai.agent.name
                value:
                  stringValue: weather_agent
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: user.id
                value:
                  stringValue: user-42
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: openai.response.service_tier
                value:
                  stringValue: default
              - key: agentic.response.tool_call.names
                value:
                  arrayValue:
                    values:
                      - stringValue: get_weather
              - key: agentic.response.tool_call.ids
                value:
                  arrayValue:
                    values:
                      - stringValue: call_mock0001
              - key: agentic.span.original_name
                value:
                  stringValue: ai.generateText.doGenerate
              - key: agentic.dialect
                value:
                  stringValue: vercel_ai
              - key: gen_ai.usage.prompt_tokens
                value:
                  intValue: "1390"
              - key: gen_ai.usage.completion_tokens
                value:
                  intValue: "104"
              - key: agentic.content.removed
                value:
                  arrayValue:
                    values:
                      - stringValue: tool_definitions
                      - stringValue: tool_arguments
                      - stringValue: mixed
            endTimeUnixNano: "1797853886956686974"
            flags: 257
            kind: 3
            name: chat gpt-5-mini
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
              - key: gen_ai.agent.name
                value:
                  stringValue: weather_agent
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: user.id
                value:
                  stringValue: user-42
              - key: gen_ai.tool.name
                value:
                  stringValue: get_weather
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_mock0001
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: agentic.tool.call.fingerprint
                value:
                  stringValue: b9a2989c718ef756
              - key: agentic.span.original_name
                value:
                  stringValue: ai.toolCall
              - key: agentic.dialect
                value:
                  stringValue: vercel_ai
              - key: agentic.content.removed
                value:
                  arrayValue:
                    values:
                      - stringValue: tool_arguments
                      - stringValue: tool_results
            endTimeUnixNano: "1797853886959982838"
            flags: 257
            kind: 1
            name: execute_tool get_weather
            parentSpanId: 33bb65482b1e3ef7
            spanId: 6e430b3d5cdc5f7d
            startTimeUnixNano: "1797853886959000000"
            status: {}
            traceId: 6016f2f123ded6d161e07644d6242728
