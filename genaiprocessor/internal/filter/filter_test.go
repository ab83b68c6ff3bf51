package filter

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNamesHoldWhatWasAdded(t *testing.T) {
	var names Names
	for _, name := range []string{"", "a", "gen_ai.request.model", "\xff\xff"} {
		assert.False(t, Names(0).MayHold(name), name)
		names |= Of(name)
		assert.True(t, names.MayHold(name), name)
		assert.True(t, All.MayHold(name), name)
	}
}
