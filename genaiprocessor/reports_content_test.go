package genaiprocessor

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Each test here is a problem with content that users have reported elsewhere.

func said(role, text string) string {
	return fmt.Sprintf(`{"role":%q,"parts":[{"type":"text","content":%q}]}`, role, text)
}

// https://github.com/open-telemetry/opentelemetry-collector-contrib/issues/50133
func TestReportContentArraysBecomeParts(t *testing.T) {
	const message = "llm.input_messages.0.message."
	span := run(t, open, spanSpec{attrs: attrs{
		"openinference.span.kind": "LLM", message + "role": "user",
		message + "contents.0.message_content.type":            "text",
		message + "contents.0.message_content.text":            "ship it",
		message + "contents.1.message_content.type":            "image",
		message + "contents.1.message_content.image.image.url": "https://example.com/a.png",
	}})
	assertAttrs(t, span.Attributes(), attrs{inputMessages: jsonText(`[{"role":"user","parts":[
		{"type":"text","content":"ship it"},{"type":"uri","modality":"image","uri":"https://example.com/a.png"}]}]`)})
	assert.NotContains(t, spanWire(t, span), message)

	odd := run(t, open, spanSpec{attrs: attrs{"openinference.span.kind": "LLM", message + "role": "user", message + "contents.0.novel": canary}})
	assert.Equal(t, 1, strings.Count(spanWire(t, odd), canary), "a source goes only once it has arrived")
}

// https://github.com/vercel/ai/issues/6673
func TestReportPrivateToolKeysMigrate(t *testing.T) {
	spec := spanSpec{name: "ai.toolCall", attrs: attrs{"ai.toolCall.name": "get_stock", "ai.toolCall.id": "c7", "ai.toolCall.args": `{"sku":4}`}}
	for config, arguments := range map[string]any{closed: nil, open: jsonText(`{"sku":4}`)} {
		assertAttrs(t, run(t, config, spec).Attributes(), attrs{
			"gen_ai.operation.name": "execute_tool", "gen_ai.tool.name": "get_stock", "gen_ai.tool.call.id": "c7",
			callArguments: arguments, "ai.toolCall.args": nil,
		})
	}
}

// https://github.com/langfuse/langfuse/issues/15336
func TestReportMessagesInSystemInstructionsAreUnwrapped(t *testing.T) {
	span := run(t, open, spanSpec{attrs: chat(attrs{"gen_ai.system_instructions": "[" + said("system", "Be terse") + "]"})})
	assertAttrs(t, span.Attributes(), attrs{"gen_ai.system_instructions": jsonText(`[{"type":"text","content":"Be terse"}]`)})
}

// https://github.com/langfuse/langfuse/issues/7038
func TestReportBothEventFormsGiveMessages(t *testing.T) {
	input := jsonText("[" + said("user", canary) + "]")
	for _, c := range []struct {
		events []eventSpec
		want   attrs
	}{
		{
			[]eventSpec{{name: "gen_ai.content.prompt", attrs: attrs{"gen_ai.prompt": `[{"role":"user","content":"CANARY"}]`}}},
			attrs{inputMessages: input},
		},
		{
			[]eventSpec{
				{name: "gen_ai.user.message", attrs: attrs{"gen_ai.event.content": `{"role":"user","content":"CANARY"}`}},
				{name: "gen_ai.choice", attrs: attrs{"gen_ai.event.content": `{"message":{"role":"assistant","content":"CANARY too"}}`}},
			},
			attrs{inputMessages: input, outputMessages: jsonText("[" + said("assistant", "CANARY too") + "]")},
		},
	} {
		spec := spanSpec{attrs: chat(nil), events: c.events}
		assertAttrs(t, run(t, latest, spec).Attributes(), c.want)
		assert.NotContains(t, spanWire(t, run(t, closed, spec)), canary)
	}
}

// https://github.com/langfuse/langfuse/issues/6517
func TestReportCutJSONIsGatedAsText(t *testing.T) {
	spec := spanSpec{name: "ai.generateText.doGenerate", attrs: attrs{
		"ai.model.id": "m", "ai.prompt.messages": `[{"role":"user","content":"write to user@example.com abo`,
	}}
	for config, isKept := range map[string]bool{closed: false, redacting: true} {
		span := run(t, config, spec)
		assertAttrs(t, span.Attributes(), attrs{"gen_ai.request.model": "m", inputMessages: nil})
		assert.NotContains(t, spanWire(t, span), "user@example.com")
		assert.Equal(t, isKept, strings.Contains(spanWire(t, span), "write to [REDACTED:email] abo"))
	}
}

// https://github.com/Arize-ai/openinference/issues/3527
func TestReportLongChatsKeepTheirOrderDespiteLostKeys(t *testing.T) {
	source := attrs{"openinference.span.kind": "LLM", "llm.input_messages.11.message.role": "user"}
	var want []string
	for _, i := range []int{0, 1, 2, 3, 4, 6, 7, 8, 9, 10} {
		key, text := fmt.Sprintf("llm.input_messages.%d.message.", i), fmt.Sprint("turn ", i)
		source[key+"role"], source[key+"content"] = "user", text
		want = append(want, said("user", text))
	}
	traces := tracesOf(t, spanSpec{attrs: source})
	spansOf(traces)[0].SetDroppedAttributesCount(9)
	span := spansOf(start(t, open).send(traces))[0]
	assertAttrs(t, span.Attributes(), attrs{
		inputMessages: jsonText("[" + strings.Join(want, ",") + `,{"role":"user","parts":[]}]`), "gen_ai.request.model": nil,
	})
	assert.EqualValues(t, 9, span.DroppedAttributesCount())
}

