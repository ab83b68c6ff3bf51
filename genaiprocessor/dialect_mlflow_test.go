package genaiprocessor

import (
	"testing"
	"time"
)

func TestMLflow(t *testing.T) {
	const kind, usage, inputs, outputs = "mlflow.spanType", "mlflow.chat.tokenUsage", "mlflow.spanInputs", "mlflow.spanOutputs"
	claude := func(input, response string) attrs {
		return attrs{
			kind: `"CHAT_MODEL"`, "mlflow.message.format": `"anthropic"`, outputs: response,
			usage: `{"input_tokens":` + input + `,"output_tokens":9,"cache_read_input_tokens":50,"cache_creation_input_tokens":10}`,
		}
	}
	const response = `{"role":"assistant","content":[{"type":"text","text":"CANARY_A"}],` +
		`"usage":{"input_tokens":90,"output_tokens":9,"cache_read_input_tokens":50,"cache_creation_input_tokens":10}}`
	runDialect(t, "mlflow", "mlflow.tracing.provider", []dialectCase{
		{
			name: "Completions", becomes: "chat m",
			span: spanSpec{events: []eventSpec{{name: "mlflow.chunk.item.0", after: time.Second, attrs: attrs{"mlflow.chunk.value": `"CANARY_CHUNK"`}}}},
			keeps: attrs{
				kind: `"CHAT_MODEL"`, "mlflow.traceRequestId": `"tr-1"`, "mlflow.llm.model": `"m"`, "mlflow.llm.provider": `"openai"`,
				"mlflow.llm.cost": `{"total_cost": 0.5}`, "mlflow.message.format": `"openai"`, "mlflow.trace.session": `"s"`, "mlflow.trace.user": `"u"`,
				usage: `{"input_tokens": 90, "output_tokens": 9, "total_tokens": 99, "cache_read_input_tokens": 50}`,
			},
			source: attrs{
				inputs:              `{"temperature":0.5,"messages":` + chatQuestion + `}`,
				outputs:             `{"choices":[{"finish_reason":"stop","message":{"role":"assistant","content":"CANARY_A"}}]}`,
				"mlflow.chat.tools": `[{"type":"function","function":{"name":"find","description":"CANARY_DEF"}}]`,
			},
			hides: "mlflow.chat.messages mlflow.trace.intermediate_outputs", opened: wantExchange,
			want: attrs{
				providerName: "openai", inputTokens: 90, outputTokens: 9, cacheRead: 50, conversationID: "s", "user.id": "u",
				"gen_ai.request.temperature": 0.5, firstChunk: 1.0, finishReasons: []any{"stop"},
			},
		},
		{name: "cache left out", becomes: "chat", source: claude("90", response), want: attrs{inputTokens: 150, cacheWrite: 10}},
		{name: "cache without response", becomes: "chat", source: claude("90", "null"), want: attrs{inputTokens: 150}},
		{name: "cache included", becomes: "chat", source: claude("150", response), want: attrs{inputTokens: 150}},
		{name: "llm", becomes: "chat", keeps: attrs{kind: `"LLM"`}},
		{name: "embed", becomes: "embeddings e", source: attrs{kind: `"EMBEDDING"`, inputs: `{"model":"e","input":"CANARY_Q"}`}},
		{name: "find", becomes: "execute_tool find", source: attrs{kind: `"TOOL"`, inputs: toolArguments, outputs: `"CANARY_A"`}, opened: wantToolIO},
		{name: "lookup", becomes: "execute_tool lookup", source: attrs{kind: `"TOOL"`, inputs: `{"model":"CANARY_ARG"}`}},
		{name: "planner", becomes: "invoke_agent planner", keeps: attrs{kind: `"AGENT"`}},
		{name: "flow", becomes: "invoke_workflow flow", span: spanSpec{parent: 9}, keeps: attrs{kind: `"WORKFLOW"`}},
		{name: "root", becomes: "invoke_workflow root", keeps: attrs{kind: `"CHAIN"`}},
		{name: "inner", span: spanSpec{parent: 9}, keeps: attrs{kind: `"CHAIN"`, usage: `{"input_tokens":9}`}, want: attrs{inputTokens: nil}},
		{name: "search", becomes: "retrieval", keeps: attrs{kind: `"RETRIEVER"`}, hides: inputs + " " + outputs},
		{name: "order", becomes: "rerank", keeps: attrs{kind: `"RERANKER"`}},
		{name: "guard", step: "guardrail", keeps: attrs{kind: `"GUARDRAIL"`}},
		{name: "judge", step: "evaluation", keeps: attrs{kind: `"EVALUATOR"`}},
		{name: "parse", keeps: attrs{kind: `"PARSER"`}},
		{name: "recall", keeps: attrs{kind: `"MEMORY"`}},
		{name: "task", keeps: attrs{kind: `"TASK"`}},
		{name: "other", keeps: attrs{kind: `"UNKNOWN"`}},
		{name: "only content", scope: "lost", hides: inputs},
	})
}

func TestAnMLflowFunctionsUserArgumentIsContent(t *testing.T) {
	call := func(inputs string) spanSpec {
		return spanSpec{attrs: attrs{"mlflow.spanType": `"LLM"`, "mlflow.spanInputs": inputs}}
	}
	assertAttrs(t, run(t, closed, call(`{"system":"Be brief.","user":"CANARY_Q"}`)).Attributes(), attrs{"user.id": nil})
	assertAttrs(t, run(t, closed, call(`{"messages":[],"user":"u1"}`)).Attributes(), attrs{"user.id": "u1"})
}
