package validtext

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryByteIsLookedAt(t *testing.T) {
	for length := range 70 {
		text := strings.Repeat("a", length)
		assert.True(t, Is(text))
		for i := range length {
			assert.False(t, Is(text[:i]+"\xff"+text[i+1:]), "byte %d of %d", i, length)
			assert.True(t, Is(text[:i]+"é"+text[i+1:]), "byte %d of %d", i, length)
		}
	}
}

func TestRepair(t *testing.T) {
	assert.Equal(t, "café", Repair("café"))
	assert.Equal(t, "caf\uFFFD!", Repair("caf\xc3\xc3!"))
}
