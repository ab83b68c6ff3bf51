package langfuseexporter

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// TestChatForm tries each input as JSON strings and as structured values.
func TestChatForm(t *testing.T) {
	const messages, instructions = "gen_ai.input.messages", "gen_ai.system_instructions"
	const user = `{"role":"user","parts":[{"type":"text","content":"hi"}]}`
	const system = `{"role":"system","parts":[{"type":"text","content":"Be terse"}]}`
	const terse = `[{"role":"system","content":"Be terse"},{"role":"user","content":"hi"}]`
	for name, tt := range map[string]struct {
		attrs attrs
		want  string
	}{
		"instructions as parts":        {attrs{messages: "[" + user + "]", instructions: `[{"type":"text","content":"Be terse"}]`}, terse},
		"instructions as messages":     {attrs{messages: "[" + user + "]", instructions: "[" + system + "]"}, terse},
		"instructions in both places":  {attrs{messages: "[" + system + "," + user + "]", instructions: "[" + system + "]"}, terse},
		"instructions alone":           {attrs{instructions: "[" + system + "]"}, `[{"role":"system","content":"Be terse"}]`},
		"OpenAI's form under old name": {attrs{"gen_ai.prompt": terse}, terse},
		"reasoning and a tool call": {
			attrs{messages: `[{"role":"assistant","parts":[{"type":"reasoning","content":"hm"},{"type":"tool_call","id":"c1","name":"f","arguments":{"a":"b"}}]}]`},
			`[{"role":"assistant","content":"","thinking":[{"type":"thinking","content":"hm"}],
			  "tool_calls":[{"id":"c1","type":"function","function":{"name":"f","arguments":"{\"a\":\"b\"}"}}]}]`,
		},
		"each tool result is a message": {
			attrs{messages: `[{"role":"user","parts":[{"type":"tool_call_response","id":"c1","response":"ok"},
			  {"type":"tool_call_response","id":"c2","response":{"a":"b"}},{"type":"text","content":"go on"}]}]`},
			`[{"role":"tool","tool_call_id":"c1","content":"ok"},{"role":"tool","tool_call_id":"c2","content":"{\"a\":\"b\"}"},{"role":"user","content":"go on"}]`,
		},
		"media": {
			attrs{messages: `[{"role":"user","parts":[{"type":"uri","modality":"image","uri":"https://example.com/a.png"},
			  {"type":"blob","mime_type":"image/png","content":"","size_bytes":70},{"type":"blob","modality":"audio","content":"AAAA"},
			  {"type":"file","modality":"video","file_id":"f1"},{"type":"novel"}]}]`},
			`[{"role":"user","content":[{"type":"image_url","image_url":{"url":"https://example.com/a.png"}},{"type":"text","text":"[image/png, 70 bytes]"},
			  {"type":"text","text":"[audio]"},{"type":"text","text":"[video, f1]"},{"type":"text","text":"{\"type\":\"novel\"}"}]}]`,
		},
		"tool definitions": {
			attrs{messages: "[" + user + "]", "gen_ai.tool.definitions": `[{"type":"function","name":"f","parameters":{"type":"object"}}]`},
			`{"messages":[{"role":"user","content":"hi"}],"tools":[{"type":"function","function":{"name":"f","parameters":{"type":"object"}}}]}`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.JSONEq(t, tt.want, observe(t, span{attrs: chatCall.with(tt.attrs)}).Input)
			assert.JSONEq(t, tt.want, observe(t, span{attrs: chatCall.with(structured(t, tt.attrs))}).Input)
		})
	}
}

// structured decodes JSON strings, and keeps whole numbers whole.
func structured(t *testing.T, encoded attrs) attrs {
	var whole func(value any) any
	whole = func(value any) any {
		switch v := value.(type) {
		case float64:
			return int64(v)
		case []any:
			for i := range v {
				v[i] = whole(v[i])
			}
		case map[string]any:
			for key := range v {
				v[key] = whole(v[key])
			}
		}
		return value
	}
	decoded := attrs{}
	for key, text := range encoded {
		var value any
		require.NoError(t, json.Unmarshal([]byte(text.(string)), &value))
		decoded[key] = whole(value)
	}
	return decoded
}

