package recent

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestKeepsTwoGenerations(t *testing.T) {
	m := New[int, int](20)
	for i := range 25 {
		m.Prune()
		m.Put(i, i, 1)
	}
	for i := range 25 {
		_, found := m.Get(i)
		assert.Equal(t, i >= 10, found, i)
	}
}

func TestChargesAnEntryOnce(t *testing.T) {
	m := New[int, int](20)
	m.Put(1, 1, 1)
	for range 100 {
		m.Prune()
		m.Put(2, 2, 8)
	}
	_, found := m.Get(1)
	assert.True(t, found)
}

func TestForgetsWithAge(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m := New[int, int](20)
		m.Put(1, 1, 1)
		for _, want := range []bool{true, false} {
			time.Sleep(generationAge)
			m.Prune()
			_, found := m.Get(1)
			assert.Equal(t, want, found)
		}
	})
}
