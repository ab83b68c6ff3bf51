package genaiprocessor

import (
	"fmt"
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestOnlyARawResponseGivesItsIDAndModel(t *testing.T) {
	const id, model = "gen_ai.response.id", "gen_ai.response.model"
	const raw = `{"id":"r1","object":"chat.completion","model":"m2","choices":[{"message":{"content":"CANARY"}}],"usage":{"prompt_tokens":9,"completion_tokens":4}}`
	for name, c := range map[string]struct{ source, want attrs }{
		"a response":                  {attrs{"output.value": raw, outputTokens: 4}, attrs{id: "r1", model: "m2"}},
		"a response with a new count": {attrs{"output.value": raw}, attrs{id: "r1", outputTokens: 4}},
		"an answer in JSON":           {attrs{"output.value": `{"id":"CANARY-7","model":"CANARY"}`, outputTokens: 4}, attrs{id: nil, model: nil}},
	} {
		t.Run(name, func(t *testing.T) {
			source := chat(attrs{
				finishReasons: []any{"stop"}, inputTokens: 9,
				"gen_ai.usage.cache_read.input_tokens": 0, "gen_ai.usage.reasoning.output_tokens": 0,
			})
			maps.Copy(source, c.source)
			span := run(t, closed, spanSpec{attrs: source})
			assertAttrs(t, span.Attributes(), c.want)
			assert.NotContains(t, spanWire(t, span), canary)
		})
	}
}

// A key that mappings read is hidden from migration by content_keys, but not from the gate.
func TestContentKeysNeverLoosenAClass(t *testing.T) {
	const key = "acme.reply"
	const config = `{content: {mode: full, classes: {output: none}, content_keys: [acme.reply]}, dialects: [{
  name: acme, markers: [acme.reply], content: [{key: acme.reply, class: output}],
  mappings: [{from: acme.reply, path: id, to: gen_ai.response.id}]}]}`
	assertAttrs(t, run(t, config, spanSpec{attrs: chat(attrs{key: "Two words"})}).Attributes(), attrs{key: nil})
}

func TestAnIdentifierVouchesForNoOtherValue(t *testing.T) {
	const word = "a-word-of-more-than-16-bytes"
	out := spansOf(start(t, closed).send(tracesOf(t,
		spanSpec{attrs: chat(attrs{"app.tag": word})},
		spanSpec{attrs: chat(attrs{"app.tag": word + " " + canary, "app.prompt": word})},
	)))
	assertAttrs(t, out[0].Attributes(), attrs{"app.tag": word})
	assertAttrs(t, out[1].Attributes(), attrs{"app.tag": nil, "app.prompt": nil})
}

// Migration removes attributes by position, which a repeated key must not shift.
func TestRepeatedKeysAreEachGated(t *testing.T) {
	// pdata cannot repeat a key, so keys that end in ~ get their last letter on the wire.
	data := strings.NewReplacer("app.not~", "app.note", "promp~", "prompt", "mode~", "model").Replace(wire(t, tracesOf(t, spanSpec{attrs: chat(attrs{
		"app.note": "tag", "app.not~": canary + " in prose", "app.zone": "eu",
		"gen_ai.prompt": canary, "gen_ai.promp~": canary, "gen_ai.request.mode~": canary,
		"gen_ai.system": "openai", "llm.token_count.prompt": 7,
	})})))
	for name, config := range map[string]string{
		"closed":       closed,
		"content_keys": `{content: {content_keys: [gen_ai.system, gen_ai.usage.prompt_tokens]}}`,
		"a rule":       `{content: {rules: [{condition: "true", mode: hash}], hash_key: ` + hashKey + `}}`,
	} {
		t.Run(name, func(t *testing.T) {
			traces, err := new(ptrace.ProtoUnmarshaler).UnmarshalTraces([]byte(data))
			require.NoError(t, err)
			out := start(t, config).send(traces)
			assert.NotContains(t, wire(t, out), canary)
			assertAttrs(t, spansOf(out)[0].Attributes(), attrs{"app.note": "tag", "app.zone": "eu", "gen_ai.request.model": "m", inputTokens: 7})
		})
	}
}

// A request's repeated text is cleaned once, but by its own mode and field each time.
func TestRepeatedTextIsGatedAsIfItWereNew(t *testing.T) {
	const text = "Please write to ada@example.com about the order"
	const config = `{content: {mode: redact, rules: [{condition: 'scope.name == "open"', mode: full}]}}`
	call := func(scope, key string) spanSpec { return spanSpec{scope: scope, attrs: chat(attrs{key: text})} }
	specs := []spanSpec{
		call("a", "app.note"), call("b", "app.note"), call("open", "app.note"), call("c", "app.note"), call("d", "app.password"),
	}
	together, apart := start(t, config), start(t, config)
	got := spansOf(together.send(tracesOf(t, specs...)))
	for i, spec := range specs {
		assert.Equal(t, spansOf(apart.send(tracesOf(t, spec)))[0].Attributes().AsRaw(), got[i].Attributes().AsRaw(), spec.scope)
	}
	assertAttrs(t, got[2].Attributes(), attrs{"app.note": text})
	assert.NotContains(t, spanWire(t, got[3]), "ada@")
	assert.NotContains(t, spanWire(t, got[4]), "order")
	assert.Equal(t, int64(3), together.counted("redactions")["email"])
	assert.Equal(t, apart.counted("redactions"), together.counted("redactions"))
}

func TestRawUsageIsReadByPreferenceInAnyOrder(t *testing.T) {
	for usage, faults := range map[string]int64{
		`"prompt_tokens":7,"input_tokens":5`:     0,
		`"input_tokens":5,"prompt_tokens":7`:     0,
		`"prompt_tokens":"n/a","input_tokens":5`: 0,
		`"prompt_tokens":5,"input_tokens":"n/a"`: 1,
	} {
		r := start(t, closed)
		out := r.send(tracesOf(t, spanSpec{attrs: chat(attrs{"output.value": `{"object":"chat.completion","choices":[],"usage":{` + usage + `}}`})}))
		assertAttrs(t, spansOf(out)[0].Attributes(), attrs{inputTokens: 5})
		assert.Equal(t, faults, r.counted("malformed_values")["value"], usage)
	}
}

func TestOnlyTheKeyAfterItsPrefixHoldsIndexes(t *testing.T) {
	const config = `{dialects: [{name: acme, markers: ["acme.*"], content: [
  {key: "acme.20260101.*", to: gen_ai.input.messages}, {key: "acme.msg_*", to: gen_ai.output.messages}]}]}`
	for key, faults := range map[string]int64{"acme.20260101.0.role": 0, "acme.20260101.1234567.role": 1, "acme.msg_1234567.role": 1} {
		r := start(t, config)
		r.send(tracesOf(t, spanSpec{attrs: chat(attrs{key: "user"})}))
		assert.Equal(t, faults, r.counted("malformed_values")["index"], key)
	}
}

func TestAMapsMembersArePseudonymizedByNameAlone(t *testing.T) {
	const config = `{content: {pseudonymize_users: true, hash_key: ` + hashKey + `}}`
	span := run(t, config, spanSpec{attrs: chat(attrs{"app.context": attrs{"resourceId": "vol-123", "userId": canary}})})
	assert.Contains(t, spanWire(t, span), "vol-123")
	assert.Contains(t, spanWire(t, span), "userId")
	assert.NotContains(t, spanWire(t, span), canary)
}

func TestSpanWithThousandsOfKeysIsGatedAlike(t *testing.T) {
	const turns = 2500
	long := attrs{"app.tier": "gold", "app.note": sentence, "gen_ai.usage.prompt_tokens": 7}
	for i := range turns {
		long[fmt.Sprintf("gen_ai.prompt.%d.role", i)], long[fmt.Sprintf("gen_ai.prompt.%d.content", i)] = "user", strconv.Itoa(i)
	}
	short := attrs{"app.tier": "gold", "app.note": sentence, "gen_ai.usage.prompt_tokens": 7, "gen_ai.prompt.0.content": "0"}
	request := func() ptrace.Traces {
		return tracesOf(t, spanSpec{attrs: chat(long)}, spanSpec{attrs: chat(short)}, spanSpec{attrs: chat(long)})
	}

	gated := spansOf(start(t, closed).send(request()))
	assertAttrs(t, gated[1].Attributes(), attrs{"app.tier": "gold", "gen_ai.usage.input_tokens": 7})
	assert.Equal(t, gated[1].Attributes().AsRaw(), gated[0].Attributes().AsRaw())
	assert.Equal(t, gated[1].Attributes().AsRaw(), gated[2].Attributes().AsRaw())

	opened := spansOf(start(t, `{semconv: latest, content: {mode: full, max_bytes: 1000000}}`).send(request()))
	history := opened[2].Attributes().AsRaw()[inputMessages].([]any)
	require.Len(t, history, turns)
	for i, message := range history {
		require.Equal(t, map[string]any{"role": "user", "parts": []any{map[string]any{"type": "text", "content": strconv.Itoa(i)}}}, message)
	}
}
