package genaiprocessor

import "testing"

func TestDify(t *testing.T) {
	const kind = "gen_ai.span.kind"
	runDialect(t, "dify", "workflow", []dialectCase{
		{
			name: "LLM", becomes: "chat m", keeps: attrs{kind: "LLM", "gen_ai.request.model": "m"}, hides: "input.value",
			source: attrs{providerName: "langgenius/azure_openai/azure_openai"}, want: attrs{providerName: "azure.ai.openai"},
		},
		{
			name: "Knowledge", becomes: "retrieval", source: attrs{kind: "RETRIEVER", "retrieval.query": "CANARY_Q", "retrieval.document": `[{"document":{"content":"CANARY_A"}}]`},
			opened: attrs{"gen_ai.retrieval.query.text": "CANARY_Q", "gen_ai.retrieval.documents": jsonText(`[{"content":"CANARY_A"}]`)},
		},
		{name: "Search", becomes: "execute_tool find", keeps: attrs{kind: "TOOL", "gen_ai.tool.name": "find"}},
		{name: "Other", becomes: "chat m", keeps: attrs{kind: "GENERATION", "gen_ai.request.model": "m", inputTokens: 9}},
		{name: "Start", keeps: attrs{kind: "TASK"}, hides: "output.value"},
	})
}
