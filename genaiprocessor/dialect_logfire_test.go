package genaiprocessor

import "testing"

func TestLogfire(t *testing.T) {
	const (
		spanType = "logfire.span_type"
		request  = `{"model":"m","temperature":0.5,"messages":` + chatQuestion + `}`
		stream   = `{"model":"m","stream":true,"messages":` + chatQuestion + `}`
		answer   = `{"message":{"role":"assistant","content":"CANARY_A"},"usage":`
	)
	runDialect(t, "logfire", "logfire.openai", []dialectCase{
		{
			name: "Chat Completion with {request_data[model]!r}", becomes: "chat m", keeps: attrs{spanType: "span"}, hides: "logfire.msg",
			source: attrs{"request_data": request, "response_data": answer + `{"prompt_tokens":90,"completion_tokens":9}}`},
			want:   attrs{inputTokens: 90, outputTokens: 9, "gen_ai.request.temperature": 0.5}, opened: wantExchange,
		},
		{
			name: "Message with {request_data[model]!r}", becomes: "chat m", scope: "logfire.anthropic",
			source: attrs{"request_data": request, "response_data": answer + `{"input_tokens":40,"output_tokens":9,"cache_read_input_tokens":30}}`, inputTokens: 40},
			want:   attrs{inputTokens: 70, cacheRead: 30},
		},
		{name: "Chat Completion with {request_data[model]!r}", step: "wrapper", source: attrs{spanType: "span", "request_data": stream}},
		{
			name: "streaming response from {request_data[model]!r}", becomes: "chat m", want: attrs{inputTokens: 90},
			source: attrs{spanType: "log", "request_data": stream, "response_data": answer + `{"prompt_tokens":90}}`},
		},
		{name: "chat m", step: "wrapper", source: chat(attrs{spanType: "pending_span"})},
		{name: "Responses API with x", becomes: "chat", hides: "events raw_input response"},
		{name: "Completion with x", becomes: "text_completion"},
		{name: "Embedding Creation with x", becomes: "embeddings", hides: "request_data"},
		{name: "Image Generation with x", becomes: "image_generation", hides: "response_data"},
		{name: "Agent run: {name!r}", becomes: "invoke_agent a", scope: "logfire.openai_agents", keeps: attrs{"name": "a"}},
		{
			name: "Function: {name}", becomes: "execute_tool find", scope: "logfire.openai_agents", keeps: attrs{"name": "find"},
			source: attrs{"input": toolArguments, "output": "CANARY_A"}, opened: wantToolIO,
		},
		{
			name: "MCP request: tools/call find", becomes: "execute_tool find", scope: "logfire.mcp", fails: "tool_error",
			source: attrs{"rpc.method": "tools/call", "request": `{"params":{"name":"find","arguments":` + toolArguments + `}}`, "response": `{"isError":true}`},
		},
		{name: "MCP request: tools/list", scope: "logfire.mcp", hides: "request response"},
	})
}
