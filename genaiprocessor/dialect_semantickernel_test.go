package genaiprocessor

import "testing"

func TestSemanticKernel(t *testing.T) {
	const operation, reason, python = "gen_ai.operation.name", "gen_ai.response.finish_reason", "semantic_kernel.utils.telemetry"
	packed := func(name, content string) eventSpec {
		return eventSpec{name: name, attrs: attrs{"gen_ai.event.content": content, "gen_ai.system": "openai"}}
	}
	runDialect(t, "semantic_kernel", "Microsoft.SemanticKernel.Diagnostics", []dialectCase{
		{
			name: "chat.completions m", becomes: "chat m", scope: python,
			source: chat(attrs{
				operation: "chat.completions", "gen_ai.system": "openai", reason: "FinishReason.STOP",
				"gen_ai.response.prompt_tokens": 90, "gen_ai.response.completion_tokens": 9,
			}),
			span: spanSpec{events: []eventSpec{
				{name: "gen_ai.content.prompt", attrs: attrs{"gen_ai.prompt": chatQuestion}},
				{name: "gen_ai.content.completion", attrs: attrs{"gen_ai.completion": `[{"role":"assistant","content":"CANARY_A"}]`}},
			}},
			want: attrs{providerName: "openai", inputTokens: 90, outputTokens: 9, finishReasons: []any{"stop"}}, opened: wantExchange,
		},
		{
			name: "chat m", becomes: "chat m", source: chat(attrs{reason: `["ToolCalls"]`}), want: attrs{finishReasons: []any{"tool_call"}},
			span: spanSpec{events: []eventSpec{
				packed("gen_ai.tool.developer", `{"role":"developer","content":"CANARY_SYS"}`),
				packed("gen_ai.choice", `{"index":0,"message":{"role":"assistant","content":"CANARY_A"}}`),
			}},
			opened: attrs{inputMessages: jsonText(`[{"role":"system","parts":[{"type":"text","content":"CANARY_SYS"}]}]`), outputMessages: wantAnswer},
		},
		{name: "text_completions m", becomes: "text_completion m", source: chat(attrs{operation: "text_completions", reason: "[Stop, Length]"}), want: attrs{finishReasons: []any{"stop", "length"}}},
		{
			name: "invoke_agent a", becomes: "invoke_agent a", keeps: attrs{operation: "invoke_agent"}, opened: wantExchange,
			source: attrs{"gen_ai.agent.invocation_input": chatQuestion, "gen_ai.agent.invocation_output": "CANARY_A"},
		},
		{name: "execute_tool shell", becomes: "execute_tool shell", keeps: tool(nil), source: attrs{callArguments: toolArguments, callResult: "CANARY_A"}, opened: wantToolIO},
		{name: "AutoFunctionInvocationLoop", step: "wrapper", scope: "lost", keeps: attrs{"sk.available_functions": "p-find,p-shell"}},
	})
}

func TestSemanticKernelLogs(t *testing.T) {
	const scope = "semantic_kernel.functions.kernel_function"
	assertLogGated(t, "input", logSpec{attrs: attrs{"event.name": "gen_ai.user.message"}, body: `{"role":"user","content":"CANARY"}`})
	assertLogGated(t, "input", logSpec{scope: scope, body: "Rendered prompt: CANARY"})
	assertLogGated(t, "tool_arguments", logSpec{scope: scope, body: "Function arguments: CANARY"})
	assertLogGated(t, "tool_results", logSpec{scope: scope, body: "Function result: CANARY"})
	assertLogGated(t, "other", logSpec{scope: "Microsoft.SemanticKernel.Connectors.OpenAI", body: "ChatHistory: CANARY", attrs: attrs{"ChatHistory": "a CANARY"}})
}
