package genaiprocessor

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
)

// position is a key that a dialect's table says is content.
type position struct {
	dialect, key string
	// event is the name of the event that the key is in, if any.
	event    string
	class    policy.Class
	toolOnly bool
	// marks says that the key alone makes a record a GenAI one.
	marks bool
}

// contentPositions reads the tables, so that a new dialect is covered at once.
func contentPositions(tb testing.TB) (positions []position) {
	index, err := lookup.Compile()
	require.NoError(tb, err)
	for _, d := range dialect.BuiltIn {
		for _, row := range d.Content {
			for _, key := range instances(row.Key, "0.content", "0.message.content", "novel") {
				known := index.Key(key)
				require.NotSame(tb, lookup.Unknown, known, key)
				positions = append(positions, position{dialect: d.Name, key: key, class: row.Class, toolOnly: row.ToolOnly, marks: !known.Identifies.IsEmpty()})
			}
		}
		for _, namespace := range d.Namespaces {
			if strings.HasSuffix(namespace, "*") {
				positions = append(positions, position{dialect: d.Name, key: instances(namespace, "novel")[0]})
			}
		}
		for _, event := range d.Events {
			if !event.HoldsContent() {
				continue
			}
			at := position{dialect: d.Name, event: instances(event.Name, "novel")[0], key: "content", class: event.Class}
			if event.Moves() {
				at.class = policy.Mixed
			}
			if event.Chunk != "" {
				at.key = event.Chunk
			}
			positions = append(positions, at)
		}
	}
	require.Greater(tb, len(positions), 100)
	return positions
}

func instances(pattern string, wildcards ...string) (keys []string) {
	for _, wildcard := range wildcards {
		keys = append(keys, strings.ReplaceAll(pattern, "*", wildcard))
	}
	return slices.Compact(keys)
}

var everyOperation = []string{"chat", "execute_tool", "invoke_agent", "retrieval", "embeddings", ""}

// plant puts a value at the position, on a span and on a log record.
func (p position) plant(operation string, value any) (spanSpec, logSpec) {
	own := attrs{}
	if !p.marks {
		// A marker or a scope would differ by dialect. Our own mark names any.
		own["agentic.dialect"] = p.dialect
	}
	if p.toolOnly {
		operation = "execute_tool"
	}
	if operation != "" {
		own["gen_ai.operation.name"] = operation
	}
	content := attrs{p.key: value}
	if p.event != "" {
		return spanSpec{attrs: own, events: []eventSpec{{name: p.event, attrs: content}}}, logSpec{attrs: own, event: p.event, body: content}
	}
	maps.Copy(content, own)
	return spanSpec{attrs: content}, logSpec{attrs: content}
}

func asJSON(value any) string {
	data, _ := json.Marshal(value)
	return string(data)
}

func shapesOf(text string) map[string]any {
	history := []any{attrs{"role": "user", "content": text}}
	return map[string]any{
		"word": text, "prose": "tell me about " + text, "bytes": []byte(text), "array": []any{text, text},
		"JSON": asJSON(attrs{"a": []any{text}}), "cut JSON": strings.TrimSuffix(asJSON(history), `"}]`),
		"map": attrs{"a": attrs{"b": text}}, "key": attrs{text: 1}, "messages": asJSON(history),
	}
}

// sendBoth returns the bytes that leave of a span and of a log record.
func (r *rig) sendBoth(span spanSpec, log logSpec) string {
	return wire(r.tb, r.send(tracesOf(r.tb, span))) + logsWire(r.tb, r.sendLogs(logsOf(r.tb, log)))
}

func TestNoMarkerSurvivesNone(t *testing.T) {
	shut, opened := start(t, closed), start(t, open)
	for _, at := range contentPositions(t) {
		for shape, value := range shapesOf(canary) {
			for _, operation := range everyOperation {
				require.NotContains(t, shut.sendBoth(at.plant(operation, value)), canary, "%+v, %s, on %q", at, shape, operation)
			}
		}
		assert.Contains(t, opened.sendBoth(at.plant("chat", sentence)), canary, "%+v is lost with content on", at)
	}
}

func TestNoAddressSurvivesHashOrRedact(t *testing.T) {
	const address = "canary@example.com"
	positions := contentPositions(t)
	for _, config := range []string{redacting, `{content: {mode: hash, hash_key: ` + hashKey + `}}`} {
		r := start(t, config)
		for _, at := range positions {
			for shape, value := range shapesOf(address) {
				for _, operation := range []string{"chat", "execute_tool"} {
					if strings.Contains(r.sendBoth(at.plant(operation, value)), address) {
						t.Errorf("%+v, %s, on %q with %s", at, shape, operation, config)
					}
				}
			}
		}
	}
}

