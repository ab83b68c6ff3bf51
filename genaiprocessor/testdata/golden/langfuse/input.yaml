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
              - key: langfuse.observation.input
                value:
                  stringValue: '{"messages":[{"role":"system","content":"CANARY_SYSTEM You are a helpful travel assistant."},{"role":"user","content":"CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111."}],"tools":[{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}},{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}]}'
              - key: langfuse.observation.model.name
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: langfuse.observation.model.parameters
                value:
                  stringValue: '{"max_tokens":512,"temperature":0.2,"response_format":""}'
              - key: langfuse.observation.output
                value:
                  stringValue: '{"role":"assistant","content":null,"refusal":null,"tool_calls":[{"id":"call_mock0001","type":"function","function":{"name":"get_weather","arguments":"{\"city\":\"CANARY_TOOL_ARGS Paris\"}"}}]}'
              - key: langfuse.observation.usage_details
                value:
                  stringValue: '{"input":238,"output":85,"total":1494,"input_cached_tokens":1152,"input_audio_tokens":0,"output_reasoning_tokens":19,"output_audio_tokens":0,"output_accepted_prediction_tokens":0,"output_rejected_prediction_tokens":0}'
            endTimeUnixNano: "1797853988678232621"
            flags: 257
            kind: 1
            name: OpenAI.chat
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
              - key: langfuse.observation.input
                value:
                  stringValue: '{"messages":[{"role":"system","content":"CANARY_SYSTEM You are a helpful travel assistant."},{"role":"user","content":"CANARY_USER What is the weather in Paris? I am jane.doe@example.com, card 4111 1111 1111 1111."},{"role":"assistant","content":null,"refusal":null,"tool_calls":[{"id":"call_mock0001","type":"function","function":{"name":"get_weather","arguments":"{\"city\":\"CANARY_TOOL_ARGS Paris\"}"}}]},{"role":"tool","tool_call_id":"call_mock0001","content":"{\"forecast\":\"CANARY_TOOL_RESULT sunny, 21C\"}"}],"tools":[{"type":"function","function":{"name":"get_weather","description":"CANARY_TOOL_DESC Look up the weather in a city","parameters":{"type":"object","properties":{"city":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["city"]}}},{"type":"function","function":{"name":"charge_card","description":"CANARY_TOOL_DESC Charge a payment card","parameters":{"type":"object","properties":{"card":{"type":"string","description":"CANARY_TOOL_DESC parameter value"}},"required":["card"]}}}]}'
              - key: langfuse.observation.model.name
                value:
                  stringValue: gpt-4o-mini-2024-07-18
              - key: langfuse.observation.model.parameters
                value:
                  stringValue: '{"max_tokens":512,"temperature":0.2,"response_format":""}'
              - key: langfuse.observation.output
                value:
                  stringValue: '{"role":"assistant","content":"CANARY_ASSISTANT Here is the answer for jane.doe@example.com.","refusal":null}'
              - key: langfuse.observation.usage_details
                value:
                  stringValue: '{"input":278,"output":98,"total":1678,"input_cached_tokens":1280,"input_audio_tokens":0,"output_reasoning_tokens":22,"output_audio_tokens":0,"output_accepted_prediction_tokens":0,"output_rejected_prediction_tokens":0}'
            endTimeUnixNano: "1797853988684882061"
            flags: 257
            kind: 1
            name: OpenAI.chat
            parentSpanId: 8a0240b3c0af121b
            spanId: 877ebcdd0c728a57
            startTimeUnixNano: "1797853988679000000"
            status: {}
            traceId: 27258edb662c7303f9d5e77120b96d7e
