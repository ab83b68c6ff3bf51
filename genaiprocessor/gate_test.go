package genaiprocessor

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor/processortest"
)

const (
	redacting = `{content: {mode: redact}}`
	sentence  = "tell me about " + canary
)

func allBut(class string) string     { return `{content: {mode: full, classes: {` + class + `: none}}}` }
func nothingBut(class string) string { return `{content: {classes: {` + class + `: full}}}` }

func repeated(value any, count int) []any { return slices.Repeat([]any{value}, count) }

func TestGateKeepsMetadataNumbersAndIdentifiers(t *testing.T) {
	kept := attrs{
		"gen_ai.agent.name": "Travel planner", "gen_ai.response.id": "r-1", "server.address": "api.example.com",
		"user.id": "u@example.com", "session.id": "s-1",
		"gen_ai.novel.count": 3, "gen_ai.novel.score": 0.5, "gen_ai.novel.flag": true, "app.shape": []any{2, 3},
		"tenant.id": "acme", "app.tags": []any{"beta", "eu"}, "app.context": attrs{"plan": attrs{"tier": "gold"}},
		"openarmature.user.order": "A-17",
	}
	assertAttrs(t, run(t, closed, spanSpec{attrs: chat(kept)}).Attributes(), kept)
}

func TestGatePutsEachValueInItsClass(t *testing.T) {
	for class, values := range map[string]attrs{
		"system":    {"gen_ai.agent.description": canary},
		"errors":    {"exception.message": canary, "error.message": canary},
		"documents": {"gen_ai.novel.vector": repeated(0.25, 4), "app.ids": repeated(7, 17)},
		"other": {
			"gen_ai.novel": canary, "llm.novel": canary, "gen_ai.response.id": strings.Repeat(canary, 200),
			"app.note": sentence, "app.json": `{"a":1}`, "app.long": strings.Repeat("ab.", 50), "app.raw": []byte(canary),
			"app.to": "user@example.com", "app.card": "4111111111111111", "app.password": "hunter2",
			"app.user_prompt": "yes", "finalAnswer": "yes", "app.input.value": "yes", "app.words": repeated("word", 17),
			"app.counts": attrs{sentence: 1}, "openarmature.user.note": sentence,
		},
	} {
		for key, value := range values {
			t.Run(key, func(t *testing.T) {
				spec := spanSpec{attrs: chat(attrs{key: value})}
				assertAttrs(t, run(t, closed, spec).Attributes(), attrs{key: nil})
				assertAttrs(t, run(t, allBut(class), spec).Attributes(), attrs{key: nil})
				assertAttrs(t, run(t, open, spec).Attributes(), attrs{key: value})
			})
		}
	}
}

func TestGateLooksAtEveryDepth(t *testing.T) {
	span := run(t, `{content: {content_keys: [diagnosis, app.context.patient.*]}}`, spanSpec{attrs: chat(attrs{"app.context": attrs{
		"plan": "gold", "diagnosis": canary, "patient": attrs{"surname": canary},
		"deeper": attrs{"n": 1, "note": sentence, "exception.stacktrace": canary, "gen_ai.prompt": 42},
	}})})
	assertAttrs(t, span.Attributes(), attrs{"app.context": attrs{"plan": "gold", "deeper": attrs{"n": 1}}})
}

func TestWhatAToolRunsIsItsArguments(t *testing.T) {
	spec := spanSpec{attrs: tool(attrs{
		"process.executable.name": canary, "process.command_args": []any{canary}, "db.query.text": canary,
		"url.full": "https://example.com/" + canary, "server.address": "example.com",
	})}
	span := run(t, allBut("tool_arguments"), spec)
	assert.NotContains(t, spanWire(t, span), canary)
	assertAttrs(t, span.Attributes(), attrs{"server.address": "example.com"})
	assertAttrs(t, run(t, nothingBut("tool_arguments"), spec).Attributes(), spec.attrs)
}

