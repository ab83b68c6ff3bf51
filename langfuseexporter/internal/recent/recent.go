// Package recent remembers the latest entries, within a bound on bytes and age.
package recent

import "time"

// generationAge is how long a generation takes entries.
const generationAge = time.Hour

// Map keeps two generations of entries. It is not safe for concurrent use.
type Map[K comparable, V any] struct {
	young, old   map[K]V
	bytes, limit int
	since        time.Time
}

// New returns a Map whose generations hold about limit bytes each.
func New[K comparable, V any](limit int) *Map[K, V] {
	return &Map[K, V]{young: map[K]V{}, limit: limit, since: time.Now()}
}

// Get returns the value under a key.
func (m *Map[K, V]) Get(key K) (V, bool) {
	value, found := m.young[key]
	if !found {
		value, found = m.old[key]
	}
	return value, found
}

// Put stores a value in the young generation, and charges it so many bytes.
func (m *Map[K, V]) Put(key K, value V, bytes int) {
	m.young[key] = value
	m.bytes += bytes
}

// Prune drops the old generation if the young one is full or has had its time.
// Nothing else forgets, so a caller can rely on its entries between two calls.
func (m *Map[K, V]) Prune() {
	if m.bytes >= m.limit || time.Since(m.since) >= generationAge {
		m.old, m.young = m.young, make(map[K]V, len(m.young))
		m.bytes, m.since = 0, time.Now()
	}
}
