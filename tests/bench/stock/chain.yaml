# As much of this project's job as upstream components can do with modest effort:
# rename the usage of three dialects, drop or mask content, and count calls and
# tokens. It converts no messages and counts duplicates twice.
# Errors propagate, so that a broken rule fails the benchmark instead of speeding it up.
processors:
  transform/rename:
    error_mode: propagate
    trace_statements:
      # OpenInference
      - context: span
        conditions:
          - attributes["openinference.span.kind"] != nil
        statements:
          - set(cache["operations"], {"LLM":"chat", "EMBEDDING":"embeddings", "TOOL":"execute_tool", "AGENT":"invoke_agent"})
          - set(cache["operation"], cache["operations"][attributes["openinference.span.kind"]])
          - set(attributes["gen_ai.operation.name"], cache["operation"]) where cache["operation"] != nil
          - set(attributes["gen_ai.request.model"], attributes["llm.model_name"]) where IsString(attributes["llm.model_name"])
          - set(attributes["gen_ai.provider.name"], attributes["llm.provider"]) where IsString(attributes["llm.provider"])
          - set(attributes["gen_ai.tool.name"], attributes["tool.name"]) where IsString(attributes["tool.name"])
          - set(attributes["gen_ai.conversation.id"], attributes["session.id"]) where IsString(attributes["session.id"])
          - set(attributes["gen_ai.usage.input_tokens"], attributes["llm.token_count.prompt"]) where IsInt(attributes["llm.token_count.prompt"])
          - set(attributes["gen_ai.usage.output_tokens"], attributes["llm.token_count.completion"]) where IsInt(attributes["llm.token_count.completion"])
          - set(attributes["gen_ai.usage.cache_read.input_tokens"], attributes["llm.token_count.prompt_details.cache_read"]) where IsInt(attributes["llm.token_count.prompt_details.cache_read"])
      # OpenLLMetry
      - context: span
        conditions:
          - attributes["traceloop.span.kind"] != nil or attributes["llm.request.type"] != nil
        statements:
          - set(cache["operations"], {"chat":"chat", "completion":"text_completion", "embedding":"embeddings", "tool":"execute_tool", "agent":"invoke_agent"})
          - set(cache["operation"], cache["operations"][attributes["llm.request.type"]]) where IsString(attributes["llm.request.type"])
          - set(cache["operation"], cache["operations"][attributes["traceloop.span.kind"]]) where IsString(attributes["traceloop.span.kind"])
          - set(attributes["gen_ai.operation.name"], cache["operation"]) where cache["operation"] != nil
          - set(attributes["gen_ai.tool.name"], attributes["traceloop.entity.name"]) where cache["operation"] == "execute_tool"
      # Vercel AI SDK
      - context: span
        conditions:
          - IsString(attributes["ai.operationId"])
        statements:
          - set(attributes["gen_ai.operation.name"], "chat") where HasSuffix(attributes["ai.operationId"], ".doGenerate") or HasSuffix(attributes["ai.operationId"], ".doStream")
          - set(attributes["gen_ai.operation.name"], "embeddings") where HasSuffix(attributes["ai.operationId"], ".doEmbed")
          - set(attributes["gen_ai.operation.name"], "execute_tool") where IsString(attributes["ai.toolCall.name"])
          - set(attributes["gen_ai.tool.name"], attributes["ai.toolCall.name"]) where IsString(attributes["ai.toolCall.name"])
          - set(attributes["gen_ai.request.model"], attributes["ai.model.id"]) where IsString(attributes["ai.model.id"])
          - set(attributes["gen_ai.provider.name"], attributes["ai.model.provider"]) where IsString(attributes["ai.model.provider"])
          - set(attributes["gen_ai.usage.input_tokens"], attributes["ai.usage.tokens"]) where IsInt(attributes["ai.usage.tokens"])
          - set(attributes["gen_ai.usage.cache_read.input_tokens"], attributes["ai.usage.cachedInputTokens"]) where IsInt(attributes["ai.usage.cachedInputTokens"])
      # Names that the conventions have replaced
      - context: span
        conditions:
          - IsString(attributes["gen_ai.system"])
        statements:
          - set(attributes["gen_ai.provider.name"], attributes["gen_ai.system"]) where not IsString(attributes["gen_ai.provider.name"])
          - set(attributes["gen_ai.usage.input_tokens"], attributes["gen_ai.usage.prompt_tokens"]) where IsInt(attributes["gen_ai.usage.prompt_tokens"])
          - set(attributes["gen_ai.usage.output_tokens"], attributes["gen_ai.usage.completion_tokens"]) where IsInt(attributes["gen_ai.usage.completion_tokens"])

  transform/drop_content:
    error_mode: propagate
    trace_statements:
      - context: span
        statements:
          - delete_matching_keys(attributes, "^(input\\.|output\\.|embedding\\.embeddings|retrieval\\.|llm\\.(\\w+_messages|prompt|tools|invocation|request\\.functions)|ai\\.(prompt|value|embedding|response\\.(text|toolCalls)|toolCall\\.(args|result))|(traceloop\\.entity|langfuse\\.\\w+)\\.(in|out)put|gen_ai\\.(\\w+\\.messages|prompt|completion|system_|tool\\.(de|call\\.(arg|res))))")
          - set(status.message, "") where status.message != ""
      - context: spanevent
        statements:
          - keep_keys(attributes, ["exception.type"])

  redaction:
    allow_all_keys: true
    summary: silent
    blocked_values:
      - '[\w.+-]+@[\w-]+(\.[\w-]+)+' # e-mail
      - '\b\d{4}([ -]?\d{4}){3}\b' # payment card
      - '\b[0-8]\d\d-\d\d-\d{4}\b' # social security number
      - '\+[1-9][\d -]{7,14}\d' # phone
      - '\b(sk-|ghp_|xoxb-|AKIA)[\w-]{16,}' # API key
      - '\beyJ[\w-]+(\.[\w-]+){2}' # JSON web token

connectors:
  signal_to_metrics:
    spans:
      - name: gen_ai.client.operation.duration
        unit: s
        conditions:
          - attributes["gen_ai.operation.name"] == "chat" or attributes["gen_ai.operation.name"] == "embeddings"
        attributes: &by_model
          - key: gen_ai.operation.name
          - {key: gen_ai.provider.name, default_value: unknown}
          - {key: gen_ai.request.model, default_value: unknown}
        exponential_histogram: &duration
          value: Seconds(end_time - start_time)
      - name: gen_ai.execute_tool.duration
        unit: s
        attributes:
          - key: gen_ai.tool.name
        exponential_histogram: *duration
      - name: gen_ai.client.input_tokens
        conditions:
          - IsInt(attributes["gen_ai.usage.input_tokens"])
        attributes: *by_model
        exponential_histogram:
          value: attributes["gen_ai.usage.input_tokens"]
      - name: gen_ai.client.output_tokens
        conditions:
          - IsInt(attributes["gen_ai.usage.output_tokens"])
        attributes: *by_model
        exponential_histogram:
          value: attributes["gen_ai.usage.output_tokens"]
      - name: gen_ai.client.cached_tokens
        conditions:
          - IsInt(attributes["gen_ai.usage.cache_read.input_tokens"])
        attributes: *by_model
        sum:
          value: attributes["gen_ai.usage.cache_read.input_tokens"]
