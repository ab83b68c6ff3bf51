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
		{"app.{question,answer}", "app.answer", ""},
		{"{tool/*,fn.{a,b}.*}", "tool/search", "search"},
		{"{tool/*,fn.{a,b}.*}", "fn.b.search", "search"},
		{"a{,.b}", "a", ""},
		{"a{b,c", "ac", ""},
		{"v?.*", "vé.x", "x"},
		{"v[0-9][!a-z][\\]^]", "v1_^", ""},
		{`a\*`, "a*", ""},
		// Only * is special in these.
		{"items[0].*", "items[0].text", "text"},
		{"GET /users/{id}", "GET /users/{id}", ""},
		{"agent_run [*]", "agent_run [planner]", "planner"},
		{"open[*", "open[x", "x"},
	} {
		captured, ok := New(c[0]).Capture(c[1])
		assert.True(t, ok, c)
		assert.Equal(t, c[2], captured, c)
	}
}

func TestMismatch(t *testing.T) {
	for _, c := range [][2]string{
		{"a.b", "a.bc"},
		{"a.b", "aXb"},
		{"A*", "ab"},
		{"ab*ba", "aba"},
		{"a*b*c", "acb"},
		{"", "a"},
		{"a?", "a"},
		{"a.{b,c}", "aXb"},
		{"{a,b}", "ab"},
		{"{a},b", "b"},
		{"[!a]", "a"},
		{"[^a]", "b"},
		{`a\*`, "ab"},
	} {
		assert.False(t, New(c[0]).Match(c[1]), c)
	}
}

func TestList(t *testing.T) {
	assert.True(t, NewList("x", "a*").Match("ab"))
	assert.False(t, NewList("x", "b*").Match("ab"))
	assert.False(t, NewList().Match(""))
}

func TestCheck(t *testing.T) {
	require.NoError(t, Check("a.{b,c}[0-9]*"))
	for _, text := range []string{"[a", "a[]", "[z-a]"} {
		assert.Error(t, Check(text), text)
	}
}

func FuzzPatternMatchesWhatItsStarsAloneDo(f *testing.F) {
	f.Add("a*b*b", "abab")
	f.Add("*a*a", "a")
	f.Add("{a,[*]}", "{a,[b]}")
	f.Fuzz(func(t *testing.T, pattern, s string) {
		expression, err := regexp.Compile(`(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + `$`)
		if err != nil || !utf8.ValidString(s) {
			t.Skip()
		}
		if got, want := New(pattern).Match(s), expression.MatchString(s); want || !strings.ContainsAny(pattern, `{?[\`) {
			require.Equal(t, want, got)
		}
	})
}
