package genaiprocessor

import "testing"

func TestHaystack(t *testing.T) {
	const kind, input, output = "haystack.component.type", "haystack.component.input", "haystack.component.output"
	const meta = `{"model":"m","usage":{"prompt_tokens":90,"completion_tokens":9}}`
	runDialect(t, "haystack", "haystack", []dialectCase{
		{
			name: "haystack.agent.step.llm", becomes: "chat m", want: attrs{inputTokens: 90, outputTokens: 9}, opened: wantExchange,
			source: attrs{
				"haystack.agent.step.llm.input":  `{'messages': [ChatMessage(_role=<ChatRole.USER: 'user'>, _content=[TextContent(text='CANARY_Q')], _name=None, _meta={})]}`,
				"haystack.agent.step.llm.output": `{"replies":[{"role":"assistant","meta":` + meta + `,"content":[{"text":"CANARY_A"}]}]}`,
			},
		},
		{
			name: "haystack.component.run", becomes: "chat m", want: attrs{inputTokens: 90},
			source: attrs{kind: "OpenAIGenerator", input: `{"prompt":"CANARY_Q"}`, output: `{"replies":["CANARY_A"],"meta":[` + meta + `]}`},
		},
		{
			name: "haystack.component.run", becomes: "embeddings m", want: attrs{inputTokens: 90},
			source: attrs{kind: "OpenAITextEmbedder", input: `{"text":"CANARY_Q"}`, output: `{"embedding":[0.5],"meta":` + meta + `}`},
		},
		{name: "haystack.component.run", keeps: attrs{kind: "PromptBuilder"}, hides: input},
		{name: "haystack.agent.step.tool", becomes: "execute_tool find", fails: "tool_error", keeps: attrs{"haystack.tool.name": "find", "haystack.tool.error": true}},
	})
}
