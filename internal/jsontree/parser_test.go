package jsontree

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func mustParse(tb testing.TB, text string) Node {
	tb.Helper()
	n, err := new(Parser).Parse(text)
	require.NoError(tb, err)
	return n
}

func nested(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }

// The tables map an input to its compact JSON.
var (
	validJSON = map[string]string{
		" null\t":                           `null`,
		"[ true ,\r\nfalse, [], {} ]":       `[true,false,[],{}]`,
		`{"b":1,"a":2,"b":3}`:               `{"b":1,"a":2,"b":3}`,
		`[-0,1.50,1E+400,9007199254740993]`: `[-0,1.50,1E+400,9007199254740993]`,
		`"\"\\\/\b\f\n\r\t\u00e9<>"`:        `"\"\\/\u0008\u000c\n\r\té<>"`,
		`"\ud83d\ude00"`:                    `"😀"`,
		`"\ud83d \ude00 \ud83d\u0041"`:      "\"\uFFFD \uFFFD \uFFFDA\"",
		"{\"a\xff\":\"b\xff\"}":             "{\"a\uFFFD\":\"b\uFFFD\"}",
		`[NaN,Infinity,-Infinity]`:          `["NaN","Infinity","-Infinity"]`,
		nested(MaxDepth):                    nested(MaxDepth),
	}
	invalidJSON = []string{
		``, ` `, `{`, `[1`, `[1,`, `[1,]`, `[,]`, `[1 2]`, `[1}`, `{"a"`, `{"a":`, `{"a":1,}`, `{"a" 1}`, `{a:1}`, `{1:1}`,
		`"a`, `"a\`, `"a\"`, `"\x"`, `"\u12"`, `"\u+123"`, "\"a\nb\"", `'a'`,
		`01`, `-`, `1.`, `.5`, `1e`, `+1`, `nul`, `nulll`, `True`, `1 1`, "1\x00", `(1)`,
	}
	validPython = map[string]string{
		`{'a': None, "b": [True, False], 'c': (1, -2.5e-07,)}`: `{"a":null,"b":[true,false],"c":[1,-2.5e-07]}`,
		`{1: 'a', None: 'b', True: u'c'}`:                      `{"1":"a","null":"b","true":"c"}`,
		`['it\'s', "it's", '"', '\\']`:                         `["it's","it's","\"","\\"]`,
		`'\n\xe9\u20ac\U0001f600\d'`:                           `"\né€😀\\d"`,
		`[nan, inf, -inf, ()]`:                                 `["NaN","Infinity","-Infinity",[]]`,
		`b'caf\xc3\xa9'`:                                       `"café"`,
		`b'\u0041\U00000041'`:                                  `"\\u0041\\U00000041"`,
		`b'\x89PNG'`:                                           `"data:application/octet-stream;base64,iVBORw=="`,
		`b'\x00\x00\x00'`:                                      `"data:application/octet-stream;base64,AAAA"`,
	}
	invalidPython = []string{``, `b`, `u`, `'a`, `'a\'`, `'a\`, `{'a'}`, `{(1,): 2}`, `(1]`, `[,]`, `null`, `Message(role='user')`}
)

func TestParse(t *testing.T) {
	checkParser(t, new(Parser).Parse, validJSON, invalidJSON)
}

func TestParsePython(t *testing.T) {
	checkParser(t, new(Parser).ParsePython, validPython, invalidPython)
}

var (
	validObjects = map[string]string{
		`Message(_role=<Role.USER: 'user'>, parts=(Text(text='a', type='t'),),)`:              `{"role":"user","parts":[{"text":"a","type":"t"}],"type":"Message"}`,
		`{'f': <function a.<locals>.b at 0x1>, 'd': <dict: 9 keys>, 'e': Empty(), 'n': None}`: `{"f":"<function a.<locals>.b at 0x1>","d":"<dict: 9 keys>","e":{"type":"Empty"},"n":null}`,
	}
	invalidObjects = []string{`Name(1)`, `Name(a=1`, `name(a=1)`, `Name (a=1)`, `Name(=1)`, `<open`, `<A.B: 'c'`, `Name(a=1) and more`}
)

func TestParseObjects(t *testing.T) {
	checkParser(t, new(Parser).ParseObjects, validObjects, invalidObjects)
}

func checkParser(t *testing.T, parse func(string) (Node, error), valid map[string]string, invalid []string) {
	t.Helper()
	for _, text := range invalid {
		n, err := parse(text)
		require.ErrorIs(t, err, ErrSyntax, text)
		assert.Zero(t, n, text)
	}
	_, err := parse(nested(MaxDepth + 1))
	require.ErrorIs(t, err, ErrTooDeep)

	// Last, to show that failures leave nothing behind.
	for text, want := range valid {
		n, err := parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, n.JSON())
	}
}

func TestParseBoundsValues(t *testing.T) {
	var p Parser
	_, err := p.Parse("[" + strings.Repeat("[0,0,0],", MaxValues/4) + "0]")
	require.ErrorIs(t, err, ErrTooLarge)
	_, err = p.Parse("[0]")
	require.NoError(t, err)
}

func TestTreesOfOneParserAreIndependent(t *testing.T) {
	var p Parser
	var trees []Node
	var texts []string
	for _, size := range []int{1, minBlock, 2, maxBlock, maxBlock / 4, 3} {
		text := "[" + strings.Repeat(`{"a":1},`, size) + "0]"
		n, err := p.Parse(text)
		require.NoError(t, err)
		trees, texts = append(trees, n), append(texts, text)
	}
	for _, n := range trees {
		grown := append(n.Items, Str("appended")) //nolint:gocritic // The tree itself must not change.
		assert.Len(t, grown, len(n.Items)+1)
	}
	for i := range trees {
		assert.Equal(t, texts[i], trees[i].JSON())
	}
}

func TestResetParserDoesNotAllocate(t *testing.T) {
	var p Parser
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _ = p.Parse(`[{"role":"user","content":[1,true,null]}]`)
		p.Reset()
	}))
}

func decode(t *testing.T, text string) any {
	t.Helper()
	d := json.NewDecoder(strings.NewReader(text))
	d.UseNumber()
	var v any
	require.NoError(t, d.Decode(&v))
	return v
}

func FuzzParse(f *testing.F) {
	for text := range validJSON {
		f.Add(text)
	}
	for _, text := range invalidJSON {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := new(Parser).Parse(text)
		valid := json.Valid([]byte(text))
		switch {
		case errors.Is(err, ErrTooDeep):
			require.Greater(t, strings.Count(text, "[")+strings.Count(text, "{"), MaxDepth)
		case err != nil:
			require.False(t, valid)
		case !valid:
			require.Regexp(t, "NaN|Infinity", text)
		case utf8.ValidString(text):
			require.Equal(t, decode(t, text), decode(t, n.JSON()))
		}
		requireValidJSON(t, &n)
	})
}

func FuzzParsePython(f *testing.F) {
	for text := range validPython {
		f.Add(text)
	}
	for _, text := range invalidPython {
		f.Add(text)
	}
	for text := range validObjects {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, parse := range []func(string) (Node, error){new(Parser).ParsePython, new(Parser).ParseObjects} {
			n, err := parse(text)
			if err != nil {
				require.Zero(t, n)
			}
			requireValidJSON(t, &n)
		}
	})
}

func requireValidJSON(t *testing.T, n *Node) {
	t.Helper()
	text := n.JSON()
	require.True(t, json.Valid([]byte(text)) && utf8.ValidString(text), text)
}
