package genaiprocessor

import (
	"testing"
	"time"
)

func TestOpenInference(t *testing.T) {
	const kind = "openinference.span.kind"
	runDialect(t, "openinference", "openinference.instrumentation.x", []dialectCase{
		{
			name: "ChatAnthropic", becomes: "chat", keeps: attrs{"openinference.span.kind": "LLM"},
			source: attrs{"metadata": `{"thread_id":"s","user_id":"u","note":"CANARY_NOTE"}`}, want: attrs{conversationID: "s", "user.id": "u"},
		},
		{
			name: "ChatCompletion", becomes: "chat m", span: spanSpec{events: []eventSpec{{name: "First Token Stream Event", after: time.Second}}},
			keeps: attrs{
				kind: "LLM", "llm.provider": "azure", "llm.system": "openai", "llm.model_name": "m-1", "llm.finish_reason": "stop",
				"session.id": "s", "user.id": "u", "llm.cost.total": 0.1,
				"llm.token_count.prompt": 90, "llm.token_count.completion": 9, "llm.token_count.total": 99,
				"llm.token_count.prompt_details.cache_read": 50, "llm.token_count.prompt_details.cache_write": 10,
				"llm.token_count.prompt_details.audio": 3, "llm.token_count.completion_details.reasoning": 4,
				"llm.token_count.completion_details.audio": 2,
			},
			source: attrs{
				"llm.invocation_parameters":         `{"model":"m","temperature":0.5,"system":"CANARY_SYS"}`,
				"llm.tools.0.tool.json_schema":      `{"name":"find","description":"CANARY_DEF"}`,
				"llm.input_messages.0.message.role": "user", "llm.input_messages.0.message.content": "CANARY_Q",
				"llm.output_messages.0.message.role": "assistant", "llm.output_messages.0.message.content": "CANARY_A",
			},
			hides: "input.value output.value llm.prompt_template.template llm.prompt_template.variables metadata annotations.0.explanation evaluations.0.explanation", opened: wantExchange,
			want: attrs{
				providerName: "azure.ai.openai", "gen_ai.response.model": "m-1", "gen_ai.request.temperature": 0.5, inputTokens: 90,
				outputTokens: 9, cacheRead: 50, cacheWrite: 10, reasoningCount: 4,
				"gen_ai.usage.audio.input_tokens": 3, "gen_ai.usage.audio.output_tokens": 2, conversationID: "s", firstChunk: 1.0,
			},
		},
		{
			name: "Completion", becomes: "text_completion a", keeps: attrs{kind: "LLM", "llm.request.model_name": "a", "llm.response.model_name": "b"},
			source: attrs{"llm.prompts.0.prompt.text": "CANARY_Q", "llm.choices.0.completion.text": "CANARY_A"},
			want:   attrs{"gen_ai.response.model": "b"}, opened: wantExchange,
		},
		{name: "function call", becomes: "chat", source: attrs{
			kind:                "LLM",
			"llm.function_call": `{"id":"c1","name":"find","arguments":` + toolArguments + `}`,
		}, opened: attrs{outputMessages: wantToolCall}},
		{
			name: "Embed", becomes: "embeddings e", keeps: attrs{kind: "EMBEDDING", "embedding.model_name": "e"},
			hides: "embedding.invocation_parameters embedding.embeddings.0.embedding.text",
		},
		{
			name: "run", becomes: "execute_tool find", keeps: attrs{kind: "TOOL", "tool.name": "find", "tool.id": "c1"},
			hides:  "tool.description tool.parameters",
			source: attrs{"input.value": toolArguments, "output.value": "CANARY_A"}, want: attrs{"gen_ai.tool.call.id": "c1"}, opened: wantToolIO,
		},
		{name: "Planner", becomes: "invoke_agent Planner", keeps: under("graph.node.", "id name parent_id", attrs{
			kind:                     "AGENT",
			"llm.token_count.prompt": 9,
		}), want: attrs{"agentic.usage.own": nil}},
		{
			name: "query", scope: "openinference.instrumentation.claude_agent_sdk", becomes: "invoke_agent a",
			keeps: attrs{kind: "AGENT", "agent.name": "a", "llm.token_count.prompt": 90, "llm.token_count.prompt_details.cache_read": 10},
			want:  attrs{"agentic.usage.own": true, inputTokens: 100},
		},
		{
			name: "Retriever", becomes: "retrieval", keeps: attrs{kind: "RETRIEVER"}, source: attrs{
				"input.value":                       "CANARY_Q",
				"retrieval.documents.0.document.id": "d", "retrieval.documents.0.document.content": "CANARY_DOC",
			},
			opened: attrs{"gen_ai.retrieval.query.text": "CANARY_Q", "gen_ai.retrieval.documents": jsonText(`[{"id":"d","content":"CANARY_DOC"}]`)},
		},
		{
			name: "Rerank", becomes: "rerank r", keeps: attrs{kind: "RERANKER", "reranker.model_name": "r"},
			hides: "reranker.query reranker.input_documents.0.document.content reranker.output_documents.0.document.content",
		},
		{name: "Crew.kickoff", becomes: "invoke_workflow Crew.kickoff", keeps: attrs{kind: "CHAIN"}, hides: "crew_agents crew_tasks crew_inputs"},
		{
			name: "inner chain", span: spanSpec{parent: 9}, keeps: attrs{kind: "CHAIN", "llm.token_count.prompt": 9}, hides: "input.value",
			want: attrs{inputTokens: nil},
		},
		{name: "guard", step: "guardrail", keeps: attrs{kind: "GUARDRAIL"}},
		{name: "judge", step: "evaluation", keeps: attrs{kind: "EVALUATOR"}},
		{name: "template", keeps: attrs{kind: "PROMPT"}},
		{name: "other", keeps: attrs{kind: "UNKNOWN"}},
	})
}
