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
              - key: input.value
                value:
                  stringValue: '{"model":"gpt-4o-mini","messages":[{"role":"system","content":"CANARY_SYSTEM You are a helpful travel assistant."},{"role":"user","content":"CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111."}],"tools":[{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}},{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}],"temperature":0.2,"max_tokens":512}'
              - key: input.mime_type
                value:
                  stringValue: application/json
              - key: llm.invocation_parameters
                value:
                  stringValue: '{"model":"gpt-4o-mini","tools":[{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}},{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}],"temperature":0.2,"max_tokens":512}'
              - key: llm.system
                value:
                  stringValue: openai
              - key: output.value
                value:
                  stringValue: '{"id":"chatcmpl-mock0001","created":1797853970,"model":"gpt-4o-mini-2024-07-18","system_fingerprint":"fp_mock","service_tier":"default","object":"chat.completion","choices":[{"index":0,"message":{"role":"assistant","content":null,"refusal":null,"tool_calls":[{"id":"call_mock0001","type":"function","function":{"name":"get_weather","arguments":"{\"city\":\"CANARY_TOOL_ARGS Paris\"}"}}]},"logprobs":null,"finish_reason":"tool_calls"}],"usage":{"prompt_tokens":1390,"completion_tokens":104,"total_tokens":1494,"prompt_tokens_details":{"cached_tokens":1152,"audio_tokens":0},"completion_tokens_details":{"reasoning_tokens":19,"audio_tokens":0,"accepted_prediction_tokens":0,"rejected_prediction_tokens":0}}}'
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
              - key: gen_ai.tool.definitions
                value:
                  arrayValue:
                    values:
                      - kvlistValue:
                          values:
                            - key: type
                              value:
                                stringValue: function
                            - key: name
                              value:
                                stringValue: get_weather
                            - key: description
                              value:
                                stringValue: CANARY_TOOL_DESC Look up the weather in a city
                            - key: parameters
                              value:
                                kvlistValue:
                                  values:
                                    - key: type
                                      value:
                                        stringValue: object
                                    - key: properties
                                      value:
                                        kvlistValue:
                                          values:
                                            - key: city
                                              value:
                                                kvlistValue:
                                                  values:
                                                    - key: type
                                                      value:
                                                        stringValue: string
                                                    - key: description
                                                      value:
                                                        stringValue: CANARY_TOOL_DESC parameter value
                                    - key: required
                                      value:
                                        arrayValue:
                                          values:
                                            - stringValue: city
                      - kvlistValue:
                          values:
                            - key: type
                              value:
                                stringValue: function
                            - key: name
                              value:
                                stringValue: charge_card
                            - key: description
                              value:
                                stringValue: CANARY_TOOL_DESC Charge a payment card
                            - key: parameters
                              value:
                                kvlistValue:
                                  values:
                                    - key: type
                                      value:
                                        stringValue: object
                                    - key: properties
                                      value:
                                        kvlistValue:
                                          values:
                                            - key: card
                                              value:
                                                kvlistValue:
                                                  values:
                                                    - key: type
                                                      value:
                                                        stringValue: string
                                                    - key: description
                                                      value:
                                                        stringValue: CANARY_TOOL_DESC parameter value
                                    - key: required
                                      value:
                                        arrayValue:
                                          values:
                                            - stringValue: card
              - key: gen_ai.input.messages
                value:
                  arrayValue:
                    values:
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: system
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: text
                                          - key: content
                                            value:
                                              stringValue: CANARY_SYSTEM You are a helpful travel assistant.
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: user
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: text
                                          - key: content
                                            value:
                                              stringValue: CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111.
              - key: gen_ai.output.messages
                value:
                  arrayValue:
                    values:
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: assistant
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: tool_call
                                          - key: id
                                            value:
                                              stringValue: call_mock0001
                                          - key: name
                                            value:
                                              stringValue: get_weather
                                          - key: arguments
                                            value:
                                              kvlistValue:
                                                values:
                                                  - key: city
                                                    value:
                                                      stringValue: CANARY_TOOL_ARGS Paris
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
              - key: input.value
                value:
                  stringValue: '{"model":"gpt-4o-mini","messages":[{"role":"system","content":"CANARY_SYSTEM You are a helpful travel assistant."},{"role":"user","content":"CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111."},{"role":"assistant","content":null,"refusal":null,"tool_calls":[{"id":"call_mock0001","type":"function","function":{"name":"get_weather","arguments":"{\"city\":\"CANARY_TOOL_ARGS Paris\"}"}}]},{"role":"tool","tool_call_id":"call_mock0001","content":"{\"forecast\":\"CANARY_TOOL_RESULT sunny, 21C\"}"}],"tools":[{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}},{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}],"temperature":0.2,"max_tokens":512}'
              - key: input.mime_type
                value:
                  stringValue: application/json
              - key: llm.invocation_parameters
                value:
                  stringValue: '{"model":"gpt-4o-mini","tools":[{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}},{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}],"temperature":0.2,"max_tokens":512}'
              - key: llm.system
                value:
                  stringValue: openai
              - key: output.value
                value:
                  stringValue: '{"id":"chatcmpl-mock0002","created":1797853970,"model":"gpt-4o-mini-2024-07-18","system_fingerprint":"fp_mock","service_tier":"default","object":"chat.completion","choices":[{"index":0,"message":{"role":"assistant","content":"CANARY_ASSISTANT Here is the answer for jane.doe@example.com.","refusal":null},"logprobs":null,"finish_reason":"stop"}],"usage":{"prompt_tokens":1558,"completion_tokens":120,"total_tokens":1678,"prompt_tokens_details":{"cached_tokens":1280,"audio_tokens":0},"completion_tokens_details":{"reasoning_tokens":22,"audio_tokens":0,"accepted_prediction_tokens":0,"rejected_prediction_tokens":0}}}'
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
              - key: gen_ai.tool.definitions
                value:
                  arrayValue:
                    values:
                      - kvlistValue:
                          values:
                            - key: type
                              value:
                                stringValue: function
                            - key: name
                              value:
                                stringValue: get_weather
                            - key: description
                              value:
                                stringValue: CANARY_TOOL_DESC Look up the weather in a city
                            - key: parameters
                              value:
                                kvlistValue:
                                  values:
                                    - key: type
                                      value:
                                        stringValue: object
                                    - key: properties
                                      value:
                                        kvlistValue:
                                          values:
                                            - key: city
                                              value:
                                                kvlistValue:
                                                  values:
                                                    - key: type
                                                      value:
                                                        stringValue: string
                                                    - key: description
                                                      value:
                                                        stringValue: CANARY_TOOL_DESC parameter value
                                    - key: required
                                      value:
                                        arrayValue:
                                          values:
                                            - stringValue: city
                      - kvlistValue:
                          values:
                            - key: type
                              value:
                                stringValue: function
                            - key: name
                              value:
                                stringValue: charge_card
                            - key: description
                              value:
                                stringValue: CANARY_TOOL_DESC Charge a payment card
                            - key: parameters
                              value:
                                kvlistValue:
                                  values:
                                    - key: type
                                      value:
                                        stringValue: object
                                    - key: properties
                                      value:
                                        kvlistValue:
                                          values:
                                            - key: card
                                              value:
                                                kvlistValue:
                                                  values:
                                                    - key: type
                                                      value:
                                                        stringValue: string
                                                    - key: description
                                                      value:
                                                        stringValue: CANARY_TOOL_DESC parameter value
                                    - key: required
                                      value:
                                        arrayValue:
                                          values:
                                            - stringValue: card
              - key: gen_ai.input.messages
                value:
                  arrayValue:
                    values:
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: system
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: text
                                          - key: content
                                            value:
                                              stringValue: CANARY_SYSTEM You are a helpful travel assistant.
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: user
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: text
                                          - key: content
                                            value:
                                              stringValue: CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111.
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: assistant
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: tool_call
                                          - key: id
                                            value:
                                              stringValue: call_mock0001
                                          - key: name
                                            value:
                                              stringValue: get_weather
                                          - key: arguments
                                            value:
                                              kvlistValue:
                                                values:
                                                  - key: city
                                                    value:
                                                      stringValue: CANARY_TOOL_ARGS Paris
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: tool
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: tool_call_response
                                          - key: id
                                            value:
                                              stringValue: call_mock0001
                                          - key: response
                                            value:
                                              stringValue: '{"forecast":"CANARY_TOOL_RESULT sunny, 21C"}'
              - key: gen_ai.output.messages
                value:
                  arrayValue:
                    values:
                      - kvlistValue:
                          values:
                            - key: role
                              value:
                                stringValue: assistant
                            - key: parts
                              value:
                                arrayValue:
                                  values:
                                    - kvlistValue:
                                        values:
                                          - key: type
                                            value:
                                              stringValue: text
                                          - key: content
                                            value:
                                              stringValue: CANARY_ASSISTANT Here is the answer for jane.doe@example.com.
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
