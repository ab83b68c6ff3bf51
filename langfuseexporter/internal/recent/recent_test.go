package recent

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestKeepsTwoGenerations(t *testing.T) {
	m := New[int, int](10)
	for i := range 25 {
		m.Prune()
		m.Put(i, i, 1)
	}
	for i := range 25 {
		_, found := m.Get(i)
		assert.Equal(t, i >= 10, found, i)
	}
}

func TestForgetsWithAge(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m := New[int, int](10)
		m.Put(1, 1, 1)
		for _, want := range []bool{true, false} {
			time.Sleep(generationAge)
			m.Prune()
			_, found := m.Get(1)
			assert.Equal(t, want, found)
		}
	})
}
