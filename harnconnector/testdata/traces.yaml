resourceSpans:
  - resource:
      attributes:
        - key: service.name
          value:
            stringValue: harn
    scopeSpans:
      - scope:
          name: github.com/otelcol-genai/otelcol-genai/harnconnector
          version: latest
        spans:
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-1
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: read_file
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_1
              - key: gen_ai.tool.description
                value:
                  stringValue: CANARY_TOOL_DESC
              - key: gen_ai.tool.call.arguments
                value:
                  stringValue: '{"path":"CANARY_TOOL_ARGS"}'
              - key: gen_ai.tool.call.result
                value:
                  stringValue: CANARY_TOOL_RESULT Zoë
              - key: harn.args_hash
                value:
                  stringValue: 91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc
              - key: harn.executor
                value:
                  stringValue: harn
              - key: harn.status
                value:
                  stringValue: ok
              - key: harn.iteration
                value:
                  intValue: "0"
            endTimeUnixNano: "1767225600012000000"
            events:
              - name: tool_call.dispatched
                timeUnixNano: "1767225600000000000"
              - name: tool_call.result_returned
                timeUnixNano: "1767225600012000000"
            kind: 1
            name: execute_tool read_file
            spanId: ac3e6fb3a2319ee1
            startTimeUnixNano: "1767225600000000000"
            status: {}
            traceId: 82415cc42b2d1b1ffc17db73b6be844f
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-1
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: agentic.step.kind
                value:
                  stringValue: wrapper
              - key: harn.status
                value:
                  stringValue: ok
            endTimeUnixNano: "1767225600000000000"
            kind: 1
            name: with_consent
            parentSpanId: ac3e6fb3a2319ee1
            spanId: ce035539f5836efc
            startTimeUnixNano: "1767225600000000000"
            status: {}
            traceId: 82415cc42b2d1b1ffc17db73b6be844f
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-1
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: agentic.step.kind
                value:
                  stringValue: wrapper
              - key: harn.status
                value:
                  stringValue: ok
            endTimeUnixNano: "1767225600000000000"
            kind: 1
            name: with_rate_limit
            parentSpanId: ac3e6fb3a2319ee1
            spanId: 7cc55af0fda04d12
            startTimeUnixNano: "1767225600000000000"
            status: {}
            traceId: 82415cc42b2d1b1ffc17db73b6be844f
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-1
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: run_tests
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_2
              - key: gen_ai.tool.description
                value:
                  stringValue: CANARY_TOOL_DESC
              - key: gen_ai.tool.call.arguments
                value:
                  stringValue: '{"path":"CANARY_TOOL_ARGS"}'
              - key: harn.args_hash
                value:
                  stringValue: 91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc
              - key: harn.status
                value:
                  stringValue: error
              - key: harn.iteration
                value:
                  intValue: "0"
              - key: error.type
                value:
                  stringValue: timeout
            endTimeUnixNano: "1767225630050000000"
            events:
              - name: tool_call.dispatched
                timeUnixNano: "1767225600050000000"
              - name: tool_call.result_returned
                timeUnixNano: "1767225630050000000"
            kind: 1
            name: execute_tool run_tests
            spanId: 206d76262610e5b8
            startTimeUnixNano: "1767225600050000000"
            status:
              code: 2
              message: CANARY_ERROR
            traceId: 82415cc42b2d1b1ffc17db73b6be844f
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-1
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: agentic.step.kind
                value:
                  stringValue: wrapper
              - key: harn.status
                value:
                  stringValue: timeout
              - key: error.type
                value:
                  stringValue: timeout
            endTimeUnixNano: "1767225600050000000"
            kind: 1
            name: with_timeout
            parentSpanId: 206d76262610e5b8
            spanId: 8771f86a9fee28cd
            startTimeUnixNano: "1767225600050000000"
            status:
              code: 2
            traceId: 82415cc42b2d1b1ffc17db73b6be844f
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-2
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: read_file
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_1
              - key: gen_ai.tool.description
                value:
                  stringValue: CANARY_TOOL_DESC
              - key: gen_ai.tool.call.arguments
                value:
                  stringValue: '{"path":"CANARY_TOOL_ARGS"}'
              - key: gen_ai.tool.call.result
                value:
                  stringValue: CANARY_TOOL_RESULT Zoë
              - key: harn.args_hash
                value:
                  stringValue: 91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc
              - key: harn.executor
                value:
                  stringValue: harn
              - key: harn.status
                value:
                  stringValue: ok
              - key: harn.iteration
                value:
                  intValue: "0"
            endTimeUnixNano: "1767225600079000000"
            events:
              - name: tool_call.dispatched
                timeUnixNano: "1767225600070000000"
              - name: tool_call.result_returned
                timeUnixNano: "1767225600079000000"
            kind: 1
            name: execute_tool read_file
            spanId: 8989c5535b882e26
            startTimeUnixNano: "1767225600070000000"
            status: {}
            traceId: 821a9da10dff42be26f8656bf8fe8a6c
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: write_file
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_3
              - key: gen_ai.tool.description
                value:
                  stringValue: CANARY_TOOL_DESC
              - key: gen_ai.tool.call.arguments
                value:
                  stringValue: '{"path":"CANARY_TOOL_ARGS"}'
              - key: harn.args_hash
                value:
                  stringValue: 91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc
              - key: harn.status
                value:
                  stringValue: error
              - key: harn.iteration
                value:
                  intValue: "0"
              - key: error.type
                value:
                  stringValue: scope_violation
            endTimeUnixNano: "1767225600091000000"
            events:
              - name: tool_call.dispatched
                timeUnixNano: "1767225600090000000"
              - name: tool_call.result_returned
                timeUnixNano: "1767225600091000000"
              - attributes:
                  - key: harn.event.error
                    value:
                      stringValue: CANARY_ERROR
                  - key: harn.event.category
                    value:
                      stringValue: scope_violation
                name: tool_call.scope_violation
                timeUnixNano: "1767225600091000000"
            kind: 1
            name: execute_tool write_file
            spanId: e7586219a925d202
            startTimeUnixNano: "1767225600090000000"
            status:
              code: 2
              message: CANARY_ERROR
            traceId: e96422cc98aaeb91e6facecba19359e4
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-2
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: list_dir
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_4
              - key: harn.args_hash
                value:
                  stringValue: 91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc
              - key: harn.executor
                value:
                  stringValue: harn
              - key: harn.status
                value:
                  stringValue: ok
              - key: harn.iteration
                value:
                  intValue: "0"
            endTimeUnixNano: "1767225600124000000"
            events:
              - name: tool_call.dispatched
                timeUnixNano: "1767225600120000000"
              - name: tool_call.result_returned
                timeUnixNano: "1767225600124000000"
            kind: 1
            name: execute_tool list_dir
            spanId: 62ef86fb27ad6aa0
            startTimeUnixNano: "1767225600120000000"
            status: {}
            traceId: 821a9da10dff42be26f8656bf8fe8a6c
          - attributes:
              - key: agentic.dialect
                value:
                  stringValue: harn
              - key: gen_ai.conversation.id
                value:
                  stringValue: s-2
              - key: gen_ai.agent.name
                value:
                  stringValue: merge_captain
              - key: gen_ai.operation.name
                value:
                  stringValue: execute_tool
              - key: gen_ai.tool.name
                value:
                  stringValue: write_file
              - key: gen_ai.tool.call.id
                value:
                  stringValue: call_5
              - key: gen_ai.tool.description
                value:
                  stringValue: CANARY_TOOL_DESC
              - key: gen_ai.tool.call.arguments
                value:
                  stringValue: '{"path":"CANARY_TOOL_ARGS"}'
              - key: gen_ai.tool.call.result
                value:
                  stringValue: CANARY_TOOL_RESULT Zoë
              - key: harn.args_hash
                value:
                  stringValue: 91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc
              - key: harn.executor
                value:
                  stringValue: harn
              - key: harn.status
                value:
                  stringValue: dry_run
              - key: harn.iteration
                value:
                  intValue: "0"
            endTimeUnixNano: "1767225600152000000"
            events:
              - name: tool_call.dispatched
                timeUnixNano: "1767225600150000000"
              - name: tool_call.result_returned
                timeUnixNano: "1767225600152000000"
            kind: 1
            name: execute_tool write_file
            spanId: 4483dc0ce01f5424
            startTimeUnixNano: "1767225600150000000"
            status: {}
            traceId: 821a9da10dff42be26f8656bf8fe8a6c