// https://github.com/traceloop/openllmetry/issues/2777
func TestReportContentIsGatedWithoutAModel(t *testing.T) {
	all := attrs{}
	for _, key := range []string{"traceloop.entity.input", "traceloop.entity.output", "gen_ai.completion.0.content", "mcp.response.value"} {
		all[key] = canary
		assert.NotContains(t, spanWire(t, run(t, closed, spanSpec{attrs: attrs{key: canary}})), canary, key)
	}
	assert.NotContains(t, spanWire(t, run(t, closed, spanSpec{attrs: all})), canary)
}

// https://github.com/pydantic/pydantic-ai/pull/8403
func TestReportExceptionsDoNotQuoteContent(t *testing.T) {
	span := run(t, closed, spanSpec{
		attrs: tool(attrs{"pydantic_ai.all_messages": "[" + said("user", canary) + "]"}), status: ptrace.StatusCodeError, message: canary,
		events: []eventSpec{{name: "exception", attrs: attrs{"exception.type": "ModelRetry", "exception.message": canary, "exception.stacktrace": canary}}},
	})
	assert.NotContains(t, spanWire(t, span), canary)
	assert.Equal(t, ptrace.StatusCodeError, span.Status().Code())
	assertAttrs(t, span.Attributes(), attrs{"error.type": "ModelRetry"})
	assertAttrs(t, span.Events().At(0).Attributes(), attrs{"exception.type": "ModelRetry"})
}

// https://github.com/Arize-ai/openinference/issues/3203
func TestReportOneSwitchClearsEverything(t *testing.T) {
	span := run(t, closed, spanSpec{attrs: attrs{
		"openinference.span.kind": "LLM", "input.value": canary, "llm.tools.0.tool.json_schema": `{"name":"f","description":"CANARY"}`,
		"retrieval.documents.0.document.content": canary, "llm.invocation_parameters": `{"system":"CANARY","temperature":0.2}`,
	}})
	assert.NotContains(t, spanWire(t, span), canary)
	assertAttrs(t, span.Attributes(), attrs{"gen_ai.request.temperature": 0.2})
}

// https://github.com/open-telemetry/opentelemetry-collector-contrib/issues/36633
func TestReportRedactionReachesEveryCopy(t *testing.T) {
	copies := func(text string) attrs {
		return attrs{"to": text, "cc": []any{"team", text}, "form": attrs{"n": 1, "inner": attrs{"to": text}}}
	}
	source, want := copies("user@example.com"), copies("[REDACTED:email]")
	span := run(t, redacting, spanSpec{attrs: chat(source), link: source, events: []eventSpec{{name: "sent", attrs: source}}})
	assertAttrs(t, span.Attributes(), want)
	assertAttrs(t, span.Events().At(0).Attributes(), want)
	assertAttrs(t, span.Links().At(0).Attributes(), want)
}

// https://github.com/future-agi/traceAI/issues/195
func TestReportRedactionSparesIDsAndJSON(t *testing.T) {
	span := run(t, redacting, spanSpec{attrs: tool(attrs{
		"session.id": "s-1700000000000123", callArguments: `{"at":1700000000123,"card":"4111 1111 1111 1111","env":"PASSWORD=abc123xyz"}`,
	})})
	assertAttrs(t, span.Attributes(), attrs{"session.id": "s-1700000000000123"})
	arguments, _ := span.Attributes().Get(callArguments)
	assert.Regexp(t, `^\{"at":1700000000123,"card":"\[REDACTED:\w+\]","env":"PASSWORD=\[REDACTED:\w+\]"\}$`, arguments.AsString())
}

// https://github.com/genkit-ai/genkit/issues/5725
func TestReportInlineImagesBecomeTypeAndSize(t *testing.T) {
	image := base64.StdEncoding.EncodeToString(make([]byte, 6_000_000))
	span := run(t, open, spanSpec{attrs: chat(attrs{inputMessages: `[{"role":"user","content":[{"type":"text","text":"what is this"},
		{"type":"image_url","image_url":{"url":"data:image/png;base64,` + image + `"}}]}]`})})
	require.Less(t, len(spanWire(t, span)), 1000)
	messages, _ := span.Attributes().Get(inputMessages)
	assert.True(t, json.Valid([]byte(messages.Str())))
	for _, kept := range []string{"what is this", "image/png", "6000000"} {
		assert.Contains(t, messages.Str(), kept)
	}
}

// https://github.com/datadog-labs/trajectory/issues/77
func TestReportCutsAndBadBytesLeaveValidUTF8(t *testing.T) {
	const end = "…[truncated, 900 bytes total]"
	for limit := 256; limit < 259; limit++ {
		spans := spansOf(start(t, fmt.Sprintf(`{content: {mode: full, max_bytes: %d}}`, limit)).send(tracesOf(t,
			spanSpec{attrs: chat(attrs{"gen_ai.agent.description": strings.Repeat("日", 300)})},
			spanSpec{attrs: tool(attrs{"gen_ai.tool.name": "get\xff"})},
		)))
		assertAttrs(t, spans[0].Attributes(), attrs{"gen_ai.agent.description": strings.Repeat("日", (limit-len(end))/3) + end})
		assertAttrs(t, spans[1].Attributes(), attrs{"gen_ai.tool.name": "get\uFFFD"})
		assert.Equal(t, "execute_tool get\uFFFD", spans[1].Name())
	}
}
