package genaiprocessor

import "testing"

func TestSentry(t *testing.T) {
	runDialect(t, "sentry", "@sentry/node", []dialectCase{
		{name: "chat m", becomes: "chat m", source: chat(attrs{"gen_ai.request.messages": chatQuestion, "gen_ai.response.text": `["CANARY_A"]`}), opened: wantExchange},
		{name: "chat m", becomes: "chat m", source: chat(attrs{"gen_ai.response.text": "CANARY_A"}), opened: attrs{outputMessages: wantAnswer}},
		{
			name: "chat m", becomes: "chat m", opened: attrs{outputMessages: wantToolCall},
			source: chat(attrs{"gen_ai.response.text": `[""]`, "gen_ai.response.tool_calls": `[{"id":"c1","function":{"name":"find","arguments":` + toolArguments + `}}]`}),
		},
		{name: "invoke_agent a", becomes: "invoke_agent a", keeps: attrs{"sentry.op": "gen_ai.invoke_agent", "gen_ai.agent.name": "a"}},
	})
}
