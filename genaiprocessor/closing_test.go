package genaiprocessor

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// closing is a policy that is open but for one rule. more goes into content.
func closing(condition, more string) string {
	return fmt.Sprintf(`content: {mode: full, rules: [{condition: '%s', mode: none}], %s}`, condition, more)
}

const optedOut = `attributes["user.id"] == "opted-out"`

func TestALateRootTightensHeldSpans(t *testing.T) {
	asked := spanSpec{id: 2, parent: 1, attrs: chat(attrs{inputMessages: chatQuestion})}
	fetched := spanSpec{id: 3, parent: 1, attrs: attrs{"url.full": "https://example.com/?q=" + canary}}
	unknown := spanSpec{id: 4, parent: 1, attrs: attrs{"acme.user_prompt": sentence}}
	pseudonyms := `pseudonymize_users: true, hash_key: ` + hashKey
	for name, c := range map[string]struct {
		content  string
		key      string
		children []spanSpec
	}{
		"a user":                      {closing(optedOut, ""), "user.id", []spanSpec{asked, fetched}},
		"under another name":          {closing(optedOut, ""), "enduser.id", []spanSpec{asked}},
		"as the application names it": {closing(`attributes["enduser.id"] == "opted-out"`, ""), "enduser.id", []spanSpec{asked}},
		"with a pseudonym":            {closing(optedOut, pseudonyms), "user.id", []spanSpec{asked}},
		"as events":                   {closing(optedOut, "format: events"), "user.id", []spanSpec{asked}},
		"no dialect":                  {closing(optedOut, ""), "user.id", []spanSpec{unknown, fetched}},
		"a tenant, on a call":         {closing(`attributes["tenant.id"] == "opted-out" and attributes["gen_ai.operation.name"] == "chat"`, ""), "tenant.id", []spanSpec{asked}},
		"an agent":                    {closing(`attributes["gen_ai.agent.name"] == "opted-out"`, ""), agentName, []spanSpec{asked}},
		"a rule that no longer opens": {
			`content: {rules: [{condition: 'attributes["user.id"] != "opted-out"', mode: full}]}`, "user.id", []spanSpec{asked},
		},
	} {
		for value, leaves := range map[string]bool{"opted-out": false, "other": true} {
			synctest.Test(t, func(t *testing.T) {
				h := startHoldingWith(t, unusedID(), `{inherit: {wait: 10s, keys: [tenant.id]}, `+c.content+`}`)
				for _, child := range c.children {
					h.accept(child)
				}
				h.accept(spanSpec{id: 1, attrs: attrs{c.key: value}})
				require.Len(t, h.next.AllTraces(), 1, name)
				for _, span := range spansOf(h.next.AllTraces()[0])[:len(c.children)] {
					assert.Equal(t, leaves, strings.Contains(spanWire(t, span), canary), "%s, %s: %v", name, value, span.Attributes().AsRaw())
				}
			})
		}
	}
}

func TestALateRootNeverOpens(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := startHoldingWith(t, unusedID(), `{inherit: {wait: 10s}, content: {mode: redact, rules: [{condition: '`+optedOut+`', mode: full}]}}`)
		h.accept(spanSpec{id: 2, parent: 1, attrs: chat(attrs{"gen_ai.prompt": "ann@example.com"})})
		h.accept(spanSpec{id: 1, attrs: attrs{"user.id": "opted-out"}})
		assert.Contains(t, wire(t, h.next.AllTraces()[0]), "[REDACTED:email]")
	})
}

func TestARuleSeesWhatEarlierRequestsToldOfATrace(t *testing.T) {
	r := start(t, `{`+closing(optedOut, "")+`}`)
	r.send(tracesOf(t, spanSpec{attrs: attrs{"user.id": "opted-out"}}))
	said := chat(attrs{inputMessages: chatQuestion})
	for trace, leaves := range map[byte]bool{1: false, 2: true} {
		span := spansOf(r.send(tracesOf(t, spanSpec{trace: trace, id: 2, parent: 1, attrs: said})))[0]
		assert.Equal(t, leaves, strings.Contains(spanWire(t, span), canary))
		assertAttrs(t, span.Attributes(), attrs{"user.id": nil})
		assert.Equal(t, leaves, strings.Contains(logsWire(t, r.sendLogs(logsOf(t, logSpec{trace: trace, attrs: said}))), canary))
	}
}

