package genaiprocessor

import "testing"

func TestLiveKit(t *testing.T) {
	const model, metrics = "gen_ai.request.model", "lk.llm_metrics"
	realtime := attrs{
		model: "m", inputTokens: 90, outputTokens: 9, "gen_ai.usage.input_cached_tokens": 50, "gen_ai.usage.input_text_tokens": 60,
		"gen_ai.usage.input_audio_tokens": 30, "gen_ai.usage.output_text_tokens": 2, "gen_ai.usage.output_audio_tokens": 7,
	}
	wantRealtime := attrs{
		cacheRead: 50, "gen_ai.usage.text.input_tokens": 60, "gen_ai.usage.audio.input_tokens": 30,
		"gen_ai.usage.text.output_tokens": 2, "gen_ai.usage.audio.output_tokens": 7,
	}
	cases := []dialectCase{
		{
			name: "llm_request", becomes: "chat m", opened: wantExchange,
			keeps: attrs{model: "m", "room_id": "RM_1", metrics: `{"ttft":0.25,"prompt_tokens":90,"prompt_cached_tokens":50,"completion_tokens":9}`},
			span: spanSpec{events: []eventSpec{
				{name: "gen_ai.user.message", attrs: attrs{"content": "CANARY_Q"}},
				{name: "gen_ai.choice", attrs: attrs{"role": "assistant", "content": "CANARY_A"}},
			}},
			want: attrs{inputTokens: 90, outputTokens: 9, cacheRead: 50, firstChunk: 0.25, conversationID: "RM_1"},
		},
		{name: "llm_request", becomes: "chat m", scope: "lost", keeps: chat(attrs{metrics: `{"ttftMs":250}`}), want: attrs{firstChunk: 0.25}},
		{name: "llm_request", becomes: "chat m", keeps: chat(attrs{metrics: `{"ttft":-1}`}), want: attrs{firstChunk: nil}},
		{name: "llm_request_run", step: "wrapper", hides: "exception.message exception.stacktrace"},
		{name: "llm_fallback_adapter", step: "wrapper", source: chat(attrs{inputTokens: 90})},
		{name: "agent_session", becomes: "invoke_workflow w", keeps: attrs{"lk.agent_name": "w", "lk.agent_label": "a", "lk.job_id": "j"}, want: attrs{conversationID: "j"}},
		{name: "agent_turn", becomes: "chat m", keeps: realtime, want: wantRealtime},
		{name: "realtime_metrics", becomes: "chat m", keeps: realtime, want: wantRealtime},
		{name: "agent_turn", becomes: "chat", source: attrs{"gen_ai.operation.name": "invoke_agent", "lk.realtime_model_metrics": `{"ttft":0.25}`}, want: attrs{firstChunk: 0.25}},
		{name: "eou_detection", keeps: attrs{model: "m", "lk.eou.language": "en"}, hides: "lk.pii.new_key lk.new_key"},
	}
	for _, lk := range []string{"lk.", "lk.pii."} {
		cases = append(cases, []dialectCase{
			{
				name: "llm_node", step: "wrapper", keeps: attrs{model: "m", "lk.response.ttft": 0.25}, want: attrs{firstChunk: 0.25}, opened: wantExchange,
				source: attrs{lk + "chat_ctx": `{"items":[{"type":"message","role":"user","content":["CANARY_Q"]}]}`, lk + "response.text": "CANARY_A"},
			},
			{
				name: "llm_node", step: "wrapper", opened: attrs{outputMessages: wantToolCall},
				source: attrs{lk + "response.function_calls": `[{"call_id":"c1","name":"find","arguments":"{\"q\":\"CANARY_ARG\"}"}]`},
			},
			{
				name: "agent_turn", becomes: "invoke_agent a", keeps: attrs{"lk.agent_label": "a"}, hides: lk + "instructions " + lk + "room_name",
				source: attrs{lk + "user_input": "CANARY_Q", lk + "response.text": "CANARY_A"}, opened: wantExchange,
			},
			{
				name: "function_tool", becomes: "execute_tool find", fails: "tool_error", want: attrs{"gen_ai.tool.call.id": "c1"},
				keeps:  attrs{"lk.function_tool.name": "find", "lk.function_tool.id": "c1", "lk.function_tool.is_error": true},
				source: attrs{lk + "function_tool.arguments": toolArguments, lk + "function_tool.output": "CANARY_A"}, opened: wantToolIO,
			},
			{name: "tts_node", keeps: attrs{model: "m"}, hides: lk + "input_text"},
			{name: "user_turn", keeps: attrs{model: "m"}, hides: lk + "user_transcript " + lk + "participant_identity " + lk + "amd.transcript"},
		}...)
	}
	runDialect(t, "livekit", "livekit-agents", cases)
}

func TestLiveKitLogs(t *testing.T) {
	assertLogGated(t, "input", logSpec{scope: "chat_history", body: "chat item", attrs: attrs{"chat.item": attrs{"message": attrs{"content": canary}}}})
	assertLogGated(t, "input", logSpec{body: "received user transcript", attrs: attrs{"lk.pii.user_transcript": canary}})
}

func TestLiveKitLeavesOrdinarySpans(t *testing.T) {
	assertOrdinary(t, spanSpec{scope: "http", name: "agent_turn", attrs: attrs{"room_id": "RM_1", "lk.job_id": "j", "note": "a b"}})
}
