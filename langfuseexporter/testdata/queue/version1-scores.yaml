# Scores as queued in version 1 of the form. Never change this file: queues on disk do not change either.
resourceSpans:
  - scopeSpans:
      - scope: {name: otelcol-genai/langfuse/score, version: "1"}
        spans:
          - traceId: "01000000000000000000000000000000"
            spanId: "0000000000000002"
            name: relevance
            startTimeUnixNano: "1767323045000000000"
            endTimeUnixNano: "1767323045000000000"
            attributes:
              - {key: langfuse.score.id, value: {stringValue: "5c0e0000000000000000000000000001"}}
              - {key: langfuse.score.value, value: {doubleValue: 0.5}}
              - {key: langfuse.score.comment, value: {stringValue: On topic.}}
              - {key: langfuse.score.metadata, value: {stringValue: '{"gen_ai.evaluation.score.label":"fair"}'}}
              - {key: langfuse.environment, value: {stringValue: prod}}
          - name: mood
            startTimeUnixNano: "1767323045000000000"
            endTimeUnixNano: "1767323045000000000"
            attributes:
              - {key: langfuse.score.id, value: {stringValue: "5c0e0000000000000000000000000002"}}
              - {key: langfuse.score.value, value: {stringValue: happy}}
              - {key: langfuse.session.id, value: {stringValue: s-9}}
              - {key: langfuse.environment, value: {stringValue: prod}}
