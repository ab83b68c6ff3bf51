package truncate

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func marker(total int) string { return fmt.Sprintf("…[truncated, %d bytes total]", total) }

func parse(tb testing.TB, text string) *jsontree.Node {
	tree, err := new(jsontree.Parser).Parse(text)
	require.NoError(tb, err)
	return &tree
}

func shrink(t *testing.T, text string, limit int, shape Shape) *jsontree.Node {
	tree := parse(t, text)
	require.True(t, Tree(tree, limit, shape))
	require.LessOrEqual(t, len(tree.JSON()), limit)
	require.True(t, json.Valid([]byte(tree.JSON())))
	return tree
}

func conversation(count int, text string) string {
	list := make([]string, count)
	for i := range list {
		list[i] = fmt.Sprintf(`{"role":"user","parts":[{"type":"text","content":"%d%s"}]}`, i, text)
	}
	return "[" + strings.Join(list, ",") + "]"
}

func TestTextThatFitsIsUnchanged(t *testing.T) {
	text := strings.Repeat("a", 256)
	assert.Equal(t, text, Text(text, 256))
}

func TestTextIsCutOnACharacterBoundary(t *testing.T) {
	for _, character := range []string{"a", "é", "日", "🙂"} {
		text := strings.Repeat(character, 300)
		for limit := 256; limit < 260; limit++ {
			end := marker(len(text))
			assert.Equal(t, strings.Repeat(character, (limit-len(end))/len(character))+end, Text(text, limit))
		}
	}
}

func TestASecondCutKeepsTheFirstTotal(t *testing.T) {
	text := strings.Repeat("a", 5000)
	assert.Equal(t, Text(text, 256), Text(Text(text, 1000), 256))
}

func TestALookalikeIsNoMarker(t *testing.T) {
	text := strings.Repeat("a", 300) + "…[truncated, \x01\x01\x01\x01 bytes total]"
	list := jsontree.List(jsontree.Str(text))
	tree := shrink(t, list.JSON(), 256, FreeForm)
	assert.True(t, strings.HasSuffix(tree.At(0).Text, "a"+marker(len(text))))
}

func TestALabelIsNotCutInHalf(t *testing.T) {
	const label = "[REDACTED:email]"
	for limit := 256; limit < 256+len(label); limit++ {
		assert.Equal(t, marker(1600), strings.ReplaceAll(Text(strings.Repeat(label, 100), limit), label, ""))
	}
}

func TestTheLongestTextsAreCutFirst(t *testing.T) {
	tree := shrink(t, `{"short":"stays","n":1.50,"long":"`+strings.Repeat(`a\n`, 2000)+`"}`, 512, FreeForm)
	assert.Equal(t, "stays", tree.Get("short").Text)
	assert.Equal(t, "1.50", tree.Get("n").Text)
	assert.True(t, strings.HasSuffix(tree.Get("long").Text, marker(4000)))
	assert.Greater(t, len(tree.JSON()), 490, "the room is used")
}

func TestMessagesAreCutBeforeTheyAreDropped(t *testing.T) {
	tree := shrink(t, conversation(3, strings.Repeat("a", 9999)), 8192, Messages)
	require.Len(t, tree.Items, 3)
	for _, message := range tree.Items {
		assert.Equal(t, "user", message.Get("role").Text)
		assert.True(t, strings.HasSuffix(message.Path("parts.0.content").Text, marker(10000)))
	}
}

func TestTheNewestMessagesAreKept(t *testing.T) {
	tree := shrink(t, conversation(100, ""), 1024, Messages)
	require.Greater(t, len(tree.Items), 10)
	for i, message := range tree.Items {
		assert.Equal(t, strconv.Itoa(100-len(tree.Items)+i), message.Path("parts.0.content").Text)
	}
}

func TestOtherListsKeepTheirFirstItems(t *testing.T) {
	tree := shrink(t, `[{"id":"first"}`+strings.Repeat(`,{"id":"later"}`, 100)+`]`, 256, List)
	assert.Equal(t, "first", tree.Path("0.id").Text)
}

func TestATableOfNumbersBecomesATextOfTheSameType(t *testing.T) {
	table := `[` + strings.Repeat(`[1,2.5],`, 500) + `[3,4]]`
	assert.Contains(t, shrink(t, table, 256, FreeForm).At(0).String(), "[[1,2.5],")
	assert.Contains(t, shrink(t, `{"rows":`+table+`}`, 256, FreeForm).Get("value").String(), `{"rows":[[1,2.5],`)

	part := shrink(t, `[{"role":"tool","parts":[{"type":"tool_call_response","id":"c1","response":`+table+`}]}]`, 256, Messages).Path("0.parts.0")
	assert.Equal(t, "c1", part.Get("id").Text)
	assert.True(t, strings.HasSuffix(part.Path("response.0").String(), marker(len(table))))
}

func TestOneMessageLosesItsOldestParts(t *testing.T) {
	parts := strings.Repeat(`{"type":"text","content":"old"},`, 100) + `{"type":"text","content":"new"}`
	kept := shrink(t, `[{"role":"user","parts":[`+parts+`]}]`, 256, Messages).Path("0.parts").Items
	assert.Equal(t, "new", kept[len(kept)-1].Get("content").Text)
}

func TestAFrameThatCannotFitIsRefused(t *testing.T) {
	name := strings.Repeat("a", 128)
	assert.False(t, Tree(parse(t, `[{"role":"assistant","parts":[{"type":"tool_call","id":"`+name+`","name":"`+name+`"}]}]`), 256, Messages))
	for limit := range 40 {
		assert.False(t, Tree(parse(t, conversation(2, "")), limit, Messages))
	}
}

func FuzzTree(f *testing.F) {
	f.Add(conversation(20, strings.Repeat(`日\u0001\"`, 40)), uint16(0))
	f.Add(`{"type":"t","a":[`+strings.Repeat("1,", 400)+`2]}`, uint16(9))
	f.Add(`["`+strings.Repeat("[REDACTED:email] ", 40)+marker(9000)+`"]`, uint16(300))
	f.Fuzz(func(t *testing.T, text string, extra uint16) {
		if !utf8.ValidString(text) {
			t.Skip()
		}
		limit := 256 + int(extra%1024)
		short := Text(text, limit)
		require.LessOrEqual(t, len(short), limit)
		require.True(t, utf8.ValidString(short))
		for _, shape := range []Shape{Messages, List, FreeForm} {
			tree, err := new(jsontree.Parser).Parse(text)
			if kind := tree.Kind; err == nil && Tree(&tree, limit, shape) {
				out := tree.JSON()
				require.LessOrEqual(t, len(out), limit)
				require.True(t, json.Valid([]byte(out)) && utf8.ValidString(out), out)
				require.Equal(t, kind, tree.Kind)
			}
		}
	})
}

// BenchmarkTree shows linear time: the throughput holds as the input grows.
func BenchmarkTree(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		for name, text := range map[string]string{
			"messages": conversation(size, "hello"),
			"parts":    `[{"role":"user","parts":[` + strings.Repeat(`{"type":"text","content":"hello"},`, size) + `{}]}]`,
			"escapes":  conversation(1, strings.Repeat(`\u0001`, size)+strings.Repeat("plain text", size)),
			"lists":    `[{` + strings.Repeat(`"a":[1,2],`, size) + `"role":"user"}]`,
		} {
			b.Run(fmt.Sprintf("%s/%d", name, size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					Tree(parse(b, text), 65536, Messages)
				}
			})
		}
	}
}
