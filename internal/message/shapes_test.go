package message

type example struct{ name, json, want string }

var inputs = []example{
	{
		"conventions",
		`[{"role":"user","name":"ann","parts":[{"type":"text","content":"hi"},{"type":"blob","modality":"image","mime_type":"image/png","content":"AAAA"},
		{"type":"uri","modality":"video","uri":"gs://b/v"},{"type":"file","modality":"image","file_id":"f1"},{"type":"transcription","content":"said"}]},
		{"role":"assistant","parts":[{"type":"tool_call","id":"c","name":"f","arguments":"{\"a\":1}"},{"type":"compaction","id":"k","content":"sum"},
		{"type":"server_tool_call","name":"s","server_tool_call":{"type":"s","q":"x"}},{"type":"custom","note":"n"}]},
		{"role":"tool","parts":[{"type":"tool_call_response","id":"c","result":"ok"},{"type":"text","content":"more"}]}]`,
		`user ann: text(hi) blob(image image/png 3) uri(video gs://b/v) file(image f1) transcription(said) | ` +
			`assistant: tool_call(c f {"a":1}) compaction(k sum) server_tool_call(s {"type":"s","q":"x"}) custom({"note":"n"}) | ` +
			`tool: tool_call_response(c "ok") tool_call_response("more")`,
	},
	{
		"OpenAI chat",
		`{"model":"m","temperature":0.2,"stream":true,"tools":[{"type":"function","function":{"name":"f"}}],"prediction":{"content":"a guess"},"messages":[
		{"role":"developer","content":"be brief"},
		{"role":"user","content":[{"type":"image_url","image_url":{"url":"data:image/png;base64,AAAAAA==","detail":"low"}},{"type":"image_url","image_url":{"url":"https://x.test/a"}},
		{"type":"input_audio","input_audio":{"data":"AAAA","format":"wav"}},{"type":"file","file":{"file_id":"f1"}}]},
		{"role":"assistant","content":null,"tool_calls":[{"id":"c","type":"function","function":{"name":"f","arguments":"{\"a\":"}}]},
		{"role":"tool","tool_call_id":"c","content":"{\"b\":2}"},{"role":"function","name":"f","content":"old"}]}`,
		`system: text(be brief) | user: blob(image image/png 4) uri(image https://x.test/a) blob(audio audio/wav 3) file(document f1) | ` +
			`assistant: tool_call(c f "{\"a\":") | tool: tool_call_response(c "{\"b\":2}") | tool f: tool_call_response("old") | TOOL f | ` +
			`EXTRAS {"prediction":{"content":"a guess"}}`,
	},
	{"OpenAI completions", `{"model":"m","prompt":["a","b"],"suffix":"end"}`, `user: text(a) | user: text(b) | EXTRAS {"suffix":"end"}`},
	{"OpenAI Responses text", `{"model":"m","instructions":"s","input":"hi","reasoning":{"effort":"low"}}`, `SYSTEM text(s) | user: text(hi)`},
	{
		"OpenAI Responses items",
		`{"input":[{"role":"user","content":[{"type":"input_text","text":"hi"},{"type":"input_image","image_url":"https://x.test/a"}]},
		{"type":"reasoning","id":"r","summary":[{"type":"summary_text","text":"hm"}],"encrypted_content":"AA=="},
		{"type":"function_call","id":"fc","call_id":"c","name":"f","arguments":"{}"},{"type":"function_call_output","call_id":"c","output":"ok"}]}`,
		`user: text(hi) uri(image https://x.test/a) | assistant: reasoning(hm) tool_call(c f {}) | tool: tool_call_response(c "ok")`,
	},
	{
		"Anthropic",
		`{"system":[{"type":"text","text":"s","cache_control":{"type":"ephemeral"}}],"tools":[{"name":"f","input_schema":{}}],"messages":[
		{"role":"user","content":[{"type":"image","source":{"type":"base64","media_type":"image/gif","data":"AAAA"}},{"type":"document","source":{"type":"text","data":"doc"}}]},
		{"role":"assistant","content":[{"type":"thinking","thinking":"hm","signature":"A=="},{"type":"redacted_thinking","data":"A=="},{"type":"tool_use","id":"c","name":"f","input":{"a":1}}]},
		{"role":"user","content":[{"type":"tool_result","tool_use_id":"c","content":"ok","is_error":true}]}]}`,
		`SYSTEM text(s) | user: blob(image image/gif 3) text(doc) | assistant: reasoning(hm) reasoning() tool_call(c f {"a":1}) | user: tool_call_response(c "ok") | TOOL f`,
	},
	{
		"Gemini camel case",
		`{"systemInstruction":{"parts":[{"text":"s"}]},"generationConfig":{"topK":2},"tools":[{"functionDeclarations":[{"name":"f"}]},{"googleSearch":{}}],"contents":[
		{"parts":[{"inlineData":{"mimeType":"audio/ogg","data":"AAAA"}},{"fileData":{"mimeType":"video/mp4","fileUri":"gs://b/v"}}]},
		{"role":"model","parts":[{"text":"hm","thought":true},{"functionCall":{"name":"f","args":{"a":1}},"thoughtSignature":"A=="}]},
		{"role":"user","parts":[{"functionResponse":{"name":"f","response":{"b":2}}}]}]}`,
		`SYSTEM text(s) | user: blob(audio audio/ogg 3) uri(video video/mp4 gs://b/v) | assistant: reasoning(hm) tool_call(f {"a":1}) | ` +
			`user: tool_call_response(f {"b":2}) | TOOL f | TOOL googleSearch`,
	},
	{
		"Gemini snake case",
		`{"config":{"system_instruction":"s","tools":[{"function_declarations":[{"name":"f"}]}],"labels":{"a":"b"}},
		"contents":[{"role":"user","parts":[{"text":"hi","function_call":null,"inline_data":null}]}]}`,
		`SYSTEM text(s) | user: text(hi) | TOOL f | EXTRAS {"config":{"labels":{"a":"b"}}}`,
	},
	{
		"Bedrock Converse",
		`{"system":[{"text":"s"},{"cachePoint":{"type":"default"}}],"toolConfig":{"tools":[{"toolSpec":{"name":"f"}}],"toolChoice":{"auto":{}}},"messages":[
		{"role":"user","content":[{"image":{"format":"png","source":{"bytes":"AAAA"}}},{"video":{"format":"mp4","source":{"s3Location":{"uri":"s3://b/v"}}}}]},
		{"role":"assistant","content":[{"reasoningContent":{"reasoningText":{"text":"hm","signature":"A=="}}},{"toolUse":{"toolUseId":"c","name":"f","input":{}}}]},
		{"role":"user","content":[{"toolResult":{"toolUseId":"c","status":"success","content":[{"text":"ok"}]}}]}]}`,
		`SYSTEM text(s) | user: blob(image image/png 3) uri(video video/mp4 s3://b/v) | assistant: reasoning(hm) tool_call(c f {}) | ` +
			`user: tool_call_response(c [{"text":"ok"}]) | TOOL f`,
	},
	{"Vercel prompt", `{"system":"s","prompt":"hi"}`, `SYSTEM text(s) | user: text(hi)`},
	{
		"Vercel messages",
		`[{"role":"user","content":[{"type":"file","mediaType":"image/png","data":"AAAA"},{"type":"image","image":{"0":1,"1":2}},{"type":"image","image":"https://x.test/a"}]},
		{"role":"assistant","content":[{"type":"tool-call","toolCallId":"c","toolName":"f","args":{"a":1},"providerOptions":{"p":{"itemId":"i"}}}]},
		{"role":"tool","content":[{"type":"tool-result","toolCallId":"c","toolName":"f","output":{"type":"json","value":{"b":2}}}]},
		{"role":"assistant","parts":[{"type":"tool-g","toolCallId":"d","input":{},"output":1},{"type":"tool-invocation","toolInvocation":{"toolCallId":"e","toolName":"h","args":{}}}]}]`,
		`user: blob(image image/png 3) blob(image 2) uri(image https://x.test/a) | assistant: tool_call(c f {"a":1}) | tool: tool_call_response(c f {"b":2}) | ` +
			`assistant: tool_call(d g {}) tool_call_response(d 1) tool_call(e h {})`,
	},
	{
		"LangChain serialised",
		`{"messages":[[{"lc":1,"type":"constructor","id":["langchain_core","messages","SystemMessage"],"kwargs":{"content":"s"}},
		{"lc":1,"type":"constructor","id":["AIMessageChunk"],"kwargs":{"content":[{"type":"tool_use","id":"c","name":"f","input":{}}],"tool_calls":[{"id":"c","name":"f","args":{}},{"id":"d","name":"g","args":{}}],
		"additional_kwargs":{"reasoning_content":"hm","tool_calls":[{"id":"c","function":{"name":"f","arguments":"{}"}}]}}},
		{"lc":1,"type":"constructor","id":["ToolMessage"],"kwargs":{"content":"ok","tool_call_id":"c","artifact":{"rows":1}}}]]}`,
		`system: text(s) | assistant: reasoning(hm) tool_call(c f {}) tool_call(d g {}) | tool: tool_call_response(c "ok") tool_call_response(c {"rows":1})`,
	},
	{
		"LangGraph state",
		`{"messages":[{"type":"human","content":"a"},{"type":"ai","data":{"content":"b"}},["user","c"]],"plan":"step one","order":7,"done":false}`,
		`user: text(a) | assistant: text(b) | user: text(c) | EXTRAS {"plan":"step one","order":7}`,
	},
	{
		"Langfuse's tools as messages",
		`[{"role":"user","content":"a"},{"role":"tool","content":{"type":"function","function":{"name":"f"}}}]`,
		`user: text(a) | TOOL f`,
	},
	{
		"OpenArmature",
		`[{"role":"user","content":[{"type":"image","source":{"type":"inline_redacted","byte_count":4096},"media_type":"image/png"}]},
		{"role":"assistant","content":"","tool_calls":[{"id":"c","name":"f","arguments":{"a":1}}]}]`,
		`user: blob(image image/png 4096) | assistant: tool_call(c f {"a":1})`,
	},
	{
		"Pydantic AI",
		`[{"kind":"request","parts":[{"part_kind":"system-prompt","content":"s"},{"part_kind":"user-prompt","content":["hi",{"kind":"image-url","url":"https://x.test/a"}]}]},
		{"kind":"response","parts":[{"part_kind":"tool-call","tool_name":"f","args":"{}","tool_call_id":"c"}]},
		{"kind":"request","parts":[{"part_kind":"tool-return","tool_name":"f","content":"ok","tool_call_id":"c"}]}]`,
		`SYSTEM text(s) | user: text(hi) uri(image https://x.test/a) | assistant: tool_call(c f {}) | user: tool_call_response(c f "ok")`,
	},
	{
		"LiveKit",
		`{"items":[{"id":"i","type":"message","role":"user","content":["hi"],"interrupted":false},{"type":"function_call","call_id":"c","name":"f","arguments":"{}"},
		{"type":"function_call_output","call_id":"c","name":"f","output":"ok"},{"type":"agent_handoff","new_agent_id":"b"}]}`,
		`user: text(hi) | assistant: tool_call(c f {}) | tool: tool_call_response(c f "ok") | EXTRAS {"message_fields":[{"type":"agent_handoff","new_agent_id":"b"}]}`,
	},
	{
		"Genkit",
		`{"messages":[{"role":"user","content":[{"media":{"url":"data:image/png;base64,AAAA","contentType":"image/png"}}]},
		{"role":"model","content":[{"reasoning":"hm"},{"text":"a"},{"toolRequest":{"ref":"c","name":"f","input":{}}}]},
		{"role":"tool","content":[{"toolResponse":{"ref":"c","name":"f","output":1}}]}]}`,
		`user: blob(image image/png 3) | assistant: reasoning(hm) text(a) tool_call(c f {}) | tool: tool_call_response(c f 1)`,
	},
	{
		"OpenInference",
		`[{"message":{"role":"assistant","contents":[{"message_content":{"type":"tool_use"},"tool_call":{"id":"c","function":{"name":"f","arguments":"{}"}}}],
		"tool_calls":[{"tool_call":{"id":"c","function":{"name":"f","arguments":"{}"}}}]}},{"message":{"role":"user","tool_call_id":"c","content":"ok"}},{"prompt":{"text":"p"}}]`,
		`assistant: tool_call(c f {}) | user: tool_call_response(c "ok") | user: text(p)`,
	},
	{
		"OpenLLMetry",
		`[{"role":"user","content":"[{\"type\":\"text\",\"text\":\"a\"},{\"type\":\"image_url\",\"image_url\":{\"url\":\"data:image/png;base64,AAAA\"}}]"},{"content":"b"},{"user":"c"}]`,
		`user: text(a) blob(image image/png 3) | user: text(b) | user: text(c)`,
	},
	{
		"JSON that is not parts stays text",
		`[{"role":"user","content":"[{\"text\":\"a\",\"label\":\"b\"}]"},{"role":"user","content":"[{\"type\":\"file\",\"path\":\"p\"}]"},{"role":"user","content":{"a":1}}]`,
		`user: text([{"text":"a","label":"b"}]) | user: text([{"type":"file","path":"p"}]) | user: text({"a":1})`,
	},
	{
		"prose never becomes an identifier",
		`{"role":"my secret","name":"Jane Doe","finish_reason":"a b","content":[{"type":"c d"},{"type":"tool_use","id":"e f","name":"g h"},{"type":"blob","modality":"i j","mime_type":"k l"}]}`,
		`user: unknown({"original_type":"c d"}) tool_call() blob(document 0) | ` +
			`EXTRAS {"message_fields":[{"role":"my secret","name":"Jane Doe","finish_reason":"a b"},{"id":"e f","name":"g h"},{"modality":"i j"}]}`,
	},
	{"a tool's words are a result", `[["tool","ok"]]`, `tool: tool_call_response("ok")`},
	{"no messages", `[]`, ``},
}

