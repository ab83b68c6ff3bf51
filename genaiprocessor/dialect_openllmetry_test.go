package genaiprocessor

import (
	"testing"
	"time"
)

func TestOpenLLMetry(t *testing.T) {
	const kind, entity, operation = "traceloop.span.kind", "traceloop.entity.name", "gen_ai.operation.name"
	runDialect(t, "openllmetry", "opentelemetry.instrumentation.x", []dialectCase{
		{
			name: "openai.chat", becomes: "chat m", span: spanSpec{events: []eventSpec{{
				name:  "llm.content.completion.chunk",
				after: time.Second, attrs: attrs{"text": "CANARY_PIECE"},
			}}},
			keeps: attrs{
				"llm.request.type": "chat", "gen_ai.request.model": "m", "llm.usage.total_tokens": 99, "llm.usage.reasoning_tokens": 4,
				"llm.user": "u", "traceloop.association.properties.session_id": "s",
			},
			source: attrs{
				"gen_ai.system": "OpenAI", "gen_ai.usage.prompt_tokens": 90, "gen_ai.usage.completion_tokens": 9,
				"gen_ai.usage.cache_read_input_tokens": 50, "gen_ai.usage.cache_creation_input_tokens": 10,
				"gen_ai.prompt.0.role": "user", "gen_ai.prompt.0.content": "CANARY_Q", "gen_ai.completion.0.role": "assistant",
				"gen_ai.completion.0.content": "CANARY_A", "gen_ai.completion.0.finish_reason": "length", "llm.request.functions.0.name": "find",
			},
			hides: "llm.request.functions.0.description llm.headers traceloop.prompt.template traceloop.prompt.template_variables.v traceloop.association.properties.note", opened: wantExchange,
			want: attrs{
				providerName: "openai", inputTokens: 90, outputTokens: 9, cacheRead: 50, cacheWrite: 10, reasoningCount: 4,
				finishReasons: []any{"length"}, "user.id": "u", conversationID: "s", firstChunk: 1.0,
			},
		},
		{name: "completion", becomes: "text_completion", keeps: attrs{
			"llm.request.type":         "completion",
			"llm.response.stop_reason": "max_tokens",
		}, want: attrs{finishReasons: []any{"length"}}},
		{name: "embedding", becomes: "embeddings", keeps: attrs{"llm.request.type": "embedding"}, hides: "gen_ai.prompt.0.content"},
		{name: "cohere.rerank", becomes: "rerank", keeps: attrs{"llm.request.type": "rerank"}},
		{
			name: "w.workflow", becomes: "invoke_workflow w", keeps: attrs{kind: "workflow", entity: "w", "traceloop.workflow.name": "w"},
			hides: "traceloop.entity.input traceloop.entity.output",
		},
		{name: "a.agent", becomes: "invoke_agent a", keeps: attrs{kind: "agent", entity: "a"}},
		{
			name: "find.tool", becomes: "execute_tool find", keeps: attrs{kind: "tool", entity: "find"},
			hides:  "mcp.request.argument mcp.response.value",
			source: attrs{"traceloop.entity.input": toolArguments, "traceloop.entity.output": `"CANARY_A"`}, opened: wantToolIO,
		},
		{name: "execute_task t", keeps: attrs{kind: "task", entity: "t", operation: "execute_task"}, hides: "gen_ai.task.input gen_ai.task.output"},
		{
			name: "openai.response", becomes: "chat m", keeps: chat(attrs{
				"gen_ai.is_streaming": true, "gen_ai.user": "u", outputTokens: 9,
				"gen_ai.usage.total_tokens": 9, "gen_ai.usage.reasoning_tokens": 4,
			}),
			hides: "gen_ai.headers gen_ai.request.structured_output_schema", want: attrs{
				"gen_ai.request.stream": true, "user.id": "u",
				reasoningCount: 4,
			},
		},
		{name: "llm", becomes: "chat", source: attrs{operation: "llm_request", "gen_ai.is_streaming": false}},
		{name: "retriever.task", becomes: "retrieval", source: attrs{operation: "vector_db_retrieve", kind: "task"}},
		{name: "chroma.query", hides: "db.chroma.query.where db.chroma.query.where_document", span: spanSpec{events: []eventSpec{
			{name: "db.query.result", attrs: attrs{"db.query.result.document": "CANARY_DOC"}},
			{
				name:  "db.query.embeddings",
				attrs: attrs{"vector": "CANARY_V"},
			},
			{name: "db.search.result", attrs: attrs{"entity": "CANARY_HIT"}},
			{name: "db.search.embeddings", attrs: attrs{"vector": "CANARY_W"}},
		}}},
		{
			name: "chat", scope: "@traceloop/instrumentation-langchain", becomes: "chat", opened: attrs{inputMessages: wantToolCall},
			source: attrs{inputMessages: `[{"role":"assistant","parts":[{"type":"text","content":` +
				`"[{\"type\":\"tool_use\",\"id\":\"c1\",\"name\":\"find\",\"input\":{\"q\":\"CANARY_ARG\"}}]"}]}]`},
		},
		{
			name: "execute_tool DynamicStructuredTool", scope: "@traceloop/instrumentation-langchain", becomes: "execute_tool find",
			keeps:  attrs{"gen_ai.operation.name": "execute_tool", "traceloop.entity.name": "DynamicStructuredTool"},
			source: attrs{"traceloop.entity.output": `{"lc":1,"kwargs":{"content":"CANARY_A","name":"find","tool_call_id":"c1"}}`},
			want:   attrs{"gen_ai.tool.name": "find", "gen_ai.tool.call.id": "c1"},
		},
	})
}