func TestNoMarkerSurvivesUnderAKeyWhoseClassIsOff(t *testing.T) {
	positions := contentPositions(t)
	for class := range policy.Mixed {
		r, operation := start(t, allBut(class.String())), "chat"
		if class == policy.Documents {
			operation = "embeddings"
		}
		for _, at := range positions {
			for shape, value := range shapesOf(canary) {
				// A user's message is input, wherever a conversation may be.
				if at.class != class || shape == "messages" && class != policy.Input {
					continue
				}
				assert.NotContains(t, r.sendBoth(at.plant(operation, value)), canary, "%+v, %s", at, shape)
			}
		}
	}
}

// requestsWith gives conversations that have a text in just one class, as
// several providers write them.
func requestsWith(text string) map[policy.Class][]any {
	hello := attrs{"role": "user", "content": "hello"}
	then := func(role, field string, value any) any { return []any{hello, attrs{"role": role, field: value}} }
	arguments := attrs{"command": text}
	return map[policy.Class][]any{
		policy.System: {then("system", "content", text), then("developer", "content", text), attrs{"system": text, "messages": []any{hello}}},
		policy.Input:  {then("user", "content", text), then("user", "parts", []any{attrs{"text": text}})},
		policy.Output: {then("assistant", "content", text), then("model", "parts", []any{attrs{"text": text}})},
		policy.Reasoning: {
			then("assistant", "reasoning_content", text), then("assistant", "content", []any{attrs{"type": "thinking", "thinking": text}}),
			then("model", "parts", []any{attrs{"text": text, "thought": true}}),
		},
		policy.ToolDefinitions: {attrs{"messages": []any{hello}, "tools": []any{attrs{"name": "f", "description": text}}}},
		policy.ToolArguments: {
			then("assistant", "tool_calls", []any{attrs{"id": "c1", "function": attrs{"name": "f", "arguments": asJSON(arguments)}}}),
			then("assistant", "content", []any{attrs{"type": "tool_use", "id": "c1", "name": "f", "input": arguments}}),
			then("model", "parts", []any{attrs{"functionCall": attrs{"name": "f", "args": arguments}}}),
			then("assistant", "content", []any{attrs{"type": "novel_call", "novel": arguments}}),
		},
		policy.ToolResults: {
			then("tool", "content", text), then("user", "content", []any{attrs{"type": "tool_result", "tool_use_id": "c1", "content": text}}),
		},
	}
}

func TestAClassFollowsItsContentIntoConversations(t *testing.T) {
	positions := slices.DeleteFunc(contentPositions(t), func(at position) bool {
		return at.event != "" || !slices.Contains([]policy.Class{policy.Mixed, policy.Input, policy.Output, policy.Other}, at.class) ||
			strings.Contains(at.key, "content") || strings.Contains(at.key, "variable")
	})
	for class, requests := range requestsWith(canary) {
		r := start(t, allBut(class.String()))
		for _, at := range positions {
			for _, request := range requests {
				text := asJSON(request)
				for _, value := range []any{request, text, text[:len(text)-1], "state: " + text} {
					if strings.Contains(r.sendBoth(at.plant("chat", value)), canary) {
						t.Errorf("%s survives at %+v in %#v", class, at, value)
					}
				}
			}
		}
	}
}

