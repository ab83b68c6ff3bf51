package genaiprocessor

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestRetiredKeysMigrate(t *testing.T) {
	for _, c := range []struct {
		old, current string
		from, to     any
	}{
		{"gen_ai.usage.prompt_tokens", inputTokens, 9, 9},
		{"gen_ai.usage.completion_tokens", outputTokens, 9, 9},
		{"gen_ai.openai.request.seed", "gen_ai.request.seed", -1, -1},
		{"gen_ai.openai.request.response_format", "gen_ai.output.type", "json_object", "json"},
		{"gen_ai.openai.request.response_format", "gen_ai.output.type", "json_schema", "json"},
		{"gen_ai.system", providerName, "vertex_ai", "gcp.vertex_ai"},
		{"gen_ai.system", providerName, "gemini", "gcp.gemini"},
		{"gen_ai.system", providerName, "az.ai.inference", "azure.ai.inference"},
		{"gen_ai.system", providerName, "az.ai.openai", "azure.ai.openai"},
		{"gen_ai.system", providerName, "xai", "x_ai"},
		{"gen_ai.system", providerName, "mistral_ai", "mistral"},
		{"az.namespace", "azure.resource_provider.namespace", "n", "n"},
		{"gen_ai.openai.request.service_tier", "openai.request.service_tier", "auto", "auto"},
		{"gen_ai.openai.response.service_tier", "openai.response.service_tier", "flex", "flex"},
		{"gen_ai.openai.response.system_fingerprint", "openai.response.system_fingerprint", "fp", "fp"},
		{"gen_ai.usage.cache_creation.input_tokens", cacheWrite, 9, 9},
		{"gen_ai.workflow.name", "gen_ai.agent.name", "w", "w"},
		{"rpc.response.status_code", "rpc.status_code", "-32602", "-32602"},
	} {
		t.Run(c.old, func(t *testing.T) {
			spec := spanSpec{attrs: chat(attrs{c.old: c.from})}
			assertAttrs(t, run(t, latest, spec).Attributes(), attrs{c.old: nil, c.current: c.to})
			assertAttrs(t, runLog(t, latest, logSpec{attrs: spec.attrs}).Attributes(), attrs{c.old: nil, c.current: c.to})
			dual := run(t, closed, spec).Attributes()
			assertAttrs(t, dual, attrs{c.current: c.to})
			assert.Contains(t, dual.AsRaw(), c.old)
		})
	}
}

func TestOlderConventions(t *testing.T) {
	runDialect(t, "semconv", "lib", []dialectCase{
		{name: "v1.26", becomes: "chat m", source: attrs{"gen_ai.request.model": "m"}, opened: wantExchange, span: spanSpec{events: []eventSpec{
			{name: "gen_ai.content.prompt", attrs: attrs{"gen_ai.prompt": chatQuestion}}, {
				name:  "gen_ai.content.completion",
				attrs: attrs{"gen_ai.completion": "CANARY_A"},
			},
		}}},
		{
			name: "message events", becomes: "chat m", source: chat(nil), want: attrs{finishReasons: []any{"tool_call"}},
			opened: attrs{inputMessages: wantQuestion, outputMessages: wantToolCall},
			span: spanSpec{events: []eventSpec{
				{name: "gen_ai.user.message", attrs: attrs{"content": "CANARY_Q"}},
				{name: "gen_ai.choice", attrs: attrs{"finish_reason": "tool_calls", "tool_calls": []any{functionCall}}},
			}},
		},
		{
			name: "types", becomes: "chat m", source: chat(attrs{
				"gen_ai.request.top_k": 4.0, providerName: "mistral_ai",
				"gen_ai.prompt.variable.v": "CANARY_V", "gen_ai.token.type": "input",
				outputMessages: `[{"role":"assistant","parts":[{"type":"text","content":"CANARY_A"}],"finish_reason":"stop"}]`,
			}),
			want:   attrs{"gen_ai.request.top_k": 4, providerName: "mistral", finishReasons: []any{"stop"}},
			opened: attrs{outputMessages: wantAnswer, "gen_ai.prompt.variables": attrs{"v": "CANARY_V"}, "gen_ai.token.type": nil},
		},
		{
			name: "retrieval", becomes: "retrieval", source: attrs{"gen_ai.operation.name": "retrieval", "gen_ai.request.top_k": 4.0},
			want: attrs{"gen_ai.retrieval.top_k": 4}, opened: attrs{"gen_ai.request.top_k": nil},
		},
		{name: "own operation", becomes: "chat m", source: chat(attrs{"gen_ai.operation.name": "acompletion", inputTokens: 9})},
		{
			name: "own operation, failed", becomes: "chat m", source: chat(attrs{"gen_ai.operation.name": "acompletion"}),
			span: spanSpec{status: ptrace.StatusCodeError}, fails: "_OTHER",
		},
		{name: "capitals", becomes: "execute_tool shell", source: tool(attrs{"gen_ai.operation.name": "EXECUTE_TOOL"})},
		{name: "own step", keeps: chat(attrs{"gen_ai.operation.name": "execute_task", inputTokens: 9})},
	})
}

