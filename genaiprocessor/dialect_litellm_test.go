package genaiprocessor

import (
	"testing"
)

func TestLiteLLM(t *testing.T) {
	const callType, id, invented = "llm.request.type", "gen_ai.response.id", "chatcmpl-0fddcc4e-4631-42f5-9c60-049e349e7087"
	cases := []dialectCase{
		{
			name: "litellm_request", becomes: "chat m",
			keeps: under("metadata.user_api_key_", "user_id end_user_id team_id team_alias", attrs{
				callType: "completion", "gen_ai.request.model": "m", id: "chatcmpl-1", "litellm.call_id": "c-1", "llm.user": "u",
				"litellm.provider.model": "openai/m", "gen_ai.cost.total_cost": 0.5, inputTokens: 90, outputTokens: 9,
			}),
			source: attrs{
				"gen_ai.system": "openai", "llm.is_streaming": "False", finishReasons: `["tool_calls"]`,
				"metadata.usage_object": `{'prompt_tokens': 90, 'completion_tokens': 9, 'completion_tokens_details': ` +
					`{'audio_tokens': None, 'reasoning_tokens': 4}, 'prompt_tokens_details': {'cached_tokens': 50}}`,
				inputMessages: string(wantQuestion), outputMessages: `[{"role":"assistant","parts":[]}]`,
				"gen_ai.completion.0.function_call.name": "find", "gen_ai.completion.0.function_call.arguments": toolArguments,
				"llm.request.functions.0.name": "find", "llm.request.functions.0.description": "CANARY_DEF",
				"metadata.user_api_key_hash": "CANARY_HASH", "metadata.requester_ip_address": "CANARY_IP",
			},
			hides: "hidden_params metadata.user_api_key_user_email metadata.requester_custom_headers metadata.mcp_tool_call_metadata",
			want: attrs{
				providerName: "openai", "gen_ai.request.stream": false, cacheRead: 50, reasoningCount: 4, "user.id": "u",
				finishReasons: []any{"tool_call"},
			},
			opened: attrs{
				inputMessages:  wantQuestion,
				outputMessages: jsonText(`[{"role":"assistant","parts":[{"type":"tool_call","name":"find","arguments":{"q":"CANARY_ARG"}}]}]`),
			},
		},
		{
			name: "raw_gen_ai_request", step: "wrapper", hides: "llm.openai.messages llm.groq.choices",
			source: attrs{"llm.openai.usage": `{'prompt_tokens': 90}`}, want: attrs{inputTokens: nil},
		},
		{name: "named raw without scope", scope: "lost", hides: "llm.anthropic.messages llm.anthropic.system"},
		{
			name: "missing values", becomes: "chat", want: attrs{"user.id": nil, id: nil},
			source: attrs{callType: "acompletion", "llm.user": "", "metadata.user_api_key_user_id": "default_user_id", id: "c-1", "litellm.call_id": "c-1"},
		},
		{
			name: "translated id", becomes: "chat", want: attrs{id: nil, inputTokens: 90, cacheRead: 50, cacheWrite: 10},
			source: attrs{
				callType: "acompletion", "gen_ai.system": "anthropic", id: invented, inputTokens: 90,
				"metadata.usage_object": `{'prompt_tokens': 90, 'cache_read_input_tokens': 50, 'cache_creation_input_tokens': 10}`,
			},
		},
		{name: "provider's id", becomes: "chat", keeps: attrs{callType: "acompletion", id: invented}},
		{
			name: "Received Proxy Server Request", scope: "lost", becomes: "chat", fails: "RateLimitError", hides: "error.message error.stack_trace",
			keeps: attrs{callType: "acompletion", "metadata.user_api_key_end_user_id": "u", "error.type": "RateLimitError"}, want: attrs{"user.id": "u"},
		},
		{
			name: "guardrail", step: "guardrail", hides: "guardrail_response",
			keeps: attrs{"openinference.span.kind": "GUARDRAIL", "guardrail_name": "pii", "guardrail_mode": "pre_call", "guardrail_status": "guardrail_intervened"},
			want:  attrs{"agentic.guardrail.name": "pii", "agentic.guardrail.stage": "pre_call", "agentic.guardrail.decision": "block"},
		},
		{
			name: "chat m", becomes: "chat m", hides: "litellm.metadata.note litellm.team.metadata", want: attrs{"user.id": "v-1"},
			keeps: under("litellm.", "call_id team.id team.alias end_user.id provider.model", chat(attrs{"litellm.cost.total": 0.5})),
		},
		{name: "execute_guardrail pii", step: "guardrail", keeps: attrs{"litellm.guardrail.name": "pii"}, hides: "litellm.guardrail.response"},
		{
			name: "mcp", becomes: "execute_tool find",
			source: attrs{callType: "call_mcp_tool", "metadata.mcp_tool_call_metadata": `{'name': 'find', 'arguments': {'q': 'CANARY_ARG'}}`},
		},
		{name: "pass through", becomes: "chat", keeps: attrs{callType: "pass_through_endpoint", inputTokens: 9}},
		{name: "list files", keeps: attrs{callType: "afile_list", "gen_ai.request.model": "m"}},
	}
	for name, operation := range map[string]string{
		"atext_completion": "text_completion", "aembedding": "embeddings", "arerank": "rerank", "aresponses": "chat", "anthropic_messages": "chat",
	} {
		cases = append(cases, dialectCase{name: name, becomes: operation, source: attrs{callType: name, "gen_ai.operation.name": name}})
	}
	runDialect(t, "litellm", "litellm", cases)
}
