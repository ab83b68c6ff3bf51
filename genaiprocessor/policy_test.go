package genaiprocessor

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/plogtest"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
)

// everyClass is a span with one marker of each class that a model call can hold.
var everyClass = spanSpec{status: ptrace.StatusCodeError, message: "M_errors", attrs: chat(attrs{
	"gen_ai.system_instructions": "M_system",
	"gen_ai.tool.definitions":    `[{"type":"function","name":"run","description":"M_tool_definitions"}]`,
	"gen_ai.input.messages": `[{"role":"user","content":"M_input"},
		{"role":"assistant","tool_calls":[{"id":"c1","function":{"name":"run","arguments":"{\"binary\":\"M_tool_arguments\"}"}}]},
		{"role":"tool","tool_call_id":"c1","content":"M_tool_results"}]`,
	"gen_ai.output.messages":      `[{"role":"assistant","parts":[{"type":"reasoning","content":"M_reasoning"},{"type":"text","content":"M_output"}]}]`,
	"gen_ai.retrieval.query.text": "M_documents",
	"app.note":                    "about M_other",
})}

var classNames = []string{
	"system", "input", "output", "reasoning", "tool_definitions", "tool_arguments", "tool_results", "documents", "errors", "other",
}

func markersIn(text string) (found []string) {
	for _, class := range classNames {
		if strings.Contains(text, "M_"+class) {
			found = append(found, class)
		}
	}
	return found
}

func TestClassesAreIndependent(t *testing.T) {
	for _, format := range []string{"attributes", "events"} {
		for i, class := range classNames {
			only := run(t, fmt.Sprintf(`{content: {format: %s, classes: {%s: full}}}`, format, class), everyClass)
			assert.Equal(t, []string{class}, markersIn(spanWire(t, only)), format)
			allBut := run(t, fmt.Sprintf(`{content: {format: %s, mode: full, classes: {%s: none}}}`, format, class), everyClass)
			assert.Equal(t, slices.Delete(slices.Clone(classNames), i, i+1), markersIn(spanWire(t, allBut)), format)
		}
	}
}

func TestPromptsOnWithCommandsOff(t *testing.T) {
	const config = `{content: {mode: full, classes: {tool_arguments: none}}}`
	assertAttrs(t, run(t, config, everyClass).Attributes(), attrs{inputMessages: jsonText(`[
		{"role":"user","parts":[{"type":"text","content":"M_input"}]},
		{"role":"assistant","parts":[{"type":"tool_call","id":"c1","name":"run"}]},
		{"role":"tool","parts":[{"type":"tool_call_response","id":"c1","response":"M_tool_results"}]}]`)})

	span := run(t, config, spanSpec{attrs: tool(attrs{
		"forge.tool.binary": canary, "forge.tool.command": canary + " -rf", "process.executable.name": canary,
		"db.query.text": canary, "url.full": "https://shop.example/" + canary, "input.value": canary,
		"app.cmdline": canary + " --force", "server.address": "shop.example", "output.value": "done",
	})})
	assert.NotContains(t, spanWire(t, span), canary)
	assertAttrs(t, span.Attributes(), attrs{"server.address": "shop.example", callResult: jsonText(`{"value":"done"}`)})
}

func TestHashJoinsEqualContentUnderOneKey(t *testing.T) {
	config := func(key string) string { return `{semconv: latest, content: {mode: hash, hash_key: ` + key + `}}` }
	mac := hmac.New(sha256.New, []byte(hashKey))
	mac.Write([]byte(`{"binary":"M_tool_arguments"}`))
	want := "hmac-sha256:" + hex.EncodeToString(mac.Sum(nil)[:16]) + ":29"

	model := run(t, config(hashKey), everyClass)
	assert.Empty(t, markersIn(spanWire(t, model)))
	assert.Contains(t, spanWire(t, model), want)
	call := spanSpec{attrs: tool(attrs{callArguments: `{ "binary": "M_tool_arguments" }`})}
	assertAttrs(t, run(t, config(hashKey), call).Attributes(), attrs{callArguments: attrs{"value": want}})
	assert.NotContains(t, spanWire(t, run(t, config(hashKey+"-2"), call)), want)
}

func TestRulesChooseByTheFirstConditionMet(t *testing.T) {
	const config = `
content:
  classes: {errors: full}
  rules:
    - {condition: 'attributes["gen_ai.request.model"] == "secret"', mode: none}
    - {condition: 'span.name == "chat named"', mode: none, classes: {system: full}}
    - {condition: 'log.event_name == "gen_ai.system.message"', mode: none}
    - {condition: 'resource.attributes["deployment.environment.name"] == "dev"', mode: full}`
	dev := attrs{"deployment.environment.name": "dev"}
	// The conditions use the conventions' names, and the span a dialect's.
	markers := func(model string, resource attrs) []string {
		return markersIn(spanWire(t, run(t, config, spanSpec{resource: resource, status: ptrace.StatusCodeError, message: "M_errors", attrs: attrs{
			"openinference.span.kind": "LLM", "llm.model_name": model,
			"llm.input_messages.0.message.role": "system", "llm.input_messages.0.message.content": "M_system",
			"llm.output_messages.0.message.role": "assistant", "llm.output_messages.0.message.content": "M_output",
		}})))
	}
	assert.Equal(t, []string{"errors"}, markers("m", nil))
	assert.Equal(t, []string{"system", "output", "errors"}, markers("m", dev))
	assert.Empty(t, markers("secret", dev))
	assert.Equal(t, []string{"system"}, markers("named", dev))

	logged := func(event string, resource attrs) []string {
		logs := logsOf(t, logSpec{event: event, resource: resource, body: attrs{"content": "M_input"}})
		return markersIn(logsWire(t, start(t, config).sendLogs(logs)))
	}
	assert.Equal(t, []string{"input"}, logged("gen_ai.user.message", dev))
	assert.Empty(t, logged("gen_ai.user.message", nil))
	assert.Empty(t, logged("gen_ai.system.message", dev))
}

