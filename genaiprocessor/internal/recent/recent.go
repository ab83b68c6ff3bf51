// Package recent remembers a bounded number of the latest keys.
package recent

import "sync"

// Map holds at least the last `size` keys that were put or found, and at most
// twice as many. It is safe for concurrent use.
type Map[K comparable, V any] struct {
	mu           sync.Mutex
	size         int
	young, older map[K]V
}

// New returns an empty Map.
func New[K comparable, V any](size int) *Map[K, V] { return &Map[K, V]{size: size, young: map[K]V{}} }

// Get returns the value under a key.
func (m *Map[K, V]) Get(key K) (V, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	value, found := m.young[key]
	if !found {
		if value, found = m.older[key]; found {
			m.put(key, value)
		}
	}
	return value, found
}

// Update stores what change makes of the value under a key.
func (m *Map[K, V]) Update(key K, change func(old V, found bool) V) {
	m.mu.Lock()
	defer m.mu.Unlock()
	old, found := m.young[key]
	if !found {
		old, found = m.older[key]
	}
	m.put(key, change(old, found))
}

func (m *Map[K, V]) put(key K, value V) {
	if len(m.young) >= m.size {
		m.older, m.young = m.young, map[K]V{}
	}
	m.young[key] = value
}
