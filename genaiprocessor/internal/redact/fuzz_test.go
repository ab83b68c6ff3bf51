package redact

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func FuzzText(f *testing.F) {
	for _, c := range allCases {
		input, _ := unmark(c)
		f.Add(input)
	}
	r := newRedactor(f, Pattern{"staff", `EMP-\d+`})
	f.Fuzz(func(t *testing.T, s string) {
		out := r.Text(s, nil)
		require.Equal(t, out != s, r.Finds(s))
		require.Equal(t, out, r.Text(out, nil))
		require.True(t, utf8.ValidString(out) || !utf8.ValidString(s))
	})
}

func FuzzTree(f *testing.F) {
	f.Add(`{"password":[1,"x"],"a":"{\"b\":\"a@example.com\"}","h":[["Cookie","a"],{"name":"token","value":1}]}`)
	f.Add(`{'token': b'\xff', 'n': (4111111111111111,)}`)
	r := newRedactor(f)
	f.Fuzz(func(t *testing.T, s string) {
		n := jsontree.Str(s)
		if _, err := r.Tree(&jsontree.Parser{}, &n, nil); err != nil {
			require.ErrorIs(t, err, ErrLimit)
			return
		}
		require.Equal(t, n.Text != s, r.FindsIn("", s))
		// A string of digits is text, and gets a label.
		if json.Valid([]byte(s)) && strings.ContainsAny(s, `{["`) {
			require.True(t, json.Valid([]byte(n.Text)))
		}
	})
}
