package message

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func TestDecode(t *testing.T) {
	for text, want := range map[string]string{
		`{"role":"tool","parts":["hi"]}`:   "tool: text(hi)",
		`{"parts":[]}`:                     "user:",
		`{"role":"user","content":"hi"}`:   "",
		`{"role":"user","parts":"a text"}`: "",
	} {
		got, ok := Decode(parse(t, new(jsontree.Parser), text))
		if assert.Equal(t, want != "", ok, text) && ok {
			assert.Equal(t, want, spaced(sketchMessage(got)))
		}
	}
}

func TestDecodeParts(t *testing.T) {
	for _, tt := range []struct {
		part, want string
		areParts   bool
	}{
		{`{"type":"reasoning","content":"a","text":"b"}`, "reasoning(a)", true},
		{`{"type":"text","text":"b"}`, "text(b)", false},
		{`{"type":"tool_call","id":7,"name":"f","arguments":{"x":1}}`, `tool_call(7 f {"x":1})`, true},
		{`{"type":"tool_call_response","id":"c","response":1,"result":2}`, "tool_call_response(c 1)", true},
		{`{"type":"tool_call_response","result":2}`, "tool_call_response(2)", true},
		{`{"type":"server_tool_call","server_tool_call":[1]}`, "server_tool_call([1])", true},
		{`{"type":"server_tool_call_response","server_tool_call_response":[2]}`, "server_tool_call_response([2])", true},
		{`{"type":"blob","modality":"image","mime_type":"image/png","size_bytes":12}`, "blob(image image/png 12)", true},
		{`{"type":"blob","content":"AAAA"}`, "blob(-1)", true},
		{`{"type":"uri","uri":"gs://b/o"}`, "uri(gs://b/o)", true},
		{`{"type":"file","file_id":"f1"}`, "file(f1)", true},
		{`{"type":"file","file":{}}`, "file()", false},
		{`{"type":"chart","x":1}`, `chart({"type":"chart","x":1})`, false},
	} {
		list := parse(t, new(jsontree.Parser), `["first",`+tt.part+"]")
		assert.Equal(t, "text(first) "+tt.want, sketchParts(DecodeParts(list.Items)))
		assert.Equal(t, tt.areParts, AreParts(list), tt.part)
		assert.False(t, AreParts(parse(t, new(jsontree.Parser), `{"key":`+tt.part+"}")), "not a list")
	}
}