func TestAConversationKeepsItsClassesOnAToolSpan(t *testing.T) {
	spec := spanSpec{attrs: tool(attrs{inputMessages: `[{"role":"user","content":"CANARY"},{"role":"assistant","content":"hi"}]`})}
	assert.NotContains(t, spanWire(t, run(t, allBut("input"), spec)), canary)
	assert.Contains(t, spanWire(t, run(t, open, spec)), canary)
}

func TestPrintedMessagesAreOfEveryClass(t *testing.T) {
	answer := func(text string) string {
		spec := spanSpec{attrs: attrs{"openinference.span.kind": "AGENT", "output.value": text}}
		return spanWire(t, run(t, allBut("tool_arguments"), spec))
	}
	assert.NotContains(t, answer(`content='' tool_calls=[{'name': 'shell', 'args': {'command': 'CANARY'}}]`), canary)
	assert.Contains(t, answer(`Set x = {"CANARY": 1} and give her the role of admin.`), canary)
}

func TestStreamedTokensAreNeverHashedOneByOne(t *testing.T) {
	spec := spanSpec{attrs: chat(nil), events: []eventSpec{{name: "llm.content.completion.chunk", attrs: attrs{"text": "the"}}}}
	span := run(t, `{content: {mode: hash, hash_key: `+hashKey+`}}`, spec)
	assert.Zero(t, span.Events().At(0).Attributes().Len())
}

func TestASpeakersNameFollowsThePolicy(t *testing.T) {
	spec := spanSpec{attrs: chat(attrs{inputMessages: `[{"role":"user","name":"415-555-2671","content":"hi"},{"role":"assistant","name":"planner","content":"hi"}]`})}
	for _, config := range []string{
		redacting, allBut("input"), `{content: {mode: hash, hash_key: ` + hashKey + `}}`,
		`{content: {mode: full, pseudonymize_users: true, hash_key: ` + hashKey + `}}`,
	} {
		out := spanWire(t, run(t, config, spec))
		assert.NotContains(t, out, "415-555-2671", config)
		assert.Contains(t, out, "planner", config)
	}
	assert.Contains(t, spanWire(t, run(t, open, spec)), "415-555-2671")
}

func TestStrictRemovesUnknownKeysThatNameUsers(t *testing.T) {
	span := run(t, `{content: {strict: true, pseudonymize_users: true, hash_key: `+hashKey+`}}`, spanSpec{attrs: chat(attrs{"app.email": "a@example.com"})})
	assertAttrs(t, span.Attributes(), attrs{"app.email": nil})
}

func TestBinaryBytesNeverPassUnseen(t *testing.T) {
	binary := []byte("\xff\x00user@example.com")
	span := run(t, redacting, spanSpec{attrs: chat(attrs{"gen_ai.a": binary, "gen_ai.b": attrs{"list": []any{binary}}})})
	assert.NotContains(t, spanWire(t, span), "user@example.com")
}

func TestGateCoversEventsLinksAndStatus(t *testing.T) {
	mixed := attrs{"note": sentence, "gen_ai.novel": canary, "attempt": 2, "queue": "fast"}
	spec := spanSpec{
		attrs: chat(nil), link: mixed, status: ptrace.StatusCodeError, message: canary,
		events: []eventSpec{{name: "retry", attrs: mixed}, {name: "gen_ai.user.message", attrs: attrs{"content": canary}}},
	}
	span := run(t, closed, spec)
	assert.NotContains(t, spanWire(t, span), canary)
	assert.Equal(t, ptrace.StatusCodeError, span.Status().Code())
	require.Equal(t, 1, span.Events().Len(), "an event that only carried content goes")
	left := attrs{"attempt": int64(2), "queue": "fast"}
	assert.Equal(t, left, span.Events().At(0).Attributes().AsRaw())
	assert.Equal(t, left, span.Links().At(0).Attributes().AsRaw())

	span = run(t, open, spec)
	assert.Equal(t, canary, span.Status().Message())
	assertAttrs(t, span.Events().At(0).Attributes(), mixed)
	assertAttrs(t, span.Links().At(0).Attributes(), mixed)
}

