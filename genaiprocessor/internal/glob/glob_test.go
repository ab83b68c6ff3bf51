package glob

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCapture(t *testing.T) {
	for _, c := range [][3]string{
		{"a.b", "a.b", ""},
		{"*", "", ""},
		{"app.*", "app.x/y.z", "x/y.z"},
		{"*.id", "a.id.id", "a.id"},
		{"a*b*c", "a1b2c", "2"},
		{"a**", "abc", "bc"},
	} {
		captured, ok := Capture(c[0], c[1])
		assert.True(t, ok, c)
		assert.Equal(t, c[2], captured, c)
	}
}

func TestMismatch(t *testing.T) {
	for _, c := range [][2]string{{"a.b", "a.bc"}, {"a.b", "aXb"}, {"a?", "ab"}, {"A*", "ab"}, {"ab*ba", "aba"}, {"a*b*c", "acb"}, {"", "a"}} {
		assert.False(t, Match(c[0], c[1]), c)
	}
}

func TestMatchAny(t *testing.T) {
	assert.True(t, MatchAny([]string{"x", "a*"}, "ab"))
	assert.False(t, MatchAny([]string{"x", "b*"}, "ab"))
	assert.False(t, MatchAny(nil, ""))
}

func FuzzMatchAgreesWithRegexp(f *testing.F) {
	f.Add("a*b*b", "abab")
	f.Add("*a*a", "a")
	f.Fuzz(func(t *testing.T, pattern, s string) {
		expression, err := regexp.Compile(`(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + `$`)
		if err != nil || !utf8.ValidString(s) {
			t.Skip()
		}
		require.Equal(t, expression.MatchString(s), Match(pattern, s))
	})
}
