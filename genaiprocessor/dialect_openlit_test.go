package genaiprocessor

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestOpenLIT(t *testing.T) {
	const operation, firstToken, stream = "gen_ai.operation.name", "gen_ai.server.time_to_first_token", "gen_ai.request.is_stream"
	content := "db.query.text db.statement db.where_document mcp.result mcp.sampling.messages"
	for key := range strings.FieldsSeq(`content.revised_prompt content.reasoning tool.input tool.output tool.args tool.result tool.parameters
		tool.input_kwargs tool.error response.tool_calls workflow.input workflow.output execution.input execution.output agent.goal
		agent.context agent.task agent.instructions agent.expected_output agent.actual_output agent.tool_results agent.final_result
		agent.step_messages agent.action.tool_input agent.finish.output retrieval.query message.content memory.input memory.search.query
		crawl.search.query framework.query.text framework.pipeline.input_data framework.error.message not.in.any.list`) {
		content += " gen_ai." + key
	}
	runDialect(t, "openlit", "openlit.instrumentation.openai", []dialectCase{
		{
			name: "openai.chat.completions", scope: "lost", becomes: "chat m",
			span: spanSpec{events: []eventSpec{
				{name: "gen_ai.content.prompt", attrs: attrs{"gen_ai.prompt": "CANARY_Q"}},
				{name: "gen_ai.content.completion", attrs: attrs{"gen_ai.completion": "CANARY_A"}},
			}},
			keeps: chat(attrs{
				"gen_ai.application_name": "my app", "gen_ai.environment": "prod", "gen_ai.usage.cost": 0.5, "gen_ai.usage.total_tokens": 99,
				inputTokens: 90, outputTokens: 9, "gen_ai.usage.prompt_tokens_details.cached_tokens": 50,
				"gen_ai.usage.completion_tokens_details.reasoning_tokens": 4, "gen_ai.request.user": "u", "gen_ai.session.id": "s",
				stream: false, firstToken: 2.0,
			}),
			source: attrs{"gen_ai.request.max_tokens": -1, "gen_ai.request.seed": "", "gen_ai.response.id": ""}, opened: wantExchange,
			want: attrs{
				cacheRead: 50, reasoningCount: 4, "user.id": "u", conversationID: "s",
				firstChunk: nil, "gen_ai.request.max_tokens": nil, "gen_ai.response.id": nil,
			},
		},
		{
			name: "streamed", becomes: "chat m", want: attrs{firstChunk: 0.5, reasoningCount: 4, "user.id": "u"},
			keeps: chat(attrs{stream: true, firstToken: 0.5, "gen_ai.usage.reasoning_tokens": 4, "gen_ai.user.id": "u"}),
		},
		{
			name: "asks for tools", becomes: "chat m", source: chat(attrs{"gen_ai.tool.name": "find, book", "gen_ai.tool.call.id": "c1, c2"}),
			want: attrs{"agentic.response.tool_call.names": []any{"find", "book"}, "agentic.response.tool_call.ids": []any{"c1", "c2"}},
		},
		{name: "cache left out", becomes: "chat m", source: chat(attrs{"gen_ai.system": "anthropic", inputTokens: 9, cacheRead: 800}), want: attrs{inputTokens: 809}},
		{name: "cache included", becomes: "chat m", source: chat(attrs{"gen_ai.system": "anthropic", inputTokens: 809, cacheRead: 800}), want: attrs{inputTokens: 809}},
		{name: "task", span: spanSpec{kind: ptrace.SpanKindClient}, keeps: attrs{operation: "execute_task", "gen_ai.request.model": "m", inputTokens: 9}, hides: content},
		{name: "memory", keeps: attrs{operation: "memory_search"}},
		{name: "browser", keeps: attrs{operation: "browser_click"}},
		{name: "insert", keeps: attrs{operation: "vectordb", "db.operation": "add"}},
		{name: "query", becomes: "retrieval", source: attrs{operation: "vectordb", "db.operation.name": "QUERY"}, hides: "db.query.text"},
		{
			name: "mcp", becomes: "execute_tool find", opened: wantToolIO,
			source: attrs{operation: "mcp_tool_call", "mcp.tool.name": "find", "mcp.tool.arguments": toolArguments, "mcp.tool.result": "CANARY_A"},
		},
		{
			name: "guard", step: "guardrail", keeps: under("guard.", "name phase verdict", attrs{"guard.action": "deny"}), hides: "guard.explanation",
			want: attrs{"agentic.guardrail.name": "v-1", "agentic.guardrail.stage": "v-1", "agentic.guardrail.decision": "block"},
		},
	})
}

func TestOpenLITMedia(t *testing.T) {
	for _, c := range [][3]string{{"image", "m", "image_generation"}, {"audio", "tts-1", "speech"}, {"audio", "whisper-1", "transcription"}} {
		got := run(t, closed, spanSpec{scope: "openlit.otel.tracing", attrs: attrs{"gen_ai.operation.name": c[0], "gen_ai.request.model": c[1]}})
		assert.Equal(t, c[2]+" "+c[1], got.Name())
	}
}