func TestRulesSeeTheKeysThatMigrationRemoves(t *testing.T) {
	const config = `{semconv: latest, content: {mode: full, rules: [
  {condition: 'attributes["gen_ai.system"] == "openai"', mode: none}, {condition: 'attributes["event.name"] == "gen_ai.system.message"', mode: none}]}}`
	for system, leaves := range map[string]bool{"openai": false, "anthropic": true} {
		span := run(t, config, spanSpec{attrs: chat(attrs{"gen_ai.system": system, "gen_ai.prompt": canary})})
		assert.Equal(t, leaves, strings.Contains(spanWire(t, span), canary), system)
		assertAttrs(t, span.Attributes(), attrs{"gen_ai.system": nil})
	}
	for event, leaves := range map[string]bool{"gen_ai.system.message": false, "gen_ai.user.message": true} {
		logs := start(t, config).sendLogs(logsOf(t, logSpec{attrs: attrs{"event.name": event}, body: attrs{"content": canary}}))
		assert.Equal(t, leaves, strings.Contains(logsWire(t, logs), canary), event)
	}
}

func TestErrorTextInAFailedTraceIsContentDespiteKeepKeys(t *testing.T) {
	for _, gateAll := range []string{"false", "true"} {
		out := start(t, `{content: {keep_keys: [exception.message], gate_all: `+gateAll+`}}`).send(tracesOf(t,
			spanSpec{id: 2, parent: 1, status: ptrace.StatusCodeError, attrs: chat(nil)},
			spanSpec{id: 1, attrs: attrs{"exception.message": canary}}))
		assert.NotContains(t, wire(t, out), canary)
	}
}

func TestRuleThatOpensGivesTheSameAsTheMode(t *testing.T) {
	byMode, byRule := start(t, open), start(t, `{semconv: dual, content: {mode: full, rules: [{condition: "true", mode: full}]}}`)
	for _, c := range everyCapture(t) {
		want, got := c.through(byMode), c.through(byRule)
		for i := range want.traces {
			require.NoError(t, ptracetest.CompareTraces(want.traces[i], got.traces[i]), c.name)
		}
		for i := range want.logs {
			require.NoError(t, plogtest.CompareLogs(want.logs[i], got.logs[i]), c.name)
		}
	}
}

func TestConditionThatFailsClosesTheGate(t *testing.T) {
	r := start(t, `{content: {mode: full, rules: [{condition: 'ParseJSON(attributes["app.note"])["a"] == 1', mode: full}]}}`)
	assert.Empty(t, markersIn(wire(t, r.send(tracesOf(t, everyClass, everyClass)))))
	assert.Equal(t, map[string]int64{"": 2}, r.counted("rule_errors"))
	require.Equal(t, 1, r.messages.Len())
	assert.Empty(t, markersIn(fmt.Sprint(r.messages.All())))
}

func TestKeyListsAreGlobsOnEveryRecord(t *testing.T) {
	const config = `{content: {keep_keys: ["app.*"], content_keys: ["app.{a,b}", session.id]}}`
	source, left := attrs{"app.a": "a1", "app.b": "b1", "app.c": "any text", "session.id": "s1"}, attrs{"app.c": "any text"}
	assertAttrs(t, run(t, config, spanSpec{attrs: chat(source)}).Attributes(),
		attrs{"app.a": nil, "app.b": nil, "app.c": "any text", "session.id": nil, conversationID: nil})
	assert.Equal(t, left, run(t, config, spanSpec{attrs: source}).Attributes().AsRaw())
	assert.Equal(t, left, runLog(t, config, logSpec{attrs: source}).Attributes().AsRaw())
}

func TestAMalformedGlobIsReportedAndTakenLiterally(t *testing.T) {
	r := start(t, `{content: {content_keys: ["app.[ab"]}}`)
	assert.Positive(t, r.messages.FilterMessageSnippet("no valid glob").Len())
	span := spansOf(r.send(tracesOf(t, spanSpec{attrs: attrs{"app.[ab": "x", "app.a": "y"}})))[0]
	assert.Equal(t, attrs{"app.a": "y"}, span.Attributes().AsRaw())
}

