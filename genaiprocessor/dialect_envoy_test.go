package genaiprocessor

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

const envoyScope = "envoyproxy/ai-gateway"

func TestEnvoyAIGateway(t *testing.T) {
	const kind = "openinference.span.kind"
	counted := attrs{kind: "LLM", "llm.model_name": "m", "llm.token_count.prompt": 90}
	runDialect(t, "envoy_ai_gateway", envoyScope, []dialectCase{
		{
			name: "Message", becomes: "chat m", span: spanSpec{events: []eventSpec{{name: "First Token Stream Event", after: time.Second}}},
			keeps: attrs{
				kind: "LLM", "llm.model_name": "m", "llm.system": "anthropic", "session.id": "s",
				"llm.token_count.prompt": 90, "llm.token_count.prompt_details.cache_read": 50,
			},
			hides: "input.value output.value", want: attrs{inputTokens: 90, cacheRead: 50, conversationID: "s", firstChunk: 1.0},
		},
		{name: "ChatCompletion", becomes: "chat", keeps: attrs{kind: "LLM"}, fails: "upstream", source: attrs{"error.type": "upstream"}, span: spanSpec{message: "CANARY_MSG", events: raised("upstream")}},
		{name: "Completion", becomes: "text_completion", keeps: attrs{kind: "LLM"}},
		{name: "CreateEmbeddings", becomes: "embeddings", keeps: attrs{kind: "EMBEDDING"}},
		{name: "Rerank", becomes: "rerank", keeps: attrs{kind: "RERANKER"}},
		{name: "CountTokens", keeps: counted, want: attrs{inputTokens: nil}},
		{name: "Tokenize", keeps: counted, want: attrs{inputTokens: nil}},
		{name: "ResponsesInputTokens", keeps: counted, want: attrs{inputTokens: nil}},
		{name: "tokenize m", keeps: attrs{"gen_ai.operation.name": "tokenize", "gen_ai.request.model": "m", inputTokens: 90}},
		{name: "CallTool", becomes: "execute_tool find", keeps: attrs{"mcp.tool.name": "find"}},
		{name: "Complete", hides: "mcp.complete.argument.value mcp.notifications.progress.message mcp.resource.uri"},
		{name: "chat m", becomes: "chat m", source: chat(attrs{providerName: "azure.openai"}), want: attrs{providerName: "azure.ai.openai"}},
		{name: "chat m", becomes: "chat m", source: chat(attrs{providerName: "aws.anthropic"}), want: attrs{providerName: "aws.bedrock"}},
		{name: "chat m", becomes: "chat m", source: chat(attrs{providerName: "gcp.anthropic"}), want: attrs{providerName: "gcp.vertex_ai"}},
	})
}

func TestEnvoyAIGatewayContentWithoutScope(t *testing.T) {
	for _, key := range []string{"mcp.complete.argument.value", "mcp.notifications.progress.message", "mcp.resource.uri"} {
		assert.NotContains(t, spanWire(t, run(t, closed, spanSpec{attrs: attrs{key: canary}})), canary)
	}
}

func TestEnvoyAIGatewayRepeatsItsClient(t *testing.T) {
	throughPipeline(t, []spanSpec{
		{scope: envoyScope, name: "chat m", parent: 2, attrs: chat(attrs{inputTokens: 90, cacheRead: 50, "gen_ai.response.id": "msg_1"})},
		{name: "claude_code.llm_request", attrs: attrs{"input_tokens": 40, "cache_read_tokens": 50, "request_id": "req_1", "gen_ai.response.id": "req_1"}},
	}, func(t *testing.T, got piped) {
		assert.Equal(t, observed{1, 90}, got.tokens("input"))
		assert.EqualValues(t, 90, got.billed().Input())
	})
}
