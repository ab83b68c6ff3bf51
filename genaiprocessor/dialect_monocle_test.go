package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMonocle(t *testing.T) {
	const kind = "span.type"
	exchange := func(input, response any, usage attrs) spanSpec {
		return spanSpec{events: []eventSpec{
			{name: "data.input", attrs: attrs{"input": input, "request_body": "CANARY_BODY in prose"}},
			{name: "data.output", attrs: attrs{"response": response}},
			{name: "metadata", attrs: usage},
		}}
	}
	model := attrs{kind: "inference", "entity.1.type": "inference.anthropic", "entity.2.name": "m"}
	usage := attrs{"prompt_tokens": 90, "completion_tokens": 9, "total_tokens": 99, "cache_read_input_tokens": 50}
	runDialect(t, "monocle", "monocle_apptrace", []dialectCase{
		{
			name: "anthropic.resources.Messages", becomes: "chat m", keeps: model,
			span: exchange([]any{`{"system": "CANARY_SYS"}`, `{"user": "CANARY_Q"}`}, `{"assistant": "CANARY_A"}`, usage),
			want: attrs{providerName: "anthropic", inputTokens: 140, outputTokens: 9},
			opened: attrs{outputMessages: wantAnswer, inputMessages: jsonText(
				`[{"role":"system","parts":[{"type":"text","content":"CANARY_SYS"}]},{"role":"user","parts":[{"type":"text","content":"CANARY_Q"}]}]`)},
		},
		{name: "langchain.BaseChatModel", becomes: "chat m", keeps: model, span: exchange("CANARY_Q", "CANARY_A", usage), want: attrs{inputTokens: 90}, opened: wantExchange},
		{name: "openai.Completions.create", step: "wrapper", keeps: attrs{kind: "inference.modelapi"}},
		{
			name: "Tool.run", becomes: "execute_tool find", keeps: attrs{kind: "agentic.tool.invocation", "entity.1.name": "find"}, hides: "entity.1.description",
			span: exchange(`{'user': 'CANARY_ARG'}`, "CANARY_A", nil), opened: attrs{callArguments: jsonText(`{"user":"CANARY_ARG"}`)},
		},
		{name: "ask", becomes: "chat m", keeps: attrs{"gen_ai.request.model": "m", inputTokens: 9}},
		{name: "Agent.run", becomes: "invoke_agent a", keeps: attrs{kind: "agentic.invocation", "entity.1.name": "a"}},
	})
}

func TestMonoclesEventsMeanNothingElsewhere(t *testing.T) {
	got := run(t, closed, spanSpec{name: "c", attrs: chat(nil), events: []eventSpec{
		{name: "metadata", attrs: attrs{"prompt_tokens": 90}}, {name: "data.input", attrs: attrs{"input": "CANARY_Q in prose"}},
	}})
	assertAttrs(t, got.Attributes(), attrs{inputTokens: nil})
	assert.NotContains(t, spanWire(t, got), canary)
}