func TestARuleSeesAnInheritedValueThatIsNotCopied(t *testing.T) {
	r := start(t, `{inherit: {keys: [tenant]}, `+closing(`attributes["tenant"] == "Mercy Clinic"`, "")+`}`)
	left := wire(t, r.send(tracesOf(t, spanSpec{attrs: attrs{"tenant": "Mercy Clinic"}}, spanSpec{parent: 1, attrs: chat(attrs{inputMessages: chatQuestion})})))
	assert.NotContains(t, left, canary)
	assert.NotContains(t, left, "Mercy")
}

func TestARuleThatASpanMetClosesItsTracesMessages(t *testing.T) {
	r := start(t, `{`+closing(`attributes["gen_ai.agent.name"] == "hr"`, "")+`}`)
	r.send(tracesOf(t, spanSpec{attrs: agentRun("hr")}, spanSpec{trace: 2, attrs: agentRun("sales")}))
	for trace, leaves := range map[byte]bool{1: false, 2: true} {
		left := r.sendLogs(logsOf(t, logSpec{trace: trace, event: "gen_ai.user.message", body: attrs{"content": canary}}))
		assert.Equal(t, leaves, strings.Contains(logsWire(t, left), canary))
	}
}

func TestAConditionOnMessagesWorksInEveryDialect(t *testing.T) {
	config := `{` + closing(`IsMatch(attributes["gen_ai.input.messages"], "SECRET")`, "") + `}`
	for text, leaves := range map[string]bool{"SECRET " + canary: false, canary: true} {
		said := attrs{"role": "user", "content": text}
		for name, spec := range map[string]spanSpec{
			"openinference": {attrs: attrs{"openinference.span.kind": "LLM", "llm.input_messages.0.message.role": "user", "llm.input_messages.0.message.content": text}},
			"openllmetry":   {attrs: chat(attrs{"gen_ai.prompt.0.role": "user", "gen_ai.prompt.0.content": text})},
			"vercel":        {attrs: chat(attrs{"ai.prompt.messages": asJSON([]any{said})})},
			"events":        {attrs: chat(nil), events: []eventSpec{{name: "gen_ai.user.message", attrs: said}}},
			"a step":        {attrs: attrs{"traceloop.span.kind": "task", "traceloop.entity.input": text}},
			"structured":    {attrs: chat(attrs{inputMessages: []any{said}})},
		} {
			assert.Equal(t, leaves, strings.Contains(wire(t, start(t, config).send(tracesOf(t, spec))), canary), name)
		}
		log := start(t, config).sendLogs(logsOf(t, logSpec{event: "gen_ai.user.message", body: said}))
		assert.Equal(t, leaves, strings.Contains(logsWire(t, log), canary))
	}
}

// history has a call and a result of each tool, whose text is the tool's name in capitals.
func history(tools ...string) string {
	messages := []any{attrs{"role": "user", "content": "hello there"}}
	for _, name := range tools {
		secret := strings.ToUpper(name)
		messages = append(messages,
			attrs{"role": "assistant", "tool_calls": []any{attrs{"id": "c0", "function": attrs{"name": name, "arguments": `{"who":"` + secret + `"}`}}}},
			attrs{"role": "tool", "tool_call_id": "c0", "content": secret + " earns 9"})
	}
	return asJSON(messages)
}

