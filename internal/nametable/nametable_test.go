package nametable

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAgreesWithAMap(t *testing.T) {
	// Names that differ only where the hash does not look share a place.
	name := func(i int) string { return strconv.Itoa(i) + strings.Repeat("x", i%3*30) }
	for _, size := range []int{0, 1, 2, 500} {
		values := map[string]int{}
		for i := range size {
			values[name(2*i)] = i + 1
		}
		table := New(values)
		for i := range 2*size + 2 {
			want, wanted := values[name(i)]
			got, found := table.Get(name(i))
			assert.Equal(t, wanted, found, name(i))
			assert.Equal(t, want, got, name(i))
		}
		_, found := table.Get("")
		assert.False(t, found)
	}
}
