package jsontree

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// numbered makes an entry of each path in a list, with its position as its value.
func numbered(paths string) []Entry {
	var entries []Entry
	for path := range strings.FieldsSeq(paths) {
		entries = append(entries, Entry{Path: path, Value: Int(int64(len(entries))).Named("stale")})
	}
	return entries
}

var unflattenCases = []struct{ name, paths, want string }{
	{"nothing", "", `null`},
	{"messages", "1.role 0.role 0.content", `[{"content":2,"role":1},{"role":0}]`},
	{"numeric order", "10 9 2", `[2,1,0]`},
	{"padded indexes", "10 002 1", `[2,1,0]`},
	{"huge indexes", "99999999999999999999999 2000000000 0", `[2,1,0]`},
	{"indexes beside keys", "a 0 -1", `{"0":1,"-1":2,"a":0}`},
	{"repeated path", "a a", `{"a":[0,1]}`},
	{"value and children", "a.b a", `{"a":[1,{"b":0}]}`},
	{"empty steps", "a..b .c", `{"":{"c":1},"a":{"":{"b":0}}}`},
}

func TestUnflatten(t *testing.T) {
	for _, tt := range unflattenCases {
		t.Run(tt.name, func(t *testing.T) {
			entries := numbered(tt.paths)
			n, err := new(Parser).Unflatten(entries)
			require.NoError(t, err)
			assert.Equal(t, tt.want, n.JSON())
			assert.Equal(t, numbered(tt.paths), entries)
		})
	}
}

func TestUnflattenBoundsDepth(t *testing.T) {
	var p Parser
	_, err := p.Unflatten(numbered("a " + strings.Repeat("b.", MaxDepth) + "b"))
	require.ErrorIs(t, err, ErrTooDeep)
	n, err := p.Unflatten([]Entry{{Value: Str("root")}})
	require.NoError(t, err)
	assert.Equal(t, Str("root"), n)
}

func FuzzUnflatten(f *testing.F) {
	for _, tt := range unflattenCases {
		f.Add(tt.paths)
	}
	f.Fuzz(func(t *testing.T, paths string) {
		entries := numbered(paths)
		n, err := new(Parser).Unflatten(entries)
		if err != nil {
			require.GreaterOrEqual(t, strings.Count(paths, "."), MaxDepth)
			return
		}
		requireValidJSON(t, &n)

		var want, got []string
		for _, e := range entries {
			want = append(want, e.Value.Text)
		}
		size := 0
		var walk func(Node)
		walk = func(n Node) {
			if size++; n.Kind == Number {
				got = append(got, n.Text)
			}
			for _, item := range n.Items {
				walk(item)
			}
		}
		walk(n)
		slices.Sort(want)
		slices.Sort(got)
		require.Equal(t, want, got, "each value once")
		require.LessOrEqual(t, size, 2*len(paths)+1, "indexes do not size arrays")
	})
}
