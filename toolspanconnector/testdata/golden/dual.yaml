resourceMetrics:
  - resource:
      attributes:
        - key: service.instance.id
          value:
            stringValue: collector-1
        - key: service.name
          value:
            stringValue: shop
        - key: service.namespace
          value:
            stringValue: retail
    scopeMetrics:
      - metrics:
          - description: Duration of an inference call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 1
                  timeUnixNano: "2000000"
                - attributes:
                    - key: error.type
                      value:
                        stringValue: rate_limit
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.25
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 2
                  timeUnixNano: "2000000"
            name: gen_ai.client.inference.duration
            unit: s
          - description: Time until the first chunk of a streamed response.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.5
                  timeUnixNano: "2000000"
            name: gen_ai.client.inference.time_to_first_chunk
            unit: s
          - description: Input tokens per inference call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                  bucketCounts:
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 16
                  timeUnixNano: "2000000"
                - attributes:
                    - key: error.type
                      value:
                        stringValue: rate_limit
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                  bucketCounts:
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 0
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 1200
                  timeUnixNano: "2000000"
            name: gen_ai.client.inference.operation.input_tokens
            unit: '{token}'
          - description: Output tokens per inference call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                  bucketCounts:
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 5
                  timeUnixNano: "2000000"
                - attributes:
                    - key: error.type
                      value:
                        stringValue: rate_limit
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                  bucketCounts:
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 0
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 300
                  timeUnixNano: "2000000"
            name: gen_ai.client.inference.operation.output_tokens
            unit: '{token}'
          - description: Input tokens, including cached ones.
            name: gen_ai.client.inference.usage.input_tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "16"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                    - key: gen_ai.token.modality
                      value:
                        stringValue: unknown
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "200"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.modality
                      value:
                        stringValue: image
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "1000"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.modality
                      value:
                        stringValue: unknown
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
          - description: Output tokens, including reasoning.
            name: gen_ai.client.inference.usage.output_tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "5"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                    - key: gen_ai.token.modality
                      value:
                        stringValue: unknown
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "300"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.modality
                      value:
                        stringValue: unknown
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
          - description: Input tokens read from the provider's cache.
            name: gen_ai.client.inference.usage.cache_read.input_tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "800"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.modality
                      value:
                        stringValue: unknown
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
          - description: Input tokens written to the provider's cache.
            name: gen_ai.client.inference.usage.cache_write.input_tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "100"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.modality
                      value:
                        stringValue: unknown
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
          - description: Output tokens spent on reasoning.
            name: gen_ai.client.inference.usage.reasoning.output_tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "50"
                  attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
          - description: Duration of an embeddings call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: embeddings
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: embed-s
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.125
                  timeUnixNano: "2000000"
            name: gen_ai.client.embeddings.duration
            unit: s
          - description: Input tokens per embeddings call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: embeddings
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: embed-s
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 19
                  timeUnixNano: "2000000"
            name: gen_ai.client.embeddings.operation.input_tokens
            unit: '{token}'
          - description: Duration of a tool call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: error.type
                      value:
                        stringValue: _OTHER
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.tool.name
                      value:
                        stringValue: find_parcel
                    - key: gen_ai.tool.type
                      value:
                        stringValue: function
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.5
                  timeUnixNano: "2000000"
            name: gen_ai.execute_tool.duration
            unit: s
          - description: Duration of a GenAI operation.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 1
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: embeddings
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: embed-s
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.125
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: rerank
                    - key: gen_ai.provider.name
                      value:
                        stringValue: cohere
                    - key: gen_ai.request.model
                      value:
                        stringValue: rank-1
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.125
                  timeUnixNano: "2000000"
                - attributes:
                    - key: error.type
                      value:
                        stringValue: rate_limit
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.25
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 2
                  timeUnixNano: "2000000"
            name: gen_ai.client.operation.duration
            unit: s
          - description: Input and output tokens per call.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                  bucketCounts:
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 16
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                    - key: gen_ai.token.type
                      value:
                        stringValue: output
                  bucketCounts:
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 5
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: embeddings
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: embed-s
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 19
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 1200
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: gen_ai.token.type
                      value:
                        stringValue: output
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 300
                  timeUnixNano: "2000000"
            name: gen_ai.client.token.usage
            unit: '{token}'
          - description: Time until the first chunk of a streamed response.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.operation.name
                      value:
                        stringValue: chat
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.response.model
                      value:
                        stringValue: gpt-4o-mini-2024-07-18
                    - key: server.address
                      value:
                        stringValue: api.example.com
                    - key: server.port
                      value:
                        intValue: "443"
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.01
                    - 0.02
                    - 0.04
                    - 0.08
                    - 0.16
                    - 0.32
                    - 0.64
                    - 1.28
                    - 2.56
                    - 5.12
                    - 10.24
                    - 20.48
                    - 40.96
                    - 81.92
                  startTimeUnixNano: "1000000"
                  sum: 0.5
                  timeUnixNano: "2000000"
            name: gen_ai.client.operation.time_to_first_chunk
            unit: s
          - description: Duration of a run of an agent or a workflow.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.operation.name
                      value:
                        stringValue: invoke_agent
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 0.1
                    - 0.2
                    - 0.4
                    - 0.8
                    - 1.6
                    - 3.2
                    - 6.4
                    - 12.8
                    - 25.6
                    - 51.2
                    - 102.4
                    - 204.8
                    - 409.6
                    - 900
                    - 1800
                    - 3600
                    - 7200
                    - 14400
                    - 43200
                    - 86400
                  startTimeUnixNano: "1000000"
                  sum: 5
                  timeUnixNano: "2000000"
            name: gen_ai.invoke_agent.duration
            unit: s
          - description: Inference calls per run.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.operation.name
                      value:
                        stringValue: invoke_agent
                  bucketCounts:
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 2
                    - 4
                    - 8
                    - 16
                    - 32
                    - 64
                    - 128
                  startTimeUnixNano: "1000000"
                  sum: 3
                  timeUnixNano: "2000000"
            name: gen_ai.invoke_agent.inference_calls
            unit: '{inference_call}'
          - description: Tool calls per run.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.operation.name
                      value:
                        stringValue: invoke_agent
                  bucketCounts:
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 2
                    - 4
                    - 8
                    - 16
                    - 32
                    - 64
                    - 128
                  startTimeUnixNano: "1000000"
                  sum: 1
                  timeUnixNano: "2000000"
            name: gen_ai.invoke_agent.tool_calls
            unit: '{tool_call}'
          - description: Tokens per run, without those of its sub-agents.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 1235
                  timeUnixNano: "2000000"
                - attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.token.type
                      value:
                        stringValue: output
                  bucketCounts:
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 4
                    - 16
                    - 64
                    - 256
                    - 1024
                    - 4096
                    - 16384
                    - 65536
                    - 262144
                    - 1.048576e+06
                    - 4.194304e+06
                    - 1.6777216e+07
                    - 6.7108864e+07
                  startTimeUnixNano: "1000000"
                  sum: 305
                  timeUnixNano: "2000000"
            name: agentic.run.tokens
            unit: '{token}'
          - description: Turns per run.
            histogram:
              aggregationTemporality: 2
              dataPoints:
                - attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                  bucketCounts:
                    - "0"
                    - "0"
                    - "1"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                    - "0"
                  count: "1"
                  explicitBounds:
                    - 1
                    - 2
                    - 4
                    - 8
                    - 16
                    - 32
                    - 64
                    - 128
                  startTimeUnixNano: "1000000"
                  sum: 3
                  timeUnixNano: "2000000"
            name: agentic.run.turns
            unit: '{turn}'
          - description: Runs, by how they ended.
            name: agentic.run.outcomes
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "1"
                  attributes:
                    - key: agentic.run.outcome
                      value:
                        stringValue: completed
                    - key: agentic.run.subagent
                      value:
                        boolValue: false
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{run}'
        scope:
          name: github.com/otelcol-genai/otelcol-genai/toolspanconnector
          version: latest
      - metrics:
          - description: Tokens of all calls, in parts that add up.
            name: agentic.spend.tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "16"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "5"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                    - key: gen_ai.token.type
                      value:
                        stringValue: output
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "19"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: embed-s
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "800"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.token.type
                      value:
                        stringValue: cache_read
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "100"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.token.type
                      value:
                        stringValue: cache_write
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "300"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.token.type
                      value:
                        stringValue: input
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "300"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                    - key: gen_ai.token.type
                      value:
                        stringValue: output
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
          - description: Tokens that the cost leaves out.
            name: agentic.spend.unpriced_tokens
            sum:
              aggregationTemporality: 2
              dataPoints:
                - asInt: "21"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: gcp.vertex_ai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gemini-pro
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "19"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: embed-s
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
                - asInt: "1500"
                  attributes:
                    - key: gen_ai.agent.name
                      value:
                        stringValue: support
                    - key: gen_ai.provider.name
                      value:
                        stringValue: openai
                    - key: gen_ai.request.model
                      value:
                        stringValue: gpt-4o-mini
                  startTimeUnixNano: "1000000"
                  timeUnixNano: "2000000"
              isMonotonic: true
            unit: '{token}'
        scope:
          name: tool_span
