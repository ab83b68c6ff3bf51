package genaiprocessor

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGenkit(t *testing.T) {
	const (
		input, output = "genkit:input", "genkit:output"
		question      = `{"messages":[{"role":"user","content":[{"text":"CANARY_Q"}]}],"config":{"maxOutputTokens":64}}`
		answer        = `"message":{"role":"model","content":[{"text":"CANARY_A"}]},"finishReason":"stop"`
	)
	action := func(subtype, name string, more attrs) attrs {
		all := attrs{"genkit:type": "action", "genkit:metadata:subtype": subtype, "genkit:name": name, "genkit:path": "/{" + name + ",t:action}"}
		maps.Copy(all, more)
		return all
	}
	model := func(name, becomes, response string, want attrs) dialectCase {
		return dialectCase{
			name: name, becomes: becomes, keeps: action("model", name, nil), want: want, opened: wantExchange,
			source: attrs{input: question, output: "{" + answer + "," + response + "}"},
		}
	}
	runDialect(t, "genkit", "genkit-tracer", []dialectCase{
		model("openai/m", "chat m", `"usage":{"inputTokens":90,"outputTokens":9,"totalTokens":99},"raw":{"id":"r1","model":"m-1","usage":{`+
			`"prompt_tokens":90,"completion_tokens":9,"prompt_tokens_details":{"cached_tokens":10},"completion_tokens_details":{"reasoning_tokens":4}}}`,
			attrs{
				providerName: "openai", "gen_ai.response.id": "r1", "gen_ai.response.model": "m-1", "gen_ai.request.max_tokens": 64,
				inputTokens: 90, outputTokens: 9, cacheRead: 10, reasoningCount: 4, finishReasons: []any{"stop"},
			}),
		model("anthropic/m", "chat m", `"usage":{"inputTokens":90,"outputTokens":9,"custom":{"cache_read_input_tokens":10,"cache_creation_input_tokens":5}}`,
			attrs{providerName: "anthropic", inputTokens: 105, cacheRead: 10, cacheWrite: 5}),
		model("anthropic/echoed", "chat echoed", `"usage":{"inputTokens":90,"outputTokens":9},"custom":{"usage":{"input_tokens":90,"output_tokens":9,"cache_read_input_tokens":10}}`,
			attrs{inputTokens: 100, outputTokens: 9, cacheRead: 10}),
		model("googleai/m", "chat m", `"usage":{"inputTokens":90,"outputTokens":9,"thoughtsTokens":4,"cachedContentTokens":10,"totalTokens":103}`,
			attrs{providerName: "gcp.gemini", inputTokens: 90, outputTokens: 13, cacheRead: 10, reasoningCount: 4}),
		model("own", "chat own", `"usage":{}`, attrs{providerName: nil, inputTokens: nil}),
		{
			name: "openai/e", becomes: "embeddings e", keeps: action("embedder", "openai/e", nil), hides: input + " " + output,
			want: attrs{inputTokens: nil},
		},
		{
			name: "find", becomes: "execute_tool find", keeps: action("tool", "find", nil), hides: "genkit:metadata:interrupt",
			source: attrs{input: toolArguments, output: `"CANARY_A"`}, opened: wantToolIO,
		},
		{name: "book", becomes: "execute_tool book", keeps: action("tool.v2", "book", attrs{"genkit:state": "error"}), fails: "tool_error"},
		{
			name: "plan", becomes: "invoke_workflow plan", keeps: action("flow", "plan", attrs{"genkit:metadata:tenant": "t-1"}),
			source: attrs{input: `"CANARY_Q"`, output: `"CANARY_A"`, "genkit:metadata:context": `{"userId":"u","note":"CANARY_NOTE"}`},
			hides:  "genkit:metadata:note genkit:unheard", want: attrs{"user.id": "u"}, opened: wantExchange,
		},
		{
			name: "helper", becomes: "invoke_agent helper", keeps: action("agent", "helper", attrs{"genkit:metadata:agent:sessionId": "s"}),
			hides: "genkit:init", want: attrs{conversationID: "s"},
		},
		{
			name: "generate", step: "turn", keeps: attrs{"genkit:type": "util"}, want: attrs{inputTokens: nil},
			source: attrs{input: question, output: "{" + answer + `,"usage":{"inputTokens":90}}`},
		},
		{name: "generate", becomes: "invoke_agent", keeps: attrs{"genkit:type": "util", "genkit:isRoot": true}},
		{name: "render", keeps: attrs{"genkit:type": "promptTemplate", "genkit:name": "render"}, hides: input + " " + output},
	})
}

func TestGenkitLogs(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/traces/renewable/genkit-anthropic") {
		c.traces = nil
		gated := c.through(start(t, closed))
		assert.Contains(t, c.wire(t), canary)
		assert.NotContains(t, gated.wire(t), canary)
		assert.Contains(t, gated.wire(t), "/{forecast,t:flow}")

		noSystem := c.through(start(t, `{content: {mode: full, classes: {system: none}}}`))
		assert.NotContains(t, noSystem.wire(t), "CANARY_SYSTEM")
	}
}
