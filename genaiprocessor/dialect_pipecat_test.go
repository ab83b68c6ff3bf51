package genaiprocessor

import "testing"

func TestPipecat(t *testing.T) {
	served := func(provider string) attrs {
		return chat(attrs{providerName: provider, inputTokens: 900, "gen_ai.usage.cache_read_input_tokens": 400, "input": chatQuestion, "output": "CANARY_A"})
	}
	live := func(operation string) attrs { return chat(attrs{"gen_ai.operation.name": operation}) }
	runDialect(t, "pipecat", "pipecat", []dialectCase{
		{name: "llm", becomes: "chat m", source: served("anthropic"), want: attrs{inputTokens: 1300}, opened: wantExchange},
		{name: "llm", becomes: "chat m", source: served("openai"), want: attrs{inputTokens: 900}},
		{name: "llm_request", step: "wrapper", source: live("llm_request"), hides: "context_messages"},
		{name: "llm_response", becomes: "chat m", source: live("llm_response"), hides: "text_output"},
		{name: "llm_tool_call", becomes: "execute_tool shell", source: tool(nil)},
		{name: "stt", source: live("stt"), hides: "transcript"},
		{name: "turn", scope: "pipecat.turn", step: "turn", keeps: attrs{"conversation.id": "s"}, want: attrs{conversationID: "s"}},
	})
}
