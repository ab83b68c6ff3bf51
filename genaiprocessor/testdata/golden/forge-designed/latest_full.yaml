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
              - key: gen_ai.usage.output_tokens
                value:
                  intValue: "64"
              - key: agentic.dialect
                value:
                  stringValue: forge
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
                                              stringValue: CANARY_SYSTEM be brief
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
                                              stringValue: CANARY_USER where is order 7? I am jane.doe@example.com, card 4111 1111 1111 1111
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
                                              stringValue: CANARY_ASSISTANT looking it up
            endTimeUnixNano: "1767225602100000000"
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
              - key: gen_ai.skill.name
                value:
                  stringValue: orders
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: http_request
              - key: agentic.tool.call.fingerprint
                value:
                  stringValue: 36e36bad8f530d48
              - key: agentic.span.original_name
                value:
                  stringValue: forge.tool_exec
              - key: agentic.dialect
                value:
                  stringValue: forge
              - key: gen_ai.tool.call.arguments
                value:
                  kvlistValue:
                    values:
                      - key: url
                        value:
                          stringValue: https://shop.example.com/CANARY_TOOL_ARGS
            endTimeUnixNano: "1767225602900000000"
            events:
              - attributes:
                  - key: domain
                    value:
                      stringValue: shop.example.com
                  - key: agentic.egress.decision
                    value:
                      stringValue: allow
                  - key: server.address
                    value:
                      stringValue: shop.example.com
                name: egress.allowed
                timeUnixNano: "1767225602210000000"
            kind: 1
            name: execute_tool http_request
            parentSpanId: b2b03e62bb0c82d4
            spanId: d11bdd1ebc10a150
            startTimeUnixNano: "1767225602200000000"
            status: {}
            traceId: 47fc17512d1a225dac6ec2324a77a4f6