func TestStrictKeepsOnlyWhatIsKnown(t *testing.T) {
	span := run(t, `{content: {mode: full, strict: true, keep_keys: [tenant.id]}}`, spanSpec{attrs: chat(attrs{
		"tenant.id": "t1", "app.region": "eu", "app.size": 3, "gen_ai.novel": "x", "openarmature.user.team": "a",
		"session.id": "s1", "exception.type": "Timeout", inputTokens: 5, inputMessages: chatQuestion,
	})})
	assertAttrs(t, span.Attributes(), attrs{
		"tenant.id": "t1", "session.id": "s1", "exception.type": "Timeout", inputTokens: 5, inputMessages: wantQuestion,
		"app.region": nil, "app.size": nil, "gen_ai.novel": nil, "openarmature.user.team": nil,
	})
}

func TestGateAllCoversUnknownFrameworks(t *testing.T) {
	unknown := spanSpec{name: "think", message: canary, attrs: attrs{"acme.said": canary + " hello", "http.route": "/a/{id}", "acme.id": "a1"}}
	assert.Contains(t, spanWire(t, run(t, closed, unknown)), canary)
	const config = `{content: {gate_all: true}}`
	span := run(t, config, unknown)
	assert.Equal(t, attrs{"http.route": "/a/{id}", "acme.id": "a1", removedClasses: []any{"other", "errors"}}, span.Attributes().AsRaw())
	assert.Empty(t, span.Status().Message())
	assert.Equal(t, "think", span.Name())
	assert.Empty(t, runLog(t, config, logSpec{body: canary}).Body().AsString())
}

func TestPseudonymsAreTheSameEverywhere(t *testing.T) {
	r := start(t, `{content: {pseudonymize_users: true, hash_key: `+hashKey+`}}`)
	out := r.send(tracesOf(t,
		spanSpec{attrs: chat(attrs{"ai.telemetry.metadata.userId": "U_42", "user.email": "U_42@example.com", "session.id": "s1"})},
		spanSpec{attrs: attrs{"enduser.id": "U_42", "app.customerEmail": "U_42@example.com"}, resource: attrs{"user.name": "U_42"}},
	))
	assert.NotContains(t, wire(t, out), "U_42")
	spans := spansOf(out)
	id, found := spans[0].Attributes().Get("user.id")
	require.True(t, found)
	assert.True(t, digest.Is(id.Str()))
	assertAttrs(t, spans[1].Attributes(), attrs{"enduser.id": id.Str()})
	assertAttrs(t, spans[0].Attributes(), attrs{"session.id": "s1"})
}

func TestMessagesAsEvents(t *testing.T) {
	spec := everyClass
	spec.attrs = chat(spec.attrs)
	spec.attrs[finishReasons] = []any{"stop"}
	span := run(t, `{semconv: latest, content: {mode: full, format: events}}`, spec)
	assertAttrs(t, span.Attributes(), attrs{inputMessages: nil, outputMessages: nil, "gen_ai.system_instructions": nil})
	want := []eventSpec{
		{name: "gen_ai.system.message", attrs: attrs{"role": "system", "content": "M_system"}},
		{name: "gen_ai.user.message", attrs: attrs{"role": "user", "content": "M_input"}},
		{name: "gen_ai.assistant.message", attrs: attrs{"content": nil, "tool_calls": jsonText(
			`[{"id":"c1","type":"function","function":{"name":"run","arguments":"{\"binary\":\"M_tool_arguments\"}"}}]`)}},
		{name: "gen_ai.tool.message", attrs: attrs{"id": "c1", "content": "M_tool_results"}},
		{name: "gen_ai.choice", attrs: attrs{"index": 0, "finish_reason": "stop"}},
	}
	require.Equal(t, len(want), span.Events().Len())
	for i, event := range span.Events().All() {
		assert.Equal(t, want[i].name, event.Name())
		assertAttrs(t, event.Attributes(), want[i].attrs)
	}
}

func TestRedactionSettingsAndSelfMetrics(t *testing.T) {
	r := start(t, `{content: {mode: redact, max_bytes: 256, classes: {system: none},
		redaction: {disable: [ip_address], patterns: [{name: ticket, regex: 'T-\d+'}]}}}`)
	out := r.send(tracesOf(t, spanSpec{attrs: chat(attrs{
		"gen_ai.system_instructions": "Be terse", "app.note": "T-17 from jo@example.com at 203.0.113.7", "app.log": strings.Repeat("a b ", 100),
	})}))
	assertAttrs(t, spansOf(out)[0].Attributes(), attrs{
		"app.note": "[REDACTED:ticket] from [REDACTED:email] at 203.0.113.7",
		"app.log":  strings.Repeat("a b ", 100)[:225] + "…[truncated, 400 bytes total]",
	})
	assert.Equal(t, map[string]int64{"ticket": 1, "email": 1}, r.counted("redactions"))
	assert.Equal(t, map[string]int64{"system": 1}, r.counted("removed_values"))
	assert.Equal(t, map[string]int64{"system": 8}, r.counted("removed_size"))
	assert.Equal(t, map[string]int64{"": 1}, r.counted("truncated_values"))
	assert.Equal(t, map[string]int64{"semconv": 1}, r.counted("spans"))
}