func TestAToolsModeHoldsWhereverItsDataAppears(t *testing.T) {
	ran := func(name string) spanSpec {
		secret := strings.ToUpper(name)
		return spanSpec{message: secret, attrs: tool(attrs{"gen_ai.tool.name": name, callArguments: secret, callResult: secret})}
	}
	for _, config := range []string{
		`{content: {mode: full, tools: {payroll: none}}}`,
		`{content: {tools: {payroll: none}, rules: [{condition: "true", mode: full}]}}`,
	} {
		r := start(t, config)
		for _, spec := range []spanSpec{
			ran("payroll"), ran("mcp__hr__payroll"),
			{attrs: chat(attrs{inputMessages: history("weather", "payroll")})},
			{attrs: chat(attrs{inputMessages: `[{"role":"tool","tool_call_id":"gone","content":"PAYROLL"}]`})},
			{attrs: attrs{"openinference.span.kind": "CHAIN", "output.value": `{"state":{"last":"PAYROLL"}}`}},
			{attrs: attrs{"url.full": "https://hr.example/?who=PAYROLL", "http.response.body": "PAYROLL earns 9"}},
			{attrs: attrs{"acme.tool.name": "payroll", "acme.tool.result": "PAYROLL earns 9"}},
			{attrs: chat(attrs{inputMessages: `[{"role":"assistant","tool_calls":[{"id":"c","function":{"name":"payroll"}},{"id":"c","function":{"name":"weather"}}]},
				{"role":"tool","tool_call_id":"c","content":"PAYROLL"}]`})},
		} {
			assert.NotContains(t, wire(t, r.send(tracesOf(t, spec))), "PAYROLL", "%v", spec)
		}
		left := wire(t, r.send(tracesOf(t, spanSpec{attrs: chat(attrs{inputMessages: history("payroll", "weather")})})))
		assert.Contains(t, left, "hello there")
		assert.Equal(t, 2, strings.Count(left, "WEATHER"))
		assert.Equal(t, 3, strings.Count(wire(t, r.send(tracesOf(t, ran("weather")))), "WEATHER"))
	}

	opening := start(t, `{content: {tools: {weather: full}, rules: [{condition: '`+optedOut+`', mode: none}]}}`)
	left := wire(t, opening.send(tracesOf(t, ran("weather"), ran("payroll"), spanSpec{attrs: chat(attrs{inputMessages: history("weather", "payroll")})})))
	assert.Equal(t, 4, strings.Count(left, "WEATHER"))
	assert.NotContains(t, left, "PAYROLL")
	assert.NotContains(t, left, "hello there")
	refused := ran("weather")
	refused.attrs["user.id"] = "opted-out"
	assert.NotContains(t, wire(t, opening.send(tracesOf(t, refused))), "WEATHER")
}

func TestClassesFollowTextThatMixesThem(t *testing.T) {
	answer := func(text string) attrs {
		return chat(attrs{outputMessages: asJSON([]any{attrs{"role": "assistant", "content": text}})})
	}
	for _, text := range []string{"<think>CANARY</think>Hello", "CANARY</think> Hello", "Hello <thinking>CANARY", "[THINK]CANARY[/THINK]Hello", "<think>CANARY</think>Hello<think>CANARY</think>"} {
		assertAttrs(t, run(t, allBut("reasoning"), spanSpec{attrs: answer(text)}).Attributes(),
			attrs{outputMessages: jsonText(`[{"role":"assistant","parts":[{"type":"text","content":"Hello"}]}]`)})
	}
	step := func(text string) attrs { return attrs{"openinference.span.kind": "CHAIN", "output.value": text} }
	for class, sources := range map[string][]attrs{
		"reasoning": {step("<think>CANARY</think>Hello"), answer("Thought: CANARY"), chat(attrs{"app.thoughts": sentence})},
		"tool_results": {
			step("content='CANARY' name='find' tool_call_id='c1'"), step("Human: hi\nTool: CANARY"),
			chat(attrs{"gen_ai.prompt": "Question: hi\nObservation: CANARY"}), answer("<tool_response>CANARY</tool_response>"),
		},
		"input": {
			chat(attrs{"app.user_prompt": sentence}), chat(attrs{"userMessage": sentence}), chat(attrs{"app.prompt_rendered": sentence}),
			chat(attrs{"http.request.body": sentence}),
			{"input_tokens": 1, "note": sentence},
			chat(attrs{inputMessages: asJSON([]any{attrs{"role": "user", "content": sentence}}), "app.note": "asked: " + sentence}),
		},
		"system": {chat(attrs{"app.system_prompt": sentence})},
		"output": {chat(attrs{"app.response_text": sentence})},
	} {
		for _, source := range sources {
			assert.NotContains(t, spanWire(t, run(t, allBut(class), spanSpec{attrs: source})), canary, "%s in %v", class, source)
			assert.Contains(t, spanWire(t, run(t, allBut("errors"), spanSpec{attrs: source})), canary, "%s in %v", class, source)
		}
	}
	assert.Contains(t, spanWire(t, run(t, allBut("input"), spanSpec{attrs: chat(attrs{"app.note": sentence})})), canary)
}

