package dialect

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestShortCutsMissNoTellingKey(t *testing.T) {
	lookup, err := Compile(&Dialect{Name: "terse", Markers: []string{"q", "q.*", "db.query.hint"}, Metadata: []string{"q.safe"}})
	require.NoError(t, err)
	telling := 0
	for _, d := range lookup.Dialects() {
		for _, pattern := range d.patterns() {
			stem := strings.TrimSuffix(pattern, "*")
			for _, key := range []string{stem, stem[:len(stem)-1], stem + "x", stem + "0.content", stem + ".x"} {
				want := lookup.Key(key)
				if want != nil && want.tells() {
					telling++
					require.True(t, lookup.MayTell(key), key)
					require.Same(t, want, lookup.TellingKey(key), key)
				} else if got := lookup.TellingKey(key); got != nil {
					require.Same(t, want, got, key)
				}
			}
		}
	}
	require.NotZero(t, telling)
}
