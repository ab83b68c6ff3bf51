resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: support-agent
    scopeSpans:
      - scope:
          name: github.com/initializ/forge
        spans:
          - attributes:
              - key: gen_ai.operation.name
                value:
                  stringValue: chat
              - key: gen_ai.provider.name
                value:
                  stringValue: anthropic
              - key: gen_ai.system
                value:
                  stringValue: anthropic
              - key: gen_ai.request.model
                value:
                  stringValue: claude-sonnet-4-6
              - key: gen_ai.request.max_tokens
                value:
                  intValue: "1024"
              - key: gen_ai.response.model
                value:
                  stringValue: claude-sonnet-4-6
              - key: gen_ai.response.id
                value:
                  stringValue: msg_812
              - key: gen_ai.response.finish_reasons
                value:
                  arrayValue:
                    values:
                      - stringValue: stop
              - key: gen_ai.usage.input_tokens
                value:
                  intValue: "812"
              - key: gen_ai.usage.prompt_tokens
                value:
                  intValue: "812"
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "64"
              - key: gen_ai.usage.completion_tokens
                value:
                  intValue: "64"
            endTimeUnixNano: "1767225602100000000"
            events:
              - attributes:
                  - key: content
                    value:
                      stringValue: CANARY_SYSTEM be brief
                name: gen_ai.system.message
                timeUnixNano: "1767225600010000000"
              - attributes:
                  - key: content
                    value:
                      stringValue: CANARY_USER where is order 7? I am jane.doe@example.com, card 4111 1111 1111 1111
                name: gen_ai.user.message
                timeUnixNano: "1767225600010000000"
              - attributes:
                  - key: index
                    value:
                      intValue: "0"
                  - key: finish_reason
                    value:
                      stringValue: stop
                  - key: message
                    value:
                      stringValue: '{"role":"assistant","content":"CANARY_ASSISTANT looking it up"}'
                name: gen_ai.choice
                timeUnixNano: "1767225602100000000"
            kind: 3
            name: chat claude-sonnet-4-6
            parentSpanId: b2b03e62bb0c82d4
            spanId: a85ced5ec1edd566
            startTimeUnixNano: "1767225600010000000"
            status: {}
            traceId: 47fc17512d1a225dac6ec2324a77a4f6
          - attributes:
              - key: forge.tool.name
                value:
                  stringValue: http_request
              - key: forge.skill
                value:
                  stringValue: orders
              - key: forge.tool.success
                value:
                  boolValue: true
              - key: forge.tool.args
                value:
                  stringValue: '{"url":"https://shop.example.com/CANARY_TOOL_ARGS"}'
            endTimeUnixNano: "1767225602900000000"
            events:
              - attributes:
                  - key: domain
                    value:
                      stringValue: shop.example.com
                name: egress.allowed
                timeUnixNano: "1767225602210000000"
            kind: 1
            name: forge.tool_exec
            parentSpanId: b2b03e62bb0c82d4
            spanId: d11bdd1ebc10a150
            startTimeUnixNano: "1767225602200000000"
            status: {}
            traceId: 47fc17512d1a225dac6ec2324a77a4f6
