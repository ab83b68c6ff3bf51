resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: travel-agent
    scopeSpans:
      - scope:
          name: '@arizeai/openinference-instrumentation-openai'
          version: 4.4.6
        spans:
          - attributes:
              - key: session.id
                value:
                  stringValue: sess-7f3a
              - key: user.id
                value:
                  stringValue: user-42
              - key: openinference.span.kind
                value:
                  stringValue: LLM
              - key: llm.model_name
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: input.mime_type
                value:
                  stringValue: application/json
              - key: llm.system
                value:
                  stringValue: openai
              - key: output.mime_type
                value:
                  stringValue: application/json
              - key: llm.finish_reason
                value:
                  stringValue: tool_calls
              - key: llm.token_count.completion
                value:
                  intValue: "104"
              - key: llm.token_count.prompt
                value:
                  intValue: "1390"
              - key: llm.token_count.total
                value:
                  intValue: "1494"
              - key: llm.token_count.prompt_details.cache_read
                value:
                  intValue: "1152"
              - key: llm.token_count.prompt_details.audio
                value:
                  intValue: "0"
              - key: llm.token_count.completion_details.audio
                value:
                  intValue: "0"
              - key: llm.token_count.completion_details.reasoning
                value:
                  intValue: "19"
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-4o-mini
              - key: gen_ai.request.temperature
                value:
                  doubleValue: 0.2
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "512"
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
              - key: gen_ai.response.finish_reasons
                value:
                  arrayValue:
                    values:
                      - stringValue: tool_call
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "104"
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1390"
              - key: gen_ai.usage.cache_read.input_tokens
                value:
                  intValue: "1152"
              - key: gen_ai.usage.audio.input_tokens
                value:
                  intValue: "0"
              - key: gen_ai.usage.audio.output_tokens
                value:
                  intValue: "0"
              - key: gen_ai.usage.reasoning.output_tokens
                value:
                  intValue: "19"
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.response.model
                value:
                  stringValue: gpt-4o-mini-2024-07-18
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
              - key: gen_ai.response.id
                value:
                  stringValue: chatcmpl-mock0001
              - key: agentic.span.original_name
                value:
                  stringValue: OpenAI Chat Completions
              - key: agentic.dialect
                value:
                  stringValue: openinference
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
                      - stringValue: input
                      - stringValue: output
                      - stringValue: tool_definitions
                      - stringValue: mixed
            endTimeUnixNano: "1797853970570955084"
            flags: 257
            kind: 3
            name: chat gpt-4o-mini
            parentSpanId: 0f16307385b52619
            spanId: e1a9ff6e5bed2c93
            startTimeUnixNano: "1797853970487000000"
            status:
              code: 1
            traceId: cf88be8a44f1ae1da512505cf3927424
          - attributes:
              - key: session.id
                value:
                  stringValue: sess-7f3a
              - key: user.id
                value:
                  stringValue: user-42
              - key: openinference.span.kind
                value:
                  stringValue: LLM
              - key: llm.model_name
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: input.mime_type
                value:
                  stringValue: application/json
              - key: llm.system
                value:
                  stringValue: openai
              - key: output.mime_type
                value:
                  stringValue: application/json
              - key: llm.finish_reason
                value:
                  stringValue: stop
              - key: llm.token_count.completion
                value:
                  intValue: "120"
              - key: llm.token_count.prompt
                value:
                  intValue: "1558"
              - key: llm.token_count.total
                value:
                  intValue: "1678"
              - key: llm.token_count.prompt_details.cache_read
                value:
                  intValue: "1280"
              - key: llm.token_count.prompt_details.audio
                value:
                  intValue: "0"
              - key: llm.token_count.completion_details.audio
                value:
                  intValue: "0"
              - key: llm.token_count.completion_details.reasoning
                value:
                  intValue: "22"
              - key: gen_ai.conversation.id
                value:
                  stringValue: sess-7f3a
              - key: gen_ai.request.model
                value:
                  stringValue: gpt-4o-mini
              - key: gen_ai.request.temperature
                value:
                  doubleValue: 0.2
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "512"
              - key: gen_ai.provider.name
                value:
                  stringValue: openai
              - key: gen_ai.response.finish_reasons
                value:
                  arrayValue:
                    values:
                      - stringValue: stop
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "120"
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "1558"
              - key: gen_ai.usage.cache_read.input_tokens
                value:
                  intValue: "1280"
              - key: gen_ai.usage.audio.input_tokens
                value:
                  intValue: "0"
              - key: gen_ai.usage.audio.output_tokens
                value:
                  intValue: "0"
              - key: gen_ai.usage.reasoning.output_tokens
                value:
                  intValue: "22"
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.response.model
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: gen_ai.response.id
                value:
                  stringValue: chatcmpl-mock0002
              - key: agentic.span.original_name
                value:
                  stringValue: OpenAI Chat Completions
              - key: agentic.dialect
                value:
                  stringValue: openinference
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
                      - stringValue: input
                      - stringValue: output
                      - stringValue: tool_definitions
                      - stringValue: mixed
            endTimeUnixNano: "1797853970581467630"
            flags: 257
            kind: 3
            name: chat gpt-4o-mini
            parentSpanId: 0f16307385b52619
            spanId: c18c000a53f9f8f2
            startTimeUnixNano: "1797853970573000000"
            status:
              code: 1
            traceId: cf88be8a44f1ae1da512505cf3927424
