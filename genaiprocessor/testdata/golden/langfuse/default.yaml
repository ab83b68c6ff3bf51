resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: travel-agent
    scopeSpans:
      - scope:
          name: langfuse-sdk
          version: 5.11.1
        spans:
          - attributes:
              - key: user.id
                value:
                  stringValue: user-42
              - key: session.id
                value:
                  stringValue: sess-7f3a
              - key: langfuse.observation.type
                value:
                  stringValue: generation
              - key: langfuse.observation.model.name
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: langfuse.observation.usage_details
                value:
                  stringValue: '{"input":238,"output":85,"total":1494,"input_cached_tokens":1152,"input_audio_tokens":0,"output_reasoning_tokens":19,"output_audio_tokens":0,"output_accepted_prediction_tokens":0,"output_rejected_prediction_tokens":0}'
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: gen_ai.request.temperature
                value:
                  doubleValue: 0.2
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "512"
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1390"
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "104"
              - key: gen_ai.usage.cache_read.input_tokens
                value:
                  intValue: "1152"
              - key: gen_ai.usage.reasoning.output_tokens
                value:
                  intValue: "19"
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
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
                  stringValue: OpenAI.chat
              - key: agentic.dialect
                value:
                  stringValue: langfuse
              - key: gen_ai.system
                value:
                  stringValue: openai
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
                      - stringValue: other
                      - stringValue: input
                      - stringValue: output
            endTimeUnixNano: "1797853988678232621"
            flags: 257
            kind: 3
            name: chat gpt-4o-mini-2024-07-18
            parentSpanId: 8a0240b3c0af121b
            spanId: 07836bbd24965407
            startTimeUnixNano: "1797853988629000000"
            status: {}
            traceId: 27258edb662c7303f9d5e77120b96d7e
          - attributes:
              - key: user.id
                value:
                  stringValue: user-42
              - key: session.id
                value:
                  stringValue: sess-7f3a
              - key: langfuse.observation.type
                value:
                  stringValue: generation
              - key: langfuse.observation.model.name
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: langfuse.observation.usage_details
                value:
                  stringValue: '{"input":278,"output":98,"total":1678,"input_cached_tokens":1280,"input_audio_tokens":0,"output_reasoning_tokens":22,"output_audio_tokens":0,"output_accepted_prediction_tokens":0,"output_rejected_prediction_tokens":0}'
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: gen_ai.request.temperature
                value:
                  doubleValue: 0.2
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "512"
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1558"
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "120"
              - key: gen_ai.usage.cache_read.input_tokens
                value:
                  intValue: "1280"
              - key: gen_ai.usage.reasoning.output_tokens
                value:
                  intValue: "22"
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
              - key: agentic.span.original_name
                value:
                  stringValue: OpenAI.chat
              - key: agentic.dialect
                value:
                  stringValue: langfuse
              - key: gen_ai.system
                value:
                  stringValue: openai
              - key: gen_ai.usage.prompt_tokens
                value:
                  intValue: "1558"
              - key: gen_ai.usage.completion_tokens
                value:
                  intValue: "120"
              - key: agentic.content.removed
                value:
                  arrayValue:
                    values:
                      - stringValue: other
                      - stringValue: input
                      - stringValue: output
            endTimeUnixNano: "1797853988684882061"
            flags: 257
            kind: 3
            name: chat gpt-4o-mini-2024-07-18
            parentSpanId: 8a0240b3c0af121b
            spanId: 877ebcdd0c728a57
            startTimeUnixNano: "1797853988679000000"
            status: {}
            traceId: 27258edb662c7303f9d5e77120b96d7e
