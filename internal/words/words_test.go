package words_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

func TestBackward(t *testing.T) {
	for key, want := range map[string][]string{
		"app.finalAnswer_2": {"Answer", "final", "app"}, "x-API-KEY": {"KEY", "API", "x"}, "HTTPServer": {"Server", "HTTP"}, "é.0@[`{": nil,
	} {
		assert.Equal(t, want, slices.Collect(words.Backward(key)), key)
	}
}

func TestLookupTakesAnySpelling(t *testing.T) {
	set := words.NewSet("tool_call")
	for word, want := range map[string]bool{"toolCall": true, "TOOL-CALL": true, "tool": false, "": false} {
		assert.Equal(t, want, set.Lookup(word), word)
	}
}
