package manual

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestParse(t *testing.T) {
	page := Parse("# `gen_ai`: Harn's logs\n" +
		"[a](a.md#x), [`b`](#b), [web](https://example.com) and `[code](c.md)`\n" +
		"[d]: ../d.md\n" +
		"## Limits\n" +
		"  ```yaml\n  # [e](e.md)\n  ```\n" +
		"## Limits\n")
	assert.Equal(t, Page{
		Blocks:        []Block{{Line: 5, Language: "yaml", Text: "  # [e](e.md)\n"}},
		RelativeLinks: []string{"a.md#x", "#b", "../d.md"},
		Anchors:       []string{"gen_ai-harns-logs", "limits", "limits-1"},
	}, page)
}
