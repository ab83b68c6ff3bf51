package redact

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// redactString redacts s as an attribute's value.
func redactString(tb testing.TB, r *Redactor, s string) string {
	n := jsontree.Str(s)
	changed, err := r.Tree(&jsontree.Parser{}, &n, make([]int64, len(r.Names())))
	require.NoError(tb, err)
	require.Equal(tb, n.Text != s, changed)
	return n.Text
}

func checkTrees(t *testing.T, cases []string) {
	r := newRedactor(t)
	for _, c := range cases {
		input, want := unmark(c)
		assert.Equal(t, want, redactString(t, r, input))
		assert.Equal(t, want, redactString(t, r, want))
	}
}

func TestTree(t *testing.T) {
	r := newRedactor(t)
	checkTrees(t, []string{
		`{"at":1700000000123,"card":"«payment_card|4111 1111 1111 1111»","env":"PASSWORD=«secret_field|abc123xyz»"}`,
		`{"«email|a@example.com»":["«email|a\u0040example.com»"],"in":"{\"token\":\"«secret_field|x»\"}"}`,
		`{"credentials":{"user":"«secret_field|jo»","keys":["«secret_field|k»",true,null,""]}}`,
		`[{"value":"«credential|x»","name":"Authorization"},["Cookie","«credential|x»"],["a","--token","«secret_field|x»"]]`,
		`{"properties":{"password":{"type":"string","description":"Yours","default":"«secret_field|x»"}},"required":["password","user"]}`,
		`{"phone":"«phone|4155550132»","id":"4155550132","version":"1.2.3.4","pin":13,"pass":"yes"}`,
		`{ "token": "Hi", "logprob": -0.4111111111111111, "password": "` + digest + `" }`,
		`{'a': None}`,
		`{"api_key":"«api_key|gh` + `p_` + random + `»","id_token":"«jwt|` + webToken + `»","token":"USDC"}`,
	})
	for input, want := range map[string]string{
		`{"n":4111111111111111,"password":1234,"secret":1.5}`: `{"n":0,"password":0,"secret":0.0}`,
		`{"n":4111111111111111,"password":1234,"cut`:          `{"n":0,"password":0,"cut`,
		`{'password': 'x', 'ok': True}`:                       `{"password":"[REDACTED:secret_field]","ok":true}`,
		`{"a@example.com":1,"b@example.com":2}`:               `{"[REDACTED:email]":1,"[REDACTED:email]#2":2}`,
	} {
		assert.Equal(t, want, redactString(t, r, input))
	}
}

func TestTreeReadsTheRootsKey(t *testing.T) {
	n := jsontree.Str("swordfish").Named("db.password")
	_, err := newRedactor(t).Tree(&jsontree.Parser{}, &n, nil)
	require.NoError(t, err)
	assert.Equal(t, jsontree.Str("[REDACTED:secret_field]").Named("db.password"), n)
}

func TestTreeLimits(t *testing.T) {
	r := newRedactor(t)
	nest := func(depth int, s string) string { return strings.Repeat("[", depth) + s + strings.Repeat("]", depth) }
	assert.Equal(t, nest(MaxNesting, `"[REDACTED:email]"`), redactString(t, r, nest(MaxNesting, `"a@example.com"`)))
	layered := jsontree.Str("[]")
	for range maxLayers {
		layered.Text = layered.JSON()
	}
	for _, s := range []string{nest(MaxNesting+1, ""), nest(MaxNesting, `"[1]"`), layered.Text, strings.Repeat("a", MaxBytes+1)} {
		n := jsontree.Str(s)
		_, err := r.Tree(&jsontree.Parser{}, &n, nil)
		assert.ErrorIs(t, err, ErrLimit)
	}
}

func randomTree(rng *rand.Rand, depth int) jsontree.Node {
	keys := []string{"a", "password", "name", "value", "phone", "properties", "type", "planted@example.com"}
	if depth == 0 {
		input, _ := unmark(allCases[rng.IntN(len(allCases))])
		return jsontree.Str("planted@example.com\n" + input)
	}
	n := jsontree.Node{Kind: jsontree.Array + jsontree.Kind(rng.IntN(2))}
	for range rng.IntN(4) {
		n.Items = append(n.Items, randomTree(rng, rng.IntN(depth)).Named(keys[rng.IntN(len(keys))]))
	}
	if rng.IntN(3) == 0 {
		return jsontree.Str(n.JSON())
	}
	return n
}

func TestRandomTreesAreRedactedOnceAndStayValid(t *testing.T) {
	r, rng := newRedactor(t), rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		tree := randomTree(rng, 4)
		input := tree.JSON()
		output := redactString(t, r, input)
		require.True(t, json.Valid([]byte(output)), input)
		require.NotContains(t, output, "planted@example.com", input)
		require.Equal(t, output, redactString(t, r, output), input)

		cut := redactString(t, r, input[:rng.IntN(len(input))])
		require.NotContains(t, cut, "planted@example.com", input)
		require.Equal(t, cut, redactString(t, r, cut), input)
	}
}