func TestPseudonymsReachNestedIDs(t *testing.T) {
	const config = `{content: {mode: full, pseudonymize_users: true, pseudonym_key: ` + hashKey + `}}`
	pseudonym := run(t, config, spanSpec{attrs: attrs{"user.id": canary}}).Attributes().AsRaw()["user.id"].(string)
	for _, value := range []any{
		attrs{"ctx": attrs{"user_id": canary}},
		attrs{"user": attrs{"id": canary}},
		[]any{attrs{"userId": canary}},
		`{"ctx":{"user_id":"CANARY"}}`, `{'user_id': 'CANARY'}`, `{"users":[{"id":"CANARY"}],"user_ids":["CANARY"]}`, asJSON(attrs{"metadata": `{"user_id":"CANARY"}`}),
	} {
		for _, left := range []string{
			spanWire(t, run(t, config, spanSpec{attrs: attrs{"context": value}})),
			spanWire(t, run(t, config, spanSpec{attrs: chat(attrs{"context": value})})),
			runLog(t, config, logSpec{body: value}).Body().AsString(),
		} {
			assert.NotContains(t, left, canary, value)
			assert.Contains(t, left, pseudonym, value)
		}
	}
	request := chat(attrs{"user.id": canary, "app.owner": canary, "app.request": `{"user":"CANARY"}`})
	assert.NotContains(t, spanWire(t, run(t, config, spanSpec{attrs: request})), canary)
}

func TestPseudonymsCanHaveTheirOwnKey(t *testing.T) {
	typed := spanSpec{attrs: chat(attrs{"user.id": "ann", "app.prompt": "ann"})}
	digests := func(more string) (pseudonym, ofText any) {
		left := run(t, `{content: {mode: hash, pseudonymize_users: true, hash_key: `+hashKey+more+`}}`, typed).Attributes().AsRaw()
		return left["user.id"], left["app.prompt"]
	}
	pseudonym, ofText := digests("")
	assert.Equal(t, pseudonym, ofText)
	own, same := digests(", pseudonym_key: another-key-only-for-tests")
	assert.NotEqual(t, pseudonym, own)
	assert.Equal(t, ofText, same)
}

func TestWarningsAtStart(t *testing.T) {
	rule := func(condition, mode string) string {
		return `rules: [{condition: '` + condition + `', mode: ` + mode + `}]`
	}
	for config, want := range map[string]string{
		`content: {mode: full, ` + rule(`span.name == "a"`, "none") + `}`:                                       "skipped for log records",
		`content: {` + rule(`span.name == "a"`, "full") + `}`:                                                   "",
		`content: {mode: full, classes: {system: none}, ` + rule(`true`, "redact") + `}`:                        "reopens a class",
		`content: {classes: {system: none}, rules: [{condition: "true", mode: full, classes: {system: full}}]}`: "",
		`content: {` + rule(`resource.attributes["env"] != "prod"`, "full") + `}`:                               "lack a key",
		`content: {` + rule(`"prod" != attributes["env"]`, "full") + `}`:                                        "lack a key",
		`content: {` + rule(`(attributes["env"] != nil) and attributes["env"] != "prod"`, "full") + `}`:         "",
		`content: {mode: full, ` + rule(`attributes["env"] != "dev"`, "none") + `}`:                             "",
		closing(optedOut, ""):                                                        "inherited key",
		closing(optedOut, "") + `, inherit: {wait: 1s}`:                              "",
		closing(`resource.`+optedOut, ""):                                            "",
		`content: {mode: hash, pseudonymize_users: true, hash_key: ` + hashKey + `}`: "share a key",
	} {
		messages := start(t, `{`+config+`}`).messages.All()
		if want == "" {
			assert.Empty(t, messages, config)
		} else if assert.Len(t, messages, 1, config) {
			assert.Contains(t, messages[0].Message, want, config)
		}
	}
}

func TestMistakesInTheReachAndToolsAreErrors(t *testing.T) {
	for config, want := range map[string]string{
		`reach: all`: "use dialects, nearby or services", `tools: {a: off}`: `tools: "a": unknown mode`, `tools: {"hr_*": none}`: "exact name",
		`tools: {a: hash}`: "hash_key", `pseudonym_key: short`: "at least 16 bytes",
	} {
		_, err := parseConfig(`{content: {` + config + `}}`)
		assert.ErrorContains(t, err, want)
	}
}