var outputs = []example{
	{
		"OpenAI chat",
		`{"id":"r","object":"chat.completion","created":1,"model":"m","usage":{"prompt_tokens":1},"choices":[
		{"index":0,"finish_reason":"tool_calls","logprobs":null,"message":{"role":"assistant","reasoning_content":"hm","function_call":{"name":"f","arguments":"{}"}}},
		{"index":1,"finish_reason":"stop","message":{"refusal":"no","audio":{"id":"a","data":"AAAA","transcript":"said"}}}]}`,
		`assistant: reasoning(hm) tool_call(f {}) tool_call | assistant: text(no) blob(audio 3) transcription(said) stop | RESPONSE r m | USAGE {"prompt_tokens":1}`,
	},
	{"OpenAI completions", `{"id":"r","model":"m","choices":[{"text":"a","finish_reason":"length"}]}`, `assistant: text(a) length | RESPONSE r m`},
	{"no choices", `{"id":"r","choices":[],"usage":{"prompt_tokens":1}}`, `RESPONSE r | USAGE {"prompt_tokens":1}`},
	{
		"OpenAI Responses",
		`{"id":"r","model":"m","status":"incomplete","incomplete_details":{"reason":"max_output_tokens"},"instructions":"s","output_text":"a","text":{"format":{"type":"text"}},"output":[
		{"type":"web_search_call","id":"w","action":{"query":"q"}},{"type":"image_generation_call","id":"g","result":"AAAA"},
		{"type":"message","id":"x","role":"assistant","content":[{"type":"output_text","text":"a","annotations":[{"title":"t"}]}]}]}`,
		`SYSTEM text(s) | assistant: server_tool_call(w web_search {"type":"web_search_call","action":{"query":"q"}}) ` +
			`server_tool_call(g image_generation {"type":"image_generation_call"}) blob(image 3) text(a) length | RESPONSE r m | ` +
			`EXTRAS {"message_fields":[{"annotations":[{"title":"t"}]}]}`,
	},
	{
		"OpenAI Responses call",
		`{"model":"m","status":"completed","output":[{"type":"function_call","call_id":"c","name":"f","arguments":"{}"}]}`,
		`assistant: tool_call(c f {}) tool_call | RESPONSE m`,
	},
	{
		"Anthropic",
		`{"id":"r","type":"message","role":"assistant","model":"m","stop_reason":"end_turn","usage":{"input_tokens":1},"content":[
		{"type":"web_search_tool_result","tool_use_id":"w","content":[1]},{"type":"text","text":"a"}]}`,
		`assistant: server_tool_call_response(w {"type":"web_search_tool_result","content":[1]}) text(a) stop | RESPONSE r m | USAGE {"input_tokens":1}`,
	},
	{
		"Gemini",
		`{"responseId":"r","modelVersion":"m","usageMetadata":{"promptTokenCount":1},"candidates":[{"content":{"role":"model","parts":[{"text":"a"}]},"finishReason":"MAX_TOKENS"},{"finishReason":"SAFETY"}]}`,
		`assistant: text(a) length | assistant: content_filter | RESPONSE r m | USAGE {"promptTokenCount":1}`,
	},
	{
		"ADK event, whose id is not a response's",
		`{"id":"e","content":{"role":"model","parts":[{"text":"a"}]},"finish_reason":"STOP","usage_metadata":{"n":1}}`,
		`assistant: text(a) stop | USAGE {"n":1}`,
	},
	{
		"Bedrock Converse",
		`{"output":{"message":{"role":"assistant","content":[{"text":"a"}]}},"stopReason":"end_turn","usage":{"inputTokens":1},"metrics":{"latencyMs":1}}`,
		`assistant: text(a) stop | USAGE {"inputTokens":1}`,
	},
	{
		"LangChain generations",
		`{"generations":[[{"text":"a","generation_info":{"finish_reason":"stop","prompt":0},"message":{"lc":1,"type":"constructor","id":["AIMessage"],
		"kwargs":{"id":"run-1","content":"a","usage_metadata":{"input_tokens":1},"response_metadata":{"id":"r","model_name":"m","token_usage":{"prompt_tokens":1}}}}}]],
		"llm_output":{"token_usage":{"prompt_tokens":1}}}`,
		`assistant: text(a) stop | RESPONSE r m | USAGE {"input_tokens":1}`,
	},
	{
		"a history describes no one call",
		`{"messages":[{"type":"ai","content":"a","usage_metadata":{"input_tokens":1},"response_metadata":{"id":"r","model_name":"m"}}]}`,
		`assistant: text(a)`,
	},
	{"bare parts", `[{"type":"thinking","thinking":"hm"},{"type":"text","text":"a"}]`, `assistant: reasoning(hm) text(a)`},
	{"one choice", `{"index":0,"finish_reason":"stop","message":{"content":"a"}}`, `assistant: text(a) stop`},
	{"OpenInference completion", `[{"completion":{"text":"a"}}]`, `assistant: text(a)`},
	{
		"OpenLLMetry",
		`[{"finish_reason":"tool_calls","tool_calls":[{"id":"c","name":"f","arguments":"{}"}]},{"finish_reason":"stop"}]`,
		`assistant: tool_call(c f {}) tool_call | assistant: stop`,
	},
}