func TestToolValuesAreUnwrapped(t *testing.T) {
	for value, want := range map[string]string{
		`{"value":"sunny"}`:       "sunny",
		`{"value":[1,2]}`:         "[1,2]",
		`{"value":4}`:             "4",
		`{"sku":4}`:               `{"sku":4}`,
		`{"value":{"sku":4}}`:     `{"value":{"sku":4}}`,
		`{"value":4,"unit":"kg"}`: `{"value":4,"unit":"kg"}`,
	} {
		encoded := attrs{"gen_ai.tool.call.arguments": value, "gen_ai.tool.call.result": value}
		for _, a := range []attrs{encoded, structured(t, encoded)} {
			got := observe(t, span{attrs: toolCall.with(a)})
			if json.Valid([]byte(want)) {
				assert.JSONEq(t, want, got.Input)
				assert.JSONEq(t, want, got.Output)
			} else {
				assert.Equal(t, want, got.Input)
				assert.Equal(t, want, got.Output)
			}
		}
	}
}

func TestContentThatIsNotMessages(t *testing.T) {
	for name, tt := range map[string]struct {
		attrs         attrs
		input, output string
	}{
		"ours":       {attrs{"agentic.input": "in", "agentic.output": `{"a":1}`}, "in", `{"a":1}`},
		"retrieval":  {attrs{"gen_ai.retrieval.query.text": "q", "gen_ai.retrieval.documents": []any{"d"}}, "q", `["d"]`},
		"plain text": {attrs{"gen_ai.prompt": "in", "gen_ai.completion": "out"}, "in", "out"},
		"the application's input leaves the output alone": {
			userMessage.with(attrs{"langfuse.observation.input": "mine", "agentic.output": "out"}), "mine", "out",
		},
		"a prompt's name is no input": {attrs{"gen_ai.prompt.name": "greet"}, "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			got := observe(t, span{attrs: tt.attrs})
			assert.Equal(t, []string{tt.input, tt.output}, []string{got.Input, got.Output})
		})
	}
}

func TestCutJSONIsSentAsText(t *testing.T) {
	const cut = `[{"role":"user","parts":[{"type":"te`
	r := start(t)
	got := r.send(span{id: 1, attrs: chatCall.with(tokens(3, 1)).with(attrs{"gen_ai.input.messages": cut})})
	assert.Equal(t, cut, got[0].Input) //nolint:testifylint // It only looks like JSON.
	assert.Equal(t, usage{"input": 3, "output": 1}, got[0].Usage)
	assert.EqualValues(t, 1, r.counted("malformed_values", "field", "content"))
}

func TestMessagesInEvents(t *testing.T) {
	for name, edit := range map[string]func(ptrace.Span){
		"one event for each message": func(s ptrace.Span) {
			addEvent(s, "gen_ai.user.message", attrs{"gen_ai.system": "openai", "content": "hi"})
			addEvent(s, "gen_ai.choice", attrs{"index": 0, "finish_reason": "stop", "message": `{"content":"yes"}`})
		},
		"operation details": func(s ptrace.Span) {
			addEvent(s, "gen_ai.client.inference.operation.details", userMessage.with(attrs{
				"gen_ai.output.messages": `[{"role":"assistant","parts":[{"type":"text","content":"yes"}],"finish_reason":"stop"}]`,
			}))
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := observe(t, span{attrs: chatCall, edit: edit})
			assert.JSONEq(t, `[{"role":"user","content":"hi"}]`, got.Input)
			assert.JSONEq(t, `[{"role":"assistant","content":"yes","finish_reason":"stop"}]`, got.Output)
		})
	}
}
