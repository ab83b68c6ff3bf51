package recent

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func increment(old int, _ bool) int { return old + 1 }

func TestMapKeepsTheLatestKeysWithinItsBound(t *testing.T) {
	const size = 8
	for count := 1; count < 5*size; count++ {
		m := New[int, int](size)
		for key := range count {
			m.Update(key, increment)
		}
		require.LessOrEqual(t, len(m.young)+len(m.older), 2*size)
		_, found := m.Get(max(count-size, 0))
		require.True(t, found, "after %d keys", count)
		_, found = m.Get(count - 2*size - 1)
		require.False(t, found, "after %d keys", count)
	}
}

func TestAKeyInUseIsNotForgotten(t *testing.T) {
	m := New[int, int](4)
	m.Update(-1, increment)
	m.Update(-2, increment)
	for key := range 100 {
		m.Update(key, increment)
		m.Update(-2, increment)
		_, found := m.Get(-1)
		require.True(t, found)
	}
	updates, _ := m.Get(-2)
	assert.Equal(t, 101, updates)
}

func TestConcurrentUpdatesAreNotLost(t *testing.T) {
	m := New[string, int](2)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for range 500 {
				m.Update("key", increment)
			}
		})
	}
	group.Wait()
	updates, _ := m.Get("key")
	assert.Equal(t, 4000, updates)
}
