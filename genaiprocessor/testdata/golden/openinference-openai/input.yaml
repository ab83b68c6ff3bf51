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
              - key: llm.input_messages.0.message.role
                value:
                  stringValue: system
              - key: llm.input_messages.0.message.content
                value:
                  stringValue: CANARY_SYSTEM You are a helpful travel assistant.
              - key: llm.input_messages.1.message.role
                value:
                  stringValue: user
              - key: llm.input_messages.1.message.content
                value:
                  stringValue: CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111.
              - key: llm.tools.0.tool.json_schema
                value:
                  stringValue: '{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}}'
              - key: llm.tools.1.tool.json_schema
                value:
                  stringValue: '{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}'
              - key: output.value
                value:
                  stringValue: '{"id":"chatcmpl-mock0001","created":1797853970,"model":"gpt-4o-mini-2024-07-18","system_fingerprint":"fp_mock","service_tier":"default","object":"chat.completion","choices":[{"index":0,"message":{"role":"assistant","content":null,"refusal":null,"tool_calls":[{"id":"call_mock0001","type":"function","function":{"name":"get_weather","arguments":"{\"city\":\"CANARY_TOOL_ARGS Paris\"}"}}]},"logprobs":null,"finish_reason":"tool_calls"}],"usage":{"prompt_tokens":1390,"completion_tokens":104,"total_tokens":1494,"prompt_tokens_details":{"cached_tokens":1152,"audio_tokens":0},"completion_tokens_details":{"reasoning_tokens":19,"audio_tokens":0,"accepted_prediction_tokens":0,"rejected_prediction_tokens":0}}}'
              - key: output.mime_type
                value:
                  stringValue: application/json
              - key: llm.output_messages.0.message.role
                value:
                  stringValue: assistant
              - key: llm.output_messages.0.message.tool_calls.0.tool_call.id
                value:
                  stringValue: call_mock0001
              - key: llm.output_messages.0.message.tool_calls.0.tool_call.function.name
                value:
                  stringValue: get_weather
              - key: llm.output_messages.0.message.tool_calls.0.tool_call.function.arguments
                value:
                  stringValue: '{"city":"CANARY_TOOL_ARGS Paris"}'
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
            endTimeUnixNano: "1797853970570955084"
            flags: 257
            kind: 1
            name: OpenAI Chat Completions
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
              - key: llm.input_messages.0.message.role
                value:
                  stringValue: system
              - key: llm.input_messages.0.message.content
                value:
                  stringValue: CANARY_SYSTEM You are a helpful travel assistant.
              - key: llm.input_messages.1.message.role
                value:
                  stringValue: user
              - key: llm.input_messages.1.message.content
                value:
                  stringValue: CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111.
              - key: llm.input_messages.2.message.role
                value:
                  stringValue: assistant
              - key: llm.input_messages.2.message.tool_calls.0.tool_call.id
                value:
                  stringValue: call_mock0001
              - key: llm.input_messages.2.message.tool_calls.0.tool_call.function.name
                value:
                  stringValue: get_weather
              - key: llm.input_messages.2.message.tool_calls.0.tool_call.function.arguments
                value:
                  stringValue: '{"city":"CANARY_TOOL_ARGS Paris"}'
              - key: llm.input_messages.3.message.role
                value:
                  stringValue: tool
              - key: llm.input_messages.3.message.content
                value:
                  stringValue: '{"forecast":"CANARY_TOOL_RESULT sunny, 21C"}'
              - key: llm.input_messages.3.message.tool_call_id
                value:
                  stringValue: call_mock0001
              - key: llm.tools.0.tool.json_schema
                value:
                  stringValue: '{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}}'
              - key: llm.tools.1.tool.json_schema
                value:
                  stringValue: '{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}'
              - key: output.value
                value:
                  stringValue: '{"id":"chatcmpl-mock0002","created":1797853970,"model":"gpt-4o-mini-2024-07-18","system_fingerprint":"fp_mock","service_tier":"default","object":"chat.completion","choices":[{"index":0,"message":{"role":"assistant","content":"CANARY_ASSISTANT Here is the answer for jane.doe@example.com.","refusal":null},"logprobs":null,"finish_reason":"stop"}],"usage":{"prompt_tokens":1558,"completion_tokens":120,"total_tokens":1678,"prompt_tokens_details":{"cached_tokens":1280,"audio_tokens":0},"completion_tokens_details":{"reasoning_tokens":22,"audio_tokens":0,"accepted_prediction_tokens":0,"rejected_prediction_tokens":0}}}'
              - key: output.mime_type
                value:
                  stringValue: application/json
              - key: llm.output_messages.0.message.role
                value:
                  stringValue: assistant
              - key: llm.output_messages.0.message.content
                value:
                  stringValue: CANARY_ASSISTANT Here is the answer for jane.doe@example.com.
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
            endTimeUnixNano: "1797853970581467630"
            flags: 257
            kind: 1
            name: OpenAI Chat Completions
            parentSpanId: 0f16307385b52619
            spanId: c18c000a53f9f8f2
            startTimeUnixNano: "1797853970573000000"
            status:
              code: 1
            traceId: cf88be8a44f1ae1da512505cf3927424
