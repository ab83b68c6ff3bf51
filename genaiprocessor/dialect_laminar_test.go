package genaiprocessor

import "testing"

func TestLaminar(t *testing.T) {
	const kind, input, output = "lmnr.span.type", "lmnr.span.input", "lmnr.span.output"
	runDialect(t, "laminar", "lmnr.tracer", []dialectCase{
		{
			name: "support", becomes: "invoke_workflow support", source: attrs{input: `["CANARY_Q"]`, output: `"CANARY_A"`},
			keeps: attrs{"lmnr.association.properties.session_id": "s"}, want: attrs{conversationID: "s"}, opened: wantExchange,
		},
		{name: "ask", becomes: "chat m", span: spanSpec{parent: 9}, keeps: attrs{kind: "DEFAULT", "gen_ai.request.model": "m", inputTokens: 9}},
		{name: "helper", span: spanSpec{parent: 9}, source: attrs{input: `["CANARY_Q"]`}},
		{name: "find", becomes: "execute_tool find", source: attrs{kind: "TOOL", input: toolArguments, output: `"CANARY_A"`}, opened: wantToolIO},
		{name: "find", becomes: "execute_tool find", fails: "Error", source: attrs{kind: "TOOL", input: toolArguments}, span: spanSpec{events: raised("Error")}},
		{name: "ask", becomes: "chat m", source: attrs{kind: "LLM", "gen_ai.request.model": "m", input: chatQuestion}, opened: attrs{inputMessages: wantQuestion}},
	})
}
