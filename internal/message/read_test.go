package message

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

type readFunc = func(*jsontree.Parser, *node) (Conversation, bool)

func eachExample(t *testing.T, check func(*testing.T, example, *Conversation)) {
	run := func(side string, read readFunc, examples []example) {
		for _, e := range examples {
			t.Run(side+"/"+e.name, func(t *testing.T) {
				var p jsontree.Parser
				n := parse(t, &p, e.json)
				before := n.JSON()
				c, ok := read(&p, n)
				require.True(t, ok)
				require.Equal(t, before, n.JSON(), "the input was changed")
				check(t, e, &c)
			})
		}
	}
	run("input", ReadInput, inputs)
	run("output", ReadOutput, outputs)
}

func TestReadShapes(t *testing.T) {
	eachExample(t, func(t *testing.T, e example, c *Conversation) { assert.Equal(t, e.want, sketch(c)) })
}

func TestNotAConversation(t *testing.T) {
	for _, text := range []string{
		`null`, `1`, `"hi"`, `{}`, `[{}]`, `["a","b"]`, `["user","hi"]`, `[[1,2]]`, `{"city":"Paris"}`, `{"input":"x"}`, `{"output":"x"}`,
		`{"content":"x"}`, `{"message":"x"}`, `{"messages":[]}`, `{"messages":["a"]}`, `{"choices":["a"]}`, `{"items":[{"sku":1}]}`,
		`{"role":"user","email":"a@example.com"}`, `[{"role":"Writer","goal":"write"}]`, `[{"text":"a","score":1}]`,
		`[{"type":"function","function":{"name":"f","description":"d"}}]`, `{"model":"m","input":["a","b"]}`,
	} {
		var p jsontree.Parser
		for _, read := range []readFunc{ReadInput, ReadOutput} {
			c, ok := read(&p, parse(t, &p, text))
			assert.False(t, ok, text)
			assert.Zero(t, c, text)
		}
	}
}

func readIndexed(t *testing.T, pairs ...string) Conversation {
	t.Helper()
	var p jsontree.Parser
	var entries []jsontree.Entry
	for _, pair := range pairs {
		path, value, _ := strings.Cut(pair, "=")
		entries = append(entries, jsontree.Entry{Path: path, Value: jsontree.Str(value)})
	}
	n, err := p.Unflatten(entries)
	require.NoError(t, err)
	c, ok := ReadInput(&p, &n)
	require.True(t, ok)
	return c
}

func TestIndexedContentArray(t *testing.T) {
	c := readIndexed(t, "0.message.role=user",
		"0.message.contents.0.message_content.type=text", "0.message.contents.0.message_content.text=ship it",
		"0.message.contents.1.message_content.type=image", "0.message.contents.1.message_content.image.image.url=https://x.test/a")
	assert.Equal(t, "user: text(ship it) uri(image https://x.test/a)", sketch(&c))
}

func TestIndexedChatWithLostKeys(t *testing.T) {
	pairs := []string{"11.message.role=assistant"}
	var want []string
	for _, i := range []int{0, 1, 2, 3, 4, 6, 7, 8, 9, 10} {
		pairs = append(pairs, fmt.Sprintf("%d.message.role=user", i), fmt.Sprintf("%d.message.content=%[1]d", i))
		want = append(want, fmt.Sprintf("user: text(%d)", i))
	}
	c := readIndexed(t, pairs...)
	assert.Equal(t, strings.Join(want, " | ")+" | assistant:", sketch(&c))
}

func TestCutPartsStayText(t *testing.T) {
	const cut = `[{"type":"text","text":"write to user@example.com abo`
	c := readIndexed(t, "0.role=user", "0.content="+cut)
	assert.Equal(t, "user: text("+cut+")", sketch(&c))
}

func TestWideMessageLosesNothing(t *testing.T) {
	var members []node
	for i := range 2 * maskBits {
		members = append(members, member("k"+strconv.Itoa(i), "v"))
	}
	c, ok := ReadInput(new(jsontree.Parser), new(jsontree.Map(append(members, member("role", "user"), member("content", "hi"))...)))
	require.True(t, ok)
	assert.Equal(t, "user: text(hi)", sketchMessage(c.Messages[0]))
	assert.Equal(t, members, c.Extras.Get(messageFieldsKey).At(0).Items)
}

func TestAppendingToPartsLeavesOtherMessages(t *testing.T) {
	c := readIndexed(t, "0.content=a", "1.content=b")
	c.Messages[0].Parts = append(c.Messages[0].Parts, Part{Type: PartText, Content: "c"})
	assert.Equal(t, "user: text(a) text(c) | user: text(b)", sketch(&c))
}

// checkParts takes a want of "" to mean that read refuses.
func checkParts(t *testing.T, read func(*jsontree.Parser, *node) ([]Part, bool), examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			var p jsontree.Parser
			parts, ok := read(&p, parse(t, &p, e.json))
			assert.Equal(t, e.want != "", ok)
			assert.Equal(t, e.want, sketchParts(parts))
		})
	}
}

