package genaiprocessor

import (
	"testing"
)

func TestLangSmith(t *testing.T) {
	const kind, operation = "langsmith.span.kind", "gen_ai.operation.name"
	runDialect(t, "langsmith", "langsmith", []dialectCase{
		{
			name: "ChatBedrock", becomes: "chat m",
			keeps: attrs{
				kind: "llm", "langsmith.metadata.ls_provider": "amazon_bedrock", "langsmith.metadata.ls_model_name": "m",
				"langsmith.metadata.thread_id": "t", "langsmith.trace.session_name": "my project", "langsmith.trace.session_id": "p",
				inputTokens: 90, outputTokens: 9,
			},
			source: attrs{
				operation: "chat", "gen_ai.system": "anthropic", "gen_ai.response.id": "run-1", finishReasons: "stop, length",
				"gen_ai.usage.input_token_details":  `{'cache_read': 50, 'cache_creation': 10, 'audio': 3}`,
				"gen_ai.usage.output_token_details": `{'reasoning': 4}`,
				"gen_ai.prompt":                     []byte(`{"messages":` + chatQuestion + `}`),
				"gen_ai.completion":                 []byte(`{"role":"assistant","content":"CANARY_A"}`),
			},
			hides: "langsmith.metadata.note langsmith.request.headers gen_ai.request.extra_body gen_ai.request.extra_query",
			want: attrs{
				providerName: "aws.bedrock", conversationID: "t", cacheRead: 50, cacheWrite: 10, reasoningCount: 4,
				"gen_ai.usage.audio.input_tokens": 3, "gen_ai.response.id": nil, finishReasons: []any{"stop", "length"},
			},
			opened: wantExchange,
		},
		{
			name: "run", becomes: "execute_tool find", hides: "gen_ai.serialized.doc gen_ai.serialized.signature",
			keeps:  attrs{kind: "tool", "langsmith.trace.name": "find", "langsmith.trace.session_id": "p"},
			source: attrs{operation: "execute_tool", "gen_ai.system": "langchain", "gen_ai.prompt": toolArguments, "gen_ai.completion": "CANARY_A"},
			want:   attrs{providerName: nil, conversationID: nil}, opened: wantToolIO,
		},
		{name: "Retriever", becomes: "retrieval", source: attrs{kind: "retriever", operation: "embeddings"}, hides: "gen_ai.prompt gen_ai.completion"},
		{name: "Embed", becomes: "embeddings", source: attrs{kind: "embedding", operation: "embeddings"}},
		{name: "Template", source: attrs{kind: "prompt", operation: "chat"}, hides: "gen_ai.prompt", want: attrs{operation: nil}},
		{name: "Parser", source: attrs{kind: "parser", operation: "parser"}},
		{name: "Sequence", span: spanSpec{parent: 9}, source: attrs{kind: "chain", operation: "chain", "gen_ai.request.model": "m", inputTokens: 9}},
		{
			name: "Graph", scope: "lost", becomes: "invoke_workflow Graph", want: attrs{conversationID: "s"},
			source: attrs{kind: "chain", operation: "chain", "langsmith.metadata.session_id": "s"},
		},
	})
}
