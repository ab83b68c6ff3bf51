package genaiprocessor

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// A key that mappings read is hidden from migration by content_keys, but not from the gate.
func TestContentKeysNeverLoosenAClass(t *testing.T) {
	const key = "acme.reply"
	const config = `{content: {mode: full, classes: {output: none}, content_keys: [acme.reply]}, dialects: [{
  name: acme, markers: [acme.reply], content: [{key: acme.reply, class: output}],
  mappings: [{from: acme.reply, path: id, to: gen_ai.response.id}]}]}`
	assertAttrs(t, run(t, config, spanSpec{attrs: chat(attrs{key: "Two words"})}).Attributes(), attrs{key: nil})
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
