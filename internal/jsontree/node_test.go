package jsontree

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPath(t *testing.T) {
	n := mustParse(t, `{"choices":[{"text":"a","text":"b"},7],"0":"key"}`)
	for path, want := range map[string]string{"choices.0.text": `"a"`, "choices.1": `7`, "0": `"key"`} {
		assert.Equal(t, want, n.Path(path).JSON(), path)
	}
	for _, path := range []string{"", "other.a", "choices.2", "choices.-1", "choices.text", "choices.1.a", "choices.99999999999999999999"} {
		assert.Nil(t, n.Path(path), path)
	}
}

func TestMissingNodeIsSafeToRead(t *testing.T) {
	var n *Node
	assert.False(t, n.Is(Null))
	assert.Nil(t, n.Get("a").At(0).Path("b"))
	assert.Empty(t, n.String())
	assert.Equal(t, "null", n.JSON())
}

func TestBuiltTree(t *testing.T) {
	n := Map(List(Int(-1), Str("a"), Node{}).Named("list"))
	assert.Equal(t, `> {"list":[-1,"a",null]}`, string(n.AppendJSON([]byte("> "))))
	assert.Equal(t, "a", n.Path("list.1").String())
	assert.Empty(t, n.Path("list.0").String(), "a number is not a string")
}
