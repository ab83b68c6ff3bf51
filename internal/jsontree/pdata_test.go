package jsontree

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

func TestFromValue(t *testing.T) {
	for _, tt := range []struct {
		raw        any
		want       string
		roundTrips bool
	}{
		{nil, `null`, true},
		{`{"a":1}`, `"{\"a\":1}"`, true},
		{[]any{true, int64(math.MinInt64), 2.0, 1e21, 1e-7}, `[true,-9223372036854775808,2.0,1e+21,1e-07]`, true},
		{map[string]any{"a": map[string]any{"b": []any{}}}, `{"a":{"b":[]}}`, true},
		{[]any{math.NaN(), math.Inf(1), math.Inf(-1)}, `["NaN","Infinity","-Infinity"]`, false},
		{[]byte("text"), `"text"`, false},
		{[]byte{0xff, 0xd8, 0xff}, `"data:application/octet-stream;base64,/9j/"`, false},
		{[]byte{0, 1, 0}, `"data:application/octet-stream;base64,AAEA"`, false},
	} {
		v := pcommon.NewValueEmpty()
		require.NoError(t, v.FromRaw(tt.raw))
		n, err := new(Parser).FromValue(v)
		require.NoError(t, err)
		assert.Equal(t, tt.want, n.JSON())
		if tt.roundTrips {
			n.CopyTo(v)
			assert.Equal(t, tt.raw, v.AsRaw())
		}
	}
}

func TestFromValueBoundsDepth(t *testing.T) {
	for name, descend := range map[string]func(pcommon.Value) pcommon.Value{
		"slices": func(v pcommon.Value) pcommon.Value { return v.SetEmptySlice().AppendEmpty() },
		"maps":   func(v pcommon.Value) pcommon.Value { return v.SetEmptyMap().PutEmpty("a") },
	} {
		root := pcommon.NewValueEmpty()
		leaf := root
		for range MaxDepth {
			leaf = descend(leaf)
		}
		_, err := new(Parser).FromValue(root)
		require.NoError(t, err, name)
		descend(leaf)
		_, err = new(Parser).FromValue(root)
		require.ErrorIs(t, err, ErrTooDeep, name)
	}
}

func TestCopyTo(t *testing.T) {
	for text, want := range map[string]any{
		`null`:                        nil,
		`[9223372036854775808,1e400]`: []any{"9223372036854775808", "1e400"},
		`{"a":{"b":1},"a":2}`:         map[string]any{"a": int64(2)},
		"{\"a\xff\":\"b\xff\"}":       map[string]any{"a\uFFFD": "b\uFFFD"},
	} {
		n, v := mustParse(t, text), pcommon.NewValueStr("old")
		n.CopyTo(v)
		assert.Equal(t, want, v.AsRaw(), text)
	}
}

func TestCopyToWideObject(t *testing.T) {
	n, want := Map(Str("overwritten").Named("0")), map[string]any{}
	for i := range int64(wideObject) {
		key := strconv.FormatInt(i, 10)
		n.Items, want[key] = append(n.Items, Int(i).Named(key)), i
	}
	v := pcommon.NewValueEmpty()
	n.CopyTo(v)
	assert.Equal(t, want, v.AsRaw())
}
