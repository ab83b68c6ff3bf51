package genaiprocessor

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestMalformedInputIsCountedAndGated(t *testing.T) {
	for _, c := range []struct {
		name, fault  string
		source, want attrs
	}{
		{"cut messages", "json", attrs{outputMessages: `[{"role":"assistant","content":"CANARY…[truncated:99]`}, attrs{outputMessages: nil}},
		{"cut parameters", "json", attrs{"llm.invocation_parameters": `{"system":"CANARY`}, nil},
		{"cut usage", "json", attrs{"langfuse.observation.usage_details": `{"input":9,"out`}, attrs{inputTokens: nil}},
		{"count n/a", "value", attrs{inputTokens: "n/a", outputTokens: 2}, attrs{inputTokens: nil, outputTokens: 2}},
		{"negative count", "value", attrs{"gen_ai.usage.prompt_tokens": -5}, attrs{inputTokens: nil, "gen_ai.usage.prompt_tokens": nil}},
		{"count NaN", "value", attrs{"llm.token_count.prompt": math.NaN()}, attrs{inputTokens: nil}},
		{"text for a count", "value", attrs{"llm.token_count.prompt": "CANARY in prose"}, attrs{inputTokens: nil}},
		{"bad count in usage", "value", attrs{"langfuse.observation.usage_details": `{"input":-1,"output":2}`}, attrs{inputTokens: nil, outputTokens: 2}},
		{"invalid UTF-8", "utf8", attrs{"gen_ai.response.model": "m\xff", "gen_ai.prompt": "CANARY\xff"}, attrs{"gen_ai.response.model": "m\uFFFD"}},
		{"huge index", "index", attrs{"gen_ai.prompt.2000000000.content": "CANARY"}, nil},
		{"huge inner index", "index", attrs{"llm.input_messages.0.message.contents.2000000000.message_content.text": "CANARY"}, nil},
	} {
		for mode, config := range map[string]string{"closed": closed, "open": latest} {
			t.Run(c.name+"/"+mode, func(t *testing.T) {
				r := start(t, config)
				out := r.send(tracesOf(t, spanSpec{attrs: chat(c.source)}, spanSpec{attrs: chat(attrs{inputTokens: 9})}))
				spans := spansOf(out)
				require.Len(t, spans, 2)
				assert.Equal(t, "chat m", spans[0].Name())
				assertAttrs(t, spans[0].Attributes(), c.want)
				assertAttrs(t, spans[1].Attributes(), attrs{inputTokens: 9})
				assert.Positive(t, r.counted("malformed_values")[c.fault])
				if config == closed {
					assert.NotContains(t, wire(t, out), canary)
				}
			})
		}
	}
}

func TestInvalidUTF8NeverLeaves(t *testing.T) {
	const bad = "a\xff\xfeb"
	spec := spanSpec{
		name: bad, status: ptrace.StatusCodeError, message: bad, link: attrs{"why": bad},
		attrs:  chat(attrs{"gen_ai.request.model": bad, "gen_ai.system": bad, finishReasons: []any{bad}, "gen_ai.prompt": bad, "note": bad, bad: 1}),
		events: []eventSpec{{name: "gen_ai.choice", attrs: attrs{"content": bad}}},
	}
	for _, config := range []string{closed, open, latest} {
		assert.NotContains(t, spanWire(t, run(t, config, spec)), "\xff\xfe", config)
	}
}

func TestMalformedLogBodyIsCountedAndGated(t *testing.T) {
	r := start(t, closed)
	out := r.sendLogs(logsOf(t, logSpec{event: "gen_ai.choice", body: `{"message":{"content":"CANARY`}))
	assert.Equal(t, 1, out.LogRecordCount())
	assert.NotContains(t, logsWire(t, out), canary)
	assert.Equal(t, map[string]int64{"json": 1}, r.counted("malformed_values"))
}

func TestAFaultCountsOnceUnderARule(t *testing.T) {
	r := start(t, `{content: {rules: [{condition: "true", mode: full}]}}`)
	r.send(tracesOf(t, spanSpec{attrs: chat(attrs{"gen_ai.prompt.2000000000.content": "hi"})}))
	assert.Equal(t, int64(1), r.counted("malformed_values")["index"])
}

func TestDeeplyNestedContentStillDecodesAsOTLP(t *testing.T) {
	const depth = 100
	for name, arguments := range map[string]string{
		"objects": strings.Repeat(`{"a":`, depth) + `"leaf"` + strings.Repeat("}", depth),
		"arrays":  `{"a":` + strings.Repeat("[", depth) + `"leaf"` + strings.Repeat("]", depth) + "}",
	} {
		messages := `[{"role":"assistant","parts":[{"type":"tool_call","name":"run","arguments":` + arguments + `}]}]`
		out := start(t, open).sendLogs(logsOf(t, logSpec{event: "gen_ai.client.inference.operation.details", attrs: chat(attrs{inputMessages: messages})}))
		decoded, err := new(plog.ProtoUnmarshaler).UnmarshalLogs([]byte(logsWire(t, out)))
		require.NoError(t, err, name)
		value, _ := decoded.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0).Attributes().Get(inputMessages)
		assert.Equal(t, pcommon.ValueTypeSlice, value.Type(), name)
		assert.Contains(t, value.AsString(), "leaf", name)
	}
}
