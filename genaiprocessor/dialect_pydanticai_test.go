package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPydanticAI(t *testing.T) {
	const question = `{"role":"user","content":"CANARY_Q","gen_ai.system":"openai","gen_ai.message.index":0,"event.name":"gen_ai.user.message"}`
	const call = `{"index":0,"event.name":"gen_ai.choice","message":{"role":"assistant","tool_calls":[` +
		`{"id":"c1","type":"function","function":{"name":"find","arguments":{"q":"CANARY_ARG"}}}]}}`
	runDialect(t, "pydantic_ai", "pydantic-ai", []dialectCase{
		{
			name: "chat m", becomes: "chat m", scope: "lost", hides: "model_request_parameters logfire.json_schema logfire.msg",
			keeps: chat(attrs{
				"gen_ai.agent.name": "a", "gen_ai.agent.call.id": "r1", conversationID: "s", "operation.cost": 0.5, inputTokens: 90, outputTokens: 9,
				"gen_ai.usage.details.thoughts_tokens": 4, "gen_ai.usage.details.cache_read_tokens": 50,
				"gen_ai.usage.details.cache_write_tokens": 10, "gen_ai.client.operation.time_to_first_chunk": 0.25,
			}),
			source: attrs{providerName: "bedrock", "gen_ai.system": "bedrock"},
			want:   attrs{providerName: "aws.bedrock", reasoningCount: 4, cacheRead: 50, cacheWrite: 10, firstChunk: 0.25, "agentic.invocation.id": "r1"},
		},
		{
			name: "chat events", becomes: "chat m", source: chat(attrs{"events": "[" + question + "," + call + "]"}),
			want:   attrs{"agentic.response.tool_call.names": []any{"find"}},
			opened: attrs{inputMessages: wantQuestion, outputMessages: wantToolCall, "events": nil},
		},
		{
			name: "chat unknown events", becomes: "chat m", source: chat(attrs{"events": "[" + question + `,{"note":"CANARY_NOTE"}]`}),
			opened: attrs{inputMessages: nil},
		},
		{name: "embeddings m", becomes: "embeddings m", keeps: chat(attrs{"gen_ai.operation.name": "embeddings"}), hides: "inputs embeddings"},
		{
			name: "invoke_agent a", becomes: "invoke_agent a", hides: "metadata",
			keeps:  attrs{"gen_ai.operation.name": "invoke_agent", "gen_ai.aggregated_usage.input_tokens": 90},
			source: attrs{"pydantic_ai.all_messages": string(wantQuestion), "final_result": "CANARY_A"},
			want:   attrs{inputTokens: nil}, opened: wantExchange,
		},
		{
			name: "agent run", becomes: "invoke_agent a", keeps: attrs{"agent_name": "a", "model_name": "m", inputTokens: 90},
			source: attrs{"all_messages_events": "[" + question + "]", "final_result": "CANARY_A"},
			want:   attrs{"gen_ai.request.model": "m"}, opened: wantExchange,
		},
		{name: "a run", becomes: "invoke_agent a", keeps: attrs{"agent_name": "a", inputTokens: 90}},
		{
			name: "running tool", becomes: "execute_tool find", scope: "lost", keeps: attrs{"gen_ai.tool.name": "find"},
			source: attrs{"tool_arguments": toolArguments, "tool_response": "CANARY_A"}, opened: wantToolIO,
			hides: "pydantic_ai.tool.deferral.metadata",
		},
		{name: "running output function", becomes: "execute_tool final", keeps: attrs{"gen_ai.tool.name": "final"}},
		{name: "running tools", step: "wrapper"},
	})
}

// assertOrdinary checks that no dialect claims a span.
func assertOrdinary(t *testing.T, spec spanSpec) {
	t.Helper()
	traces := tracesOf(t, spec)
	require.Equal(t, wire(t, traces), wire(t, start(t, closed).send(traces)))
}

// assertLogGated checks that a record's canary leaves only through an open
// gate, and not when its class is closed.
func assertLogGated(t *testing.T, class string, spec logSpec) {
	t.Helper()
	for config, leaves := range map[string]bool{closed: false, open: true, `{content: {mode: full, classes: {` + class + `: none}}}`: false} {
		runLog(t, config, spec)
		if sent := logsWire(t, start(t, config).sendLogs(logsOf(t, spec))); leaves {
			assert.Contains(t, sent, canary, config)
		} else {
			assert.NotContains(t, sent, canary, config)
		}
	}
}

func TestPydanticAILeavesOrdinarySpans(t *testing.T) {
	assertOrdinary(t, spanSpec{scope: "logfire", name: "agent run", attrs: attrs{
		"logfire.msg": "GET /a b", "logfire.json_schema": "{}", "events": "a b", "metadata": "a b", "final_result": "a b", "request_data": "a b",
		"gen_ai.agent.call.id": "r1", "gen_ai.agent.name": "a", conversationID: "s",
	}})
}