func TestGateCoversLogBodies(t *testing.T) {
	for _, c := range []struct {
		name, event string
		body, want  any
	}{
		{"one word", "", canary, nil},
		{"bytes", "", []byte(canary), nil},
		{"list", "", []any{canary}, nil},
		{"map", "", attrs{"word": canary, "n": 1}, attrs{"n": int64(1)}},
		{"prose for keys", "", attrs{sentence: 1}, nil},
		{"the event's name", "api_request", "app.api_request", "app.api_request"},
		{"message", "gen_ai.user.message", attrs{"content": canary}, attrs{}},
		{"message that is a number", "gen_ai.user.message", attrs{"content": 4111111111111111}, attrs{}},
		{"bare number as a message", "gen_ai.user.message", 4111111111111111, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, runLog(t, closed, logSpec{event: c.event, attrs: chat(nil), body: c.body}).Body().AsRaw())
		})
	}
	assert.Equal(t, sentence, runLog(t, open, logSpec{attrs: chat(nil), body: sentence}).Body().Str())
}

func TestKeysThatCanOnlyBeContentAreGatedAnywhere(t *testing.T) {
	for _, key := range []string{"gen_ai.prompt", "traceloop.entity.input", "input.value", "mcp.request.argument"} {
		content := attrs{key: canary}
		for _, spec := range []spanSpec{{attrs: content}, {link: content}, {events: []eventSpec{{name: "note", attrs: content}}}} {
			assert.NotContains(t, spanWire(t, run(t, closed, spec)), canary, key)
		}
		for _, spec := range []logSpec{{attrs: content}, {body: content}} {
			assert.NotContains(t, logsWire(t, start(t, closed).sendLogs(logsOf(t, spec))), canary, key)
		}
	}
}

func TestCallerMetadataIsGatedOnOrdinarySpans(t *testing.T) {
	const prefix = "traceloop.association.properties."
	span := run(t, closed, spanSpec{attrs: attrs{prefix + "note": sentence, prefix + "plan": "gold", "db.statement": "SELECT 1"}})
	assert.Equal(t, attrs{prefix + "plan": "gold", "db.statement": "SELECT 1"}, span.Attributes().AsRaw())
}

func TestOurOwnMarkDoesNotSkipTheGate(t *testing.T) {
	opened := start(t, open).send(tracesOf(t, spanSpec{attrs: chat(attrs{"gen_ai.prompt": canary, "note": sentence})}))
	require.Contains(t, wire(t, opened), canary)
	assert.NotContains(t, wire(t, start(t, closed).send(opened)), canary)
}

func TestErrorTextIsContentThroughoutAFailedTrace(t *testing.T) {
	thrown := []eventSpec{{name: "exception", attrs: attrs{"exception.type": "ValueError", "exception.message": canary, "exception.stacktrace": canary}}}
	ancestor := spanSpec{
		name: "POST /chat", id: 9, status: ptrace.StatusCodeError, message: canary, events: thrown,
		attrs: attrs{"error.message": canary, "note": "left alone"},
	}
	for name, failure := range map[string]spanSpec{
		"status":              {attrs: chat(nil), status: ptrace.StatusCodeError},
		"error type":          {attrs: chat(attrs{"error.type": "timeout"})},
		"exception":           {attrs: chat(nil), events: thrown},
		"exception, no text":  {attrs: chat(nil), events: []eventSpec{{name: "exception"}}},
		"exception attribute": {attrs: chat(attrs{"exception.message": canary})},
	} {
		for order, requests := range map[string][][]spanSpec{
			"child first": {{failure, ancestor}}, "ancestor first": {{ancestor, failure}}, "later request": {{failure}, {ancestor}},
		} {
			t.Run(name+"/"+order, func(t *testing.T) {
				r, out := start(t, closed), ""
				for _, request := range requests {
					out += wire(t, r.send(tracesOf(t, request...)))
				}
				assert.NotContains(t, out, canary)
				assert.Contains(t, out, "ValueError")
				assert.Contains(t, out, "left alone")
			})
		}
	}
	for name, c := range map[string]struct {
		config string
		child  spanSpec
	}{
		"no failure":    {closed, spanSpec{attrs: chat(nil)}},
		"another trace": {closed, spanSpec{attrs: chat(nil), status: ptrace.StatusCodeError, trace: 2}},
		"errors on":     {nothingBut("errors"), spanSpec{attrs: chat(nil), status: ptrace.StatusCodeError}},
	} {
		assert.Equal(t, canary, spansOf(start(t, c.config).send(tracesOf(t, c.child, ancestor)))[1].Status().Message(), name)
	}
}

