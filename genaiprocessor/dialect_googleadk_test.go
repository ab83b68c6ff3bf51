package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGoogleADK(t *testing.T) {
	const (
		v        = "gcp.vertex.agent."
		request  = `{"model":"m","config":{"system_instruction":"CANARY_SYS"},"contents":[{"role":"user","parts":[{"text":"CANARY_Q"}]}]}`
		response = `{"content":{"role":"model","parts":[{"text":"CANARY_A"}]},"finish_reason":"STOP","usage_metadata":{"prompt_token_count":90,` +
			`"candidates_token_count":9,"thoughts_token_count":4,"cached_content_token_count":50,"total_token_count":103}}`
	)
	callLLM := func(output int) attrs {
		return attrs{
			"gen_ai.system": "gcp.vertex.agent", "gen_ai.request.model": "m", v + "llm_request": request, v + "llm_response": response,
			inputTokens: 90, outputTokens: output,
		}
	}
	wantUsage := attrs{
		inputTokens: 90, outputTokens: 13, reasoningCount: 4, cacheRead: 50, finishReasons: []any{"stop"}, providerName: nil, "gen_ai.system": nil,
	}
	generate := func(model string) attrs {
		return attrs{"gen_ai.operation.name": "generate_content", "gen_ai.system": "gemini", "gen_ai.request.model": model}
	}
	runDialect(t, "google_adk", "gcp.vertex.agent", []dialectCase{
		{name: "invocation", becomes: "invoke_workflow"},
		{name: "invocation [app]", becomes: "invoke_workflow app"},
		{name: "invoke_workflow w", becomes: "invoke_workflow w", keeps: attrs{"gen_ai.operation.name": "invoke_workflow"}},
		{name: "agent_run [a]", becomes: "invoke_agent a"},
		{name: "invoke_agent a", becomes: "invoke_agent a", keeps: attrs{"gen_ai.operation.name": "invoke_agent"}, hides: "gen_ai.agent.description"},
		// 1.x leaves reasoning out of the output, and 2.x does not.
		{name: "call_llm", becomes: "chat m", scope: "opentelemetry.instrumentation.httpx", source: callLLM(9), want: wantUsage, opened: wantExchange},
		{name: "call_llm", becomes: "chat m", source: callLLM(13), want: wantUsage},
		{
			name: "call_llm", becomes: "chat", keeps: under(v, "session_id invocation_id event_id", nil),
			source: attrs{v + "llm_request": "{}", v + "llm_response": "{}"},
			want:   attrs{conversationID: "v-1", "agentic.invocation.id": "v-1", inputMessages: nil, outputMessages: nil, "agentic.input": nil},
		},
		{name: "generate_content", becomes: "generate_content gpt-4", source: generate("gpt-4"), want: attrs{providerName: nil, "gen_ai.system": nil}},
		{name: "generate_content", becomes: "generate_content gemini-3", source: generate("gemini-3"), want: attrs{providerName: "gcp.gemini"}},
		{
			name: "execute_tool shell", becomes: "execute_tool shell", opened: wantToolIO,
			source: tool(attrs{
				v + "llm_request": "{}", v + "llm_response": "{}", v + "tool_call_args": toolArguments, v + "tool_response": "CANARY_A",
				"gen_ai.tool.call.id": "<not specified>", "gen_ai.tool.type": "FunctionTool",
			}),
			want: attrs{"gen_ai.tool.call.id": nil, "gen_ai.tool.type": "function", inputMessages: nil, outputMessages: nil},
		},
		{
			name: "execute_tool shell", becomes: "execute_tool shell", fails: "tool_error",
			source: tool(attrs{v + "tool_response": `{"content":[{"type":"text","text":"CANARY_A"}],"isError":true}`}),
		},
		{
			name: "execute_tool (merged)", step: "wrapper", source: tool(attrs{"gen_ai.tool.name": "(merged tools)", "gen_ai.tool.call.id": "e1"}),
			hides: v + "tool_response", want: attrs{"gen_ai.tool.name": nil, "gen_ai.tool.call.id": nil, "gen_ai.operation.name": nil},
		},
		{name: "send_data", hides: v + "data " + v + "new_key"},
	})
}

func TestGoogleADKAgentNameThroughOpenInference(t *testing.T) {
	got := run(t, closed, spanSpec{name: "agent_run [a]", attrs: attrs{"openinference.span.kind": "AGENT"}})
	assert.Equal(t, "invoke_agent a", got.Name())
}

func TestGoogleADKElidedMessage(t *testing.T) {
	got := runLog(t, closed, logSpec{scope: "gcp.vertex.agent", event: "gen_ai.choice", body: attrs{"content": "<elided>", "finish_reason": "STOP"}})
	assertAttrs(t, got.Attributes(), attrs{finishReasons: []any{"stop"}})
	assert.NotContains(t, got.Body().AsString(), "elided")
}

func TestGoogleADKLeavesOrdinarySpans(t *testing.T) {
	assertOrdinary(t, spanSpec{scope: "aws.lambda", name: "invocation", attrs: attrs{conversationID: "s"}})
}
