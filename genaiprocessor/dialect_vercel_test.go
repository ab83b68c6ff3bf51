package genaiprocessor

import (
	"testing"
)

func TestVercelAI(t *testing.T) {
	const id = "ai.operationId"
	runDialect(t, "vercel_ai", "ai", []dialectCase{
		{
			name: "ai.generateText.doGenerate", becomes: "chat m",
			keeps: attrs{
				id: "ai.generateText.doGenerate", "ai.model.provider": "openai.responses", "ai.model.id": "m",
				"ai.response.model": "m-1", "ai.response.id": "resp_1", "ai.response.finishReason": "tool-calls",
				"ai.usage.promptTokens": 90, "ai.usage.completionTokens": 9, "ai.telemetry.metadata.sessionId": "s",
				"ai.telemetry.metadata.userId": "u",
			},
			source: attrs{
				"ai.prompt.messages":    chatQuestion,
				"ai.prompt.tools":       []any{`{"type":"function","name":"find","description":"CANARY_DEF"}`},
				"ai.response.toolCalls": `[{"toolCallId":"c1","toolName":"find","input":` + toolArguments + `}]`,
			},
			hides:  "ai.response.providerMetadata ai.request.headers.x-note ai.telemetry.metadata.note ai.settings.runtimeContext.note",
			opened: attrs{inputMessages: wantQuestion, outputMessages: wantToolCall},
			want: attrs{
				providerName: "openai", "gen_ai.response.id": "resp_1", finishReasons: []any{"tool_call"}, inputTokens: 90,
				outputTokens: 9, conversationID: "s", "user.id": "u",
			},
		},
		{
			name: "ai.streamText.doStream", becomes: "chat", hides: "ai.response.reasoning ai.response.text",
			keeps: attrs{
				id: "ai.streamText.doStream", "ai.model.provider": "anthropic.messages", "ai.request.headers.user-agent": "ai/5.0.76",
				"ai.response.id": "aitxt-Zx81", "ai.response.msToFirstChunk": 250,
				"ai.usage.inputTokens": 90, "ai.usage.outputTokens": 9, "ai.usage.cachedInputTokens": 10, "ai.usage.reasoningTokens": 4,
			},
			want: attrs{inputTokens: 100, cacheRead: 10, reasoningCount: 4, firstChunk: 0.25, "gen_ai.response.id": nil},
		},
		{
			name: "ai.streamObject.doStream", becomes: "chat", hides: "ai.response.object",
			keeps: attrs{
				"ai.model.provider": "anthropic.messages", "ai.request.headers.user-agent": "ai/6.0.68", "ai.usage.inputTokens": 90,
				"ai.usage.cachedInputTokens": 10,
			}, want: attrs{inputTokens: 90},
		},
		{
			name: "ai.generateText", becomes: "invoke_agent f", keeps: attrs{id: "ai.generateText", "ai.telemetry.functionId": "f"},
			source: attrs{"ai.prompt": `{"system":"CANARY_SYS","prompt":"CANARY_Q"}`, "ai.result.text": "CANARY_A"}, opened: wantExchange,
		},
		{name: "ai.generateObject", becomes: "invoke_agent", hides: "ai.schema ai.schema.name ai.schema.description ai.result.object"},
		{
			name: "ai.toolCall", becomes: "execute_tool find", keeps: attrs{"ai.toolCall.name": "find", "ai.toolCall.id": "c1"},
			source: attrs{"ai.toolCall.args": toolArguments, "ai.toolCall.result": `"CANARY_A"`}, want: attrs{"gen_ai.tool.call.id": "c1"},
			opened: wantToolIO,
		},
		{
			name: "ai.embedMany.doEmbed", becomes: "embeddings e", keeps: attrs{"ai.model.id": "e", "ai.usage.tokens": 4},
			hides: "ai.values ai.embeddings", want: attrs{inputTokens: 4},
		},
		{
			name: "ai.embed", step: "wrapper", keeps: attrs{"ai.model.id": "e", "ai.usage.tokens": 4}, hides: "ai.value ai.embedding",
			want: attrs{inputTokens: nil},
		},
	})
	// Version 7 speaks the conventions, but names an agent span after its model.
	runDialect(t, "semconv", "gen_ai", []dialectCase{
		{name: "invoke_agent m", becomes: "invoke_agent", keeps: attrs{
			"gen_ai.operation.name": "invoke_agent", "gen_ai.request.model": "m",
			inputTokens: 9,
		}, want: attrs{"gen_ai.agent.name": nil}},
		{
			name: "chat m", becomes: "chat m", source: chat(attrs{inputMessages: string(wantQuestion), outputMessages: string(wantAnswer)}),
			opened: wantExchange,
		},
	})
}