func TestCommandLineOfAGenAIResourceIsContent(t *testing.T) {
	for key, value := range (attrs{"process.command_line": "agent -p " + canary, "process.command_args": []any{"agent", canary}}) {
		resource := attrs{key: value, "host.note": "left alone"}
		ordinary, genAI := tracesOf(t, spanSpec{resource: resource}), tracesOf(t, spanSpec{resource: resource, attrs: chat(nil)})
		r := start(t, closed)
		assert.Contains(t, wire(t, r.send(ordinary)), canary, "not yet known to be GenAI")
		assert.Equal(t, attrs{"host.note": "left alone"}, r.send(genAI).ResourceSpans().At(0).Resource().Attributes().AsRaw())
		assert.NotContains(t, wire(t, r.send(ordinary)), canary, "remembered")
		assert.NotContains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{resource: resource, attrs: chat(nil)}))), canary)
		assert.Contains(t, wire(t, start(t, open).send(genAI)), canary)
	}
}

func TestDroppedMessagesAddUpOverPolicies(t *testing.T) {
	history := repeated(attrs{"role": "user", "content": "hello"}, 100)
	out := tracesOf(t, spanSpec{attrs: chat(attrs{inputMessages: history})})
	for _, limit := range []string{"2048", "256"} {
		out = start(t, `{semconv: latest, content: {mode: full, max_bytes: `+limit+`}}`).send(out)
		got := spansOf(out)[0].Attributes().AsRaw()
		assert.EqualValues(t, len(history)-len(got[inputMessages].([]any)), got["agentic.content.dropped_messages"])
	}
}

func TestOrdinaryRecordsPassUnchangedWithoutAllocating(t *testing.T) {
	plain := attrs{"db.statement": "SELECT 1", "url.full": "https://example.com/?q=a b", "message": sentence, "ai.operation.name": "GET /"}
	resource := attrs{"process.command_line": "shop --serve"}
	traces := tracesOf(t, spanSpec{
		name: "GET /", resource: resource, attrs: plain, link: plain, status: ptrace.StatusCodeError, message: sentence,
		events: []eventSpec{{name: "exception", attrs: attrs{"exception.message": sentence}}},
	})
	logs := logsOf(t, logSpec{resource: resource, attrs: plain, body: plain})
	r := start(t, closed)
	assert.Equal(t, wire(t, traces), wire(t, r.send(traces)))
	assert.Equal(t, logsWire(t, logs), logsWire(t, r.sendLogs(logs)))

	p, err := newProcessor(processortest.NewNopSettings(typ), createDefaultConfig().(*Config))
	require.NoError(t, err)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _ = p.processTraces(t.Context(), traces)
		_, _ = p.processLogs(t.Context(), logs)
	}))
}

func TestAValuePastTheNestingLimitIsDroppedAndCounted(t *testing.T) {
	var deep any = sentence
	for range 200 {
		deep = attrs{"a": deep}
	}
	for _, key := range []string{"app.state", "gen_ai.novel", inputMessages, callArguments} {
		r := start(t, redacting)
		assert.NotContains(t, wire(t, r.send(tracesOf(t, spanSpec{attrs: chat(attrs{key: deep})}))), canary, key)
		assert.Positive(t, r.counted("malformed_values")["limit"], key)
	}
}