var awkwardTexts = []string{
	"plain words ", "日本語", "🙂", `"\`, "\n\x01", "\xff", "<&>\u2028", " user@example.com ", " 4111 1111 1111 1111 ", " password=hunter2 ",
}

func randomValue(random *rand.Rand) any {
	var text strings.Builder
	for range 1 + random.IntN(5) {
		text.WriteString(strings.Repeat(awkwardTexts[random.IntN(len(awkwardTexts))], 1<<random.IntN(8)))
	}
	if random.IntN(2) == 0 {
		shapes := shapesOf(text.String())
		return shapes[slices.Sorted(maps.Keys(shapes))[random.IntN(len(shapes))]]
	}
	requests := requestsWith(text.String())
	ofClass := requests[slices.Sorted(maps.Keys(requests))[random.IntN(len(requests))]]
	request := ofClass[random.IntN(len(ofClass))]
	if history, ok := request.([]any); ok {
		request = slices.Repeat(history, 1+random.IntN(6))
	}
	return asJSON(request)
}

// jsonKeys are the attributes that must hold JSON.
var jsonKeys = []string{inputMessages, outputMessages, callArguments, callResult, "gen_ai.system_instructions", "gen_ai.tool.definitions", "gen_ai.retrieval.documents"}

// checkWellFormed checks what holds for all output. Sizes are checked up to limit.
func checkWellFormed(t *testing.T, attributes pcommon.Map, limit int, source attrs, about string) {
	for key, value := range attributes.All() {
		checkUTF8(t, value, about)
		text := value.AsString()
		if value.Type() == pcommon.ValueTypeBytes {
			text = string(value.Bytes().AsRaw())
		}
		if kind := value.Type(); kind == pcommon.ValueTypeMap || kind == pcommon.ValueTypeSlice {
			// encoding/json escapes more than JSON asks for.
			text = strings.NewReplacer(`\\`, `\\`, `\u003c`, "<", `\u003e`, ">", `\u0026`, "&", `\u2028`, "\u2028").Replace(text)
		}
		assert.LessOrEqual(t, len(text), limit, "%s of %s", key, about)
		was, _ := source[key].(string)
		isReplaced := strings.HasPrefix(text, "hmac-sha256:") || text == "[REDACTED:secret_field]"
		if !isReplaced && (slices.Contains(jsonKeys, key) && value.Type() == pcommon.ValueTypeStr || json.Valid([]byte(was))) {
			assert.True(t, json.Valid([]byte(text)), "%s of %s is no JSON: %s", key, about, text)
		}
	}
}

func checkUTF8(t *testing.T, value pcommon.Value, about string) {
	assert.True(t, utf8.ValidString(value.Str()), about)
	switch value.Type() {
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			checkUTF8(t, item, about)
		}
	case pcommon.ValueTypeMap:
		for key, member := range value.Map().All() {
			assert.True(t, utf8.ValidString(key), about)
			checkUTF8(t, member, about)
		}
	}
}

func TestOutputIsWellFormedAndStableInEveryMode(t *testing.T) {
	positions := contentPositions(t)
	random := rand.New(rand.NewPCG(1, 2))
	for _, mode := range []string{"none", "hash", "redact", "full"} {
		for i, limit := range []int{256, 257, 1000, 4096, 65536} {
			config := fmt.Sprintf(`{semconv: %s, content: {mode: %s, max_bytes: %d, hash_key: %s}}`, []string{"dual", "latest"}[i%2], mode, limit, hashKey)
			r := start(t, config)
			for range 150 {
				at, operation := positions[random.IntN(len(positions))], everyOperation[random.IntN(len(everyOperation))]
				spec, _ := at.plant(operation, randomValue(random))
				about := fmt.Sprintf("%+v on %q with %s", at, operation, config)
				once := r.send(tracesOf(t, spec))
				span := spansOf(once)[0]
				checkWellFormed(t, span.Attributes(), limit, spec.attrs, about)
				for _, event := range span.Events().All() {
					checkWellFormed(t, event.Attributes(), limit, nil, about)
				}
				again := spansOf(r.send(once))[0]
				if !span.Attributes().Equal(again.Attributes()) || span.Events().Len() != again.Events().Len() {
					t.Errorf("a second pass changed %s:\n%.700s\n%.700s", about, asJSON(span.Attributes().AsRaw()), asJSON(again.Attributes().AsRaw()))
				}
			}
		}
	}
}

// FuzzRequest plants a marker in any request. It must neither survive nor cost a span.
func FuzzRequest(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 4))
	positions := contentPositions(f)
	for range 40 {
		spec, _ := positions[random.IntN(len(positions))].plant(everyOperation[random.IntN(len(everyOperation))], randomValue(random))
		f.Add([]byte(wire(f, tracesOf(f, spec, spanSpec{message: "failed"}))))
	}
	shut := start(f, closed)
	others := []*rig{
		start(f, `{semconv: latest, content: {mode: redact, max_bytes: 256}}`),
		start(f, `{content: {mode: full, format: events, gate_all: true, classes: {input: hash}, hash_key: `+hashKey+`}}`),
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		traces, err := new(ptrace.ProtoUnmarshaler).UnmarshalTraces(data)
		if err != nil || strings.Contains(string(data), canary) {
			t.Skip()
		}
		for _, span := range spansOf(traces) {
			span.Attributes().PutStr("gen_ai.prompt", canary)
			span.Status().SetMessage(canary)
		}
		shut.tb = t
		require.NotContains(t, wire(t, shut.send(traces)), canary)
		for _, r := range others {
			r.tb = t
			spans := spansOf(r.send(traces))
			require.Len(t, spans, traces.SpanCount())
			for _, span := range spans {
				for key, value := range span.Attributes().All() {
					checkUTF8(t, value, key)
				}
			}
		}
	})
}