var functionCall = attrs{"id": "c1", "type": "function", "function": attrs{"name": "find", "arguments": toolArguments}}

func TestDualWritesWhatBackendsRead(t *testing.T) {
	spec := spanSpec{attrs: chat(attrs{providerName: "openai", inputTokens: 9, outputTokens: 2, cacheWrite: 3, inputMessages: chatQuestion})}
	dual := run(t, open, spec).Attributes()
	assertAttrs(t, dual, attrs{"gen_ai.system": "openai", "gen_ai.usage.prompt_tokens": 9, "gen_ai.usage.completion_tokens": 2, "gen_ai.usage.cache_creation.input_tokens": 3, inputMessages: wantQuestion})
	assert.IsType(t, "", dual.AsRaw()[inputMessages])
	structured, _ := run(t, latest, spec).Attributes().Get(inputMessages)
	assert.Equal(t, pcommon.ValueTypeSlice, structured.Type())
}

func TestMessageLogRecords(t *testing.T) {
	for _, c := range []struct {
		event, key string
		body       attrs
		want       jsonText
	}{
		{"system.message", inputMessages, attrs{"content": "CANARY"}, `[{"role":"system","parts":[{"type":"text","content":"CANARY"}]}]`},
		{"user.message", inputMessages, attrs{"content": "CANARY_Q"}, wantQuestion},
		{"assistant.message", inputMessages, attrs{"tool_calls": []any{functionCall}}, wantToolCall},
		{"tool.message", inputMessages, attrs{
			"id":      "c1",
			"content": "CANARY",
		}, `[{"role":"tool","parts":[{"type":"tool_call_response","id":"c1","response":"CANARY"}]}]`},
		{"choice", outputMessages, attrs{
			"index": 0, "finish_reason": "tool_calls",
			"message": attrs{"tool_calls": []any{functionCall}},
		}, wantToolCall},
	} {
		t.Run(c.event, func(t *testing.T) {
			spec := logSpec{event: "gen_ai." + c.event, attrs: attrs{"gen_ai.system": "openai"}, body: c.body}
			assertAttrs(t, runLog(t, latest, spec).Attributes(), attrs{c.key: c.want, providerName: "openai"})
			assert.NotContains(t, logsWire(t, start(t, closed).sendLogs(logsOf(t, spec))), canary)
		})
	}
}

func TestEveryRegisteredAttribute(t *testing.T) {
	data, err := os.ReadFile(sharedFolder + "/schemas/semconv/attributes.json")
	if err != nil {
		t.Skip("the registry is not beside the checkout")
	}
	var registry map[string]struct {
		Type      string `json:"type"`
		Content   bool   `json:"content"`
		Sensitive bool   `json:"sensitive"`
		Successor string `json:"deprecated_by"`
		Retired   string `json:"deprecated_in"`
	}
	require.NoError(t, json.Unmarshal(data, &registry))
	samples := attrs{"string": "v-1", "string[]": []any{"v-1"}, "int": 7, "double": 0.5, "boolean": true}
	for key, a := range registry {
		t.Run(key, func(t *testing.T) {
			if a.Content || a.Sensitive || strings.HasSuffix(key, ".description") || strings.HasSuffix(key, ".explanation") || key == "mcp.resource.uri" {
				if strings.HasPrefix(a.Type, "template") {
					key += ".v"
				}
				spec := spanSpec{attrs: chat(attrs{key: canary})}
				assert.NotContains(t, spanWire(t, run(t, closed, spec)), canary)
				assert.Contains(t, spanWire(t, run(t, latest, spec)), canary)
				return
			}
			value := samples[a.Type]
			want := attrs{key: value}
			if a.Retired != "" {
				want[key] = nil
			}
			if a.Successor != "" {
				want[a.Successor] = value
			}
			assertAttrs(t, run(t, `{semconv: latest}`, spanSpec{attrs: chat(attrs{key: value})}).Attributes(), want)
		})
	}
}
