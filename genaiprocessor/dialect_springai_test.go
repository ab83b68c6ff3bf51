package genaiprocessor

import "testing"

func TestSpringAI(t *testing.T) {
	const kind, operation, system = "spring.ai.kind", "gen_ai.operation.name", "gen_ai.system"
	served := func(provider string) attrs {
		return chat(attrs{
			system: provider, inputTokens: "90", outputTokens: "9", cacheRead: "50", "gen_ai.usage.total_tokens": "99",
			finishReasons: `["STOP"]`, "gen_ai.response.model": "none", "gen_ai.request.temperature": "0.5",
		})
	}
	runDialect(t, "spring_ai", "org.springframework.boot", []dialectCase{
		{name: "chat m", becomes: "chat m", source: served("mistral_ai"), want: attrs{
			providerName: "mistral", inputTokens: 90, outputTokens: 9, cacheRead: 50, finishReasons: []any{"stop"},
			"gen_ai.response.model": nil, "gen_ai.request.temperature": 0.5,
		}},
		{name: "chat m", becomes: "chat m", source: served("anthropic"), want: attrs{inputTokens: 140}},
		{name: "chat m", becomes: "chat m", source: served("bedrock_converse"), want: attrs{providerName: "aws.bedrock", inputTokens: 140}},
		{name: "embedding none", becomes: "embeddings", source: attrs{operation: "embedding", "gen_ai.request.model": "none", system: "vertex_ai"}, want: attrs{providerName: "gcp.vertex_ai"}},
		{name: "image m", becomes: "image_generation m", source: chat(attrs{operation: "image", system: "google_genai"}), want: attrs{providerName: "gcp.gen_ai"}},
		{
			name: "spring_ai chat_client", becomes: "invoke_agent", source: attrs{operation: "framework", system: "spring_ai"}, hides: "spring.ai.chat.client.user.text",
			keeps: attrs{kind: "chat_client", "spring.ai.chat.client.conversation.id": "s", "spring.ai.chat.client.advisors": `["call"]`},
			want:  attrs{conversationID: "s", providerName: nil},
		},
		{name: "message_chat_memory", keeps: attrs{kind: "advisor", operation: "framework", "spring.ai.advisor.name": "memory"}},
		{
			name: "tool_call find", becomes: "execute_tool find", scope: "lost", hides: "spring.ai.tool.definition.description spring.ai.tool.definition.schema",
			keeps:  attrs{kind: "tool_call", "spring.ai.tool.definition.name": "find", "spring.ai.tool.call.id": "c1"},
			source: attrs{operation: "framework", "spring.ai.tool.call.arguments": toolArguments, "spring.ai.tool.call.result": `"CANARY_A"`},
			want:   attrs{"gen_ai.tool.call.id": "c1"}, opened: wantToolIO,
		},
		{
			name: "pg_vector query", becomes: "retrieval", hides: "db.vector.query.filter",
			keeps:  attrs{kind: "vector_store", "db.operation.name": "query", "db.collection.name": "docs", "db.vector.query.top_k": "4"},
			source: attrs{"db.vector.query.content": "CANARY_Q", "db.vector.query.response.documents": `["CANARY_DOC"]`},
			want:   attrs{"gen_ai.data_source.id": "docs", "gen_ai.retrieval.top_k": 4}, opened: attrs{"gen_ai.retrieval.query.text": "CANARY_Q"},
		},
		{name: "pg_vector add", keeps: attrs{kind: "vector_store", "db.operation.name": "add"}},
	})
}

func TestSpringAIPromptLogs(t *testing.T) {
	for line, class := range map[string]string{
		"Chat Model Prompt Content:": "system", "Chat Client Prompt Content:": "input", "Image Model Prompt Content:": "input",
		"Chat Model Completion:": "output", "Chat Client Completion:": "output", "Vector Store Query Response:": "documents", "request:": "other",
	} {
		t.Run(line, func(t *testing.T) {
			assertLogGated(t, class, logSpec{scope: "org.springframework.ai.chat.observation.SomeHandler", body: line + "\n[\"CANARY\"]"})
		})
	}
}

func TestSpringAILeavesOrdinarySpans(t *testing.T) {
	assertOrdinary(t, spanSpec{scope: "org.springframework.boot", name: "http get /a", attrs: attrs{"db.operation.name": "query", "note": "a b"}})
}
