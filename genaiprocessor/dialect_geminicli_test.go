package genaiprocessor

import "testing"

func TestGeminiCLI(t *testing.T) {
	const operation = "gen_ai.operation.name"
	runDialect(t, "gemini_cli", "gemini-cli", []dialectCase{
		{
			name: "llm_call", becomes: "generate_content m", keeps: attrs{"gen_ai.request.model": "m", inputTokens: 90},
			source: attrs{operation: "llm_call", inputMessages: `[{"role":"user","parts":[{"text":"CANARY_Q"}]}]`},
			want:   attrs{providerName: "gcp.gemini"}, opened: attrs{inputMessages: wantQuestion},
		},
		{
			name: "tool_call", becomes: "execute_tool read_file", fails: "file_not_found",
			keeps: attrs{"gen_ai.tool.name": "read_file", "gen_ai.tool.call_id": "c1"}, want: attrs{"gen_ai.tool.call.id": "c1"},
			source: attrs{operation: "tool_call", outputMessages: `{"status":"error","response":{"errorType":"file_not_found","resultDisplay":"CANARY_MSG"}}`},
		},
		{name: "schedule_tool_calls", source: attrs{operation: "schedule_tool_calls"}, want: attrs{"agentic.step.housekeeping": true}},
	})
}

func TestGeminiCLILogs(t *testing.T) {
	event := func(name string, fields attrs) logSpec {
		fields["event.name"] = "gemini_cli." + name
		return logSpec{attrs: fields}
	}
	chunk := func(text string) string {
		return `{"candidates":[{"content":{"role":"model","parts":[{"text":"` + text + `"}]}}]}`
	}
	runAgentLogs(t, "gemini_cli", "gemini-cli", []agentLog{
		{
			logSpec: event("user_prompt", attrs{"prompt": "CANARY_Q", "prompt_id": "p", "installation.id": "i"}),
			want:    attrs{recordKind: "prompt", "agentic.turn.id": "p", userKey: "i"}, opened: attrs{inputMessages: wantQuestion},
		},
		{
			logSpec: event("api_response", attrs{
				"model": "m", "duration_ms": 1500, "auth_type": "vertex-ai", "input_token_count": 90, "output_token_count": 5,
				"thoughts_token_count": 4, "cached_content_token_count": 50, "total_token_count": 99,
				"response_text": "[" + chunk("CANA") + "," + chunk("RY_A") + `,{"usageMetadata":{"promptTokenCount":90}}]`,
			}),
			want: attrs{
				recordKind: "call", recordDuration: 1.5, providerName: "gcp.vertex_ai", inputTokens: 90, outputTokens: 9, reasoningCount: 4, cacheRead: 50,
			},
			opened: attrs{outputMessages: wantAnswer},
		},
		{logSpec: event("api_error", attrs{"error": "CANARY_MSG", "http.status_code": 429}), want: attrs{recordKind: "call", errorType: "429"}},
		{
			logSpec: event("tool_call", attrs{"function_name": "find", "success": false, "function_args": toolArguments}),
			want:    attrs{"gen_ai.tool.name": "find", errorType: "tool_error"}, opened: attrs{callArguments: jsonText(toolArguments)},
		},
		{logSpec: event("model_routing", attrs{"reasoning": "CANARY_WHY"}), want: attrs{recordKind: nil}},
	})
}