var toolDefinitions = []example{
	{
		"OpenAI",
		`[{"type":"function","function":{"name":"f","description":"d","parameters":{"type":"object"},"strict":true}},{"type":"web_search"}]`,
		`[{"type":"function","name":"f","description":"d","parameters":{"type":"object"},"strict":true},{"type":"web_search","name":"web_search"}]`,
	},
	{"Anthropic", `{"name":"f","input_schema":{"type":"object"}}`, `[{"type":"function","name":"f","parameters":{"type":"object"}}]`},
	{
		"Gemini",
		`[{"function_declarations":[{"name":"f","parameters":{"type":"OBJECT","items":null,"properties":{"type":{"type":"STRING","enum":["A"]}}}}]}]`,
		`[{"type":"function","name":"f","parameters":{"type":"object","properties":{"type":{"type":"string","enum":["A"]}}}}]`,
	},
	{"Bedrock", `[{"toolSpec":{"name":"f","inputSchema":{"json":{"type":"object"}}}}]`, `[{"type":"function","name":"f","parameters":{"type":"object"}}]`},
	{"JSON strings", `["{\"type\":\"function\",\"name\":\"f\",\"inputSchema\":{}}"]`, `[{"type":"function","name":"f","parameters":{}}]`},
	{"by name", `{"f":{"description":"d"}}`, `[{"type":"function","name":"f","description":"d"}]`},
	{"names", `["f"]`, `[{"type":"function","name":"f"}]`},
	{"OpenInference", `[{"tool":{"json_schema":"{\"function\":{\"name\":\"f\"}}"}}]`, `[{"type":"function","name":"f"}]`},
	{"OpenLLMetry", `[{"name":"f","parameters":"{\"type\":\"object\"}"}]`, `[{"type":"function","name":"f","parameters":{"type":"object"}}]`},
	{
		"prose name and cut schema",
		`[{"name":"Search the web","parameters":"{\"ty"}]`,
		`[{"type":"function","name":"","original_name":"Search the web","original_parameters":"{\"ty"}]`,
	},
}