func TestReadSystem(t *testing.T) {
	checkParts(t, ReadSystem, []example{
		{"string", `"s"`, `text(s)`},
		{"strings", `["a","b"]`, `text(a) text(b)`},
		{"parts", `[{"type":"text","content":"a"},{"text":"b"},{"type":"rule","content":"c"}]`, `text(a) text(b) rule("c")`},
		{"whole messages", `[{"role":"system","parts":[{"type":"text","content":"Be terse"}]}]`, `text(Be terse)`},
		{"other text", `{"role":"system","content":"a","note":"b"}`, `text(a) unknown({"message_fields":[{"note":"b"}]})`},
		{"arbitrary object", `{"a":"b"}`, ``},
		{"number", `1`, ``},
	})
}

func TestReadToolCalls(t *testing.T) {
	checkParts(t, ReadToolCalls, []example{
		{"Vercel", `[{"toolCallType":"function","toolCallId":"c","toolName":"f","args":"{\"a\":1}"}]`, `tool_call(c f {"a":1})`},
		{"one call", `{"name":"f","arguments":"{}"}`, `tool_call(f {})`},
		{"OpenAI", `[{"id":"c","type":"function","function":{"name":"f","arguments":"{}"}}]`, `tool_call(c f {})`},
		{"dotted keys", `[{"tool.name":"f","tool.args":"{}"}]`, `tool_call(f {})`},
		{"not all calls", `[{"name":"f"},{"a":1}]`, ``},
		{"string", `"f"`, ``},
	})
}

func TestReadTools(t *testing.T) {
	var p jsontree.Parser
	for _, e := range toolDefinitions {
		t.Run(e.name, func(t *testing.T) {
			n := parse(t, &p, e.json)
			tools, ok := ReadTools(&p, n)
			require.True(t, ok)
			assert.Equal(t, e.want, jsonOf(ToolsNode(new(jsontree.Parser), tools)))
			assert.Equal(t, e.json, n.JSON(), "the input was changed")
		})
	}
	for _, text := range []string{`"f"`, `{}`, `{"a":{"b":1}}`, `["some prose"]`, `[{"name":"f"},1]`} {
		_, ok := ReadTools(&p, parse(t, &p, text))
		assert.False(t, ok, text)
	}
}

func TestReadEvent(t *testing.T) {
	for _, tt := range []struct{ role, body, want string }{
		{RoleSystem, `{"content":"s"}`, `system: text(s)`},
		{RoleSystem, `{"role":"rules","content":"s"}`, `system: text(s)`},
		{RoleUser, `{}`, `user:`},
		{RoleUser, `"hi"`, `user: text(hi)`},
		{RoleUser, `{"content":{"role":"user","parts":[{"text":"hi"}]}}`, `user: text(hi)`},
		{RoleUser, `{"content":"[{\"text\":\"hi\"}]","gen_ai.system":"strands"}`, `user: text(hi)`},
		{RoleUser, `{"content":"hi","note":"a b"}`, `user: text(hi) unknown({"message_fields":[{"note":"a b"}]})`},
		{RoleUser, `{"gen_ai.event.content":"{\"role\":\"user\",\"content\":\"hi\",\"tool_calls\":[]}"}`, `user: text(hi)`},
		{RoleTool, `{"id":"c","content":"ok"}`, `tool: tool_call_response(c "ok")`},
		{RoleTool, `{"id":"c"}`, `tool: tool_call_response(c)`},
		{RoleTool, `{"content":{"function":{"name":"f"}}}`, `tool: tool_call_response({"function":{"name":"f"}})`},
		{RoleTool, `{"content":"[{\"toolResult\":{\"toolUseId\":\"c\",\"content\":[1]}}]"}`, `tool: tool_call_response(c [1])`},
		{RoleAssistant, `{"finish_reason":"tool_calls","message":{},"tool_calls":[{"id":"c","function":{"name":"f"}}]}`, `assistant: tool_call(c f) tool_call`},
		{RoleAssistant, `{"index":0,"finish_reason":"stop","message":"{\"role\":\"assistant\",\"content\":\"a\"}"}`, `assistant: text(a) stop`},
		{RoleAssistant, `{"message":"{\"answer\":1}"}`, `assistant: text({"answer":1})`},
		{
			"", `{"finish_reason":"tool_use","message":"[{\"toolUse\":{\"toolUseId\":\"c\",\"name\":\"f\",\"input\":{}}}]",
			"tool.result":"[{\"toolResult\":{\"toolUseId\":\"c\",\"content\":[1]}}]"}`,
			`assistant: tool_call(c f {}) tool_call_response(c [1]) tool_call`,
		},
	} {
		var p jsontree.Parser
		m, ok := ReadEvent(&p, tt.role, parse(t, &p, tt.body))
		require.True(t, ok, tt.body)
		assert.Equal(t, tt.want, spaced(sketchMessage(m)), tt.body)
	}
	_, ok := ReadEvent(new(jsontree.Parser), RoleUser, nil)
	assert.False(t, ok)
}

func TestFinishReason(t *testing.T) {
	for raw, want := range map[string]string{
		"end_turn": "stop", "FinishReason.STOP": "stop", "tool-calls": "tool_call", "ToolCalls": "tool_call", "MAX_TOKENS": "length",
		"content-filter": "content_filter", "MALFORMED_FUNCTION_CALL": "error", "pause_turn": "pause_turn", "it was long": "", "": "",
	} {
		var got string
		assert.Zero(t, testing.AllocsPerRun(1, func() { got = FinishReason(raw) }), raw)
		assert.Equal(t, want, got, raw)
	}
}
