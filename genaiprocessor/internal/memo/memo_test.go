package memo

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// More texts than places, so some share one.
func TestATextGetsItsOwnResultOrNone(t *testing.T) {
	var texts Texts[int]
	for i := range 10 * size {
		text := strconv.Itoa(i)
		known, place := texts.Get(text)
		require.Nil(t, known, text)
		texts.Put(place, text, i)

		known, _ = texts.Get(text)
		require.Equal(t, &i, known)
		if known, _ = texts.Get(strconv.Itoa(i / 2)); known != nil {
			require.Equal(t, i/2, *known)
		}
	}
	assert.LessOrEqual(t, len(texts.entries), size)
}

func TestResetForgets(t *testing.T) {
	var texts Texts[int]
	_, place := texts.Get("a")
	texts.Put(place, "a", 1)
	texts.Reset()

	known, _ := texts.Get("a")
	assert.Nil(t, known)
}
