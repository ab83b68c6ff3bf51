// Package recent remembers the latest entries, within a bound on bytes and age.
package recent

import "time"

// generationAge is how long a generation takes entries.
const generationAge = time.Hour

// Map keeps two generations of entries. It is not safe for concurrent use.
type Map[K comparable, V any] struct {
	young, old map[K]entry[V]
	// bytes is what the young generation holds, and limit what it may.
	bytes, limit int
	since        time.Time
}

type entry[V any] struct {
	value V
	bytes int
}

// New returns a Map that holds about limit bytes, and at least the latest half.
func New[K comparable, V any](limit int) *Map[K, V] {
	return &Map[K, V]{young: map[K]entry[V]{}, old: map[K]entry[V]{}, limit: limit / 2, since: time.Now()}
}

// Get returns the value under a key.
func (m *Map[K, V]) Get(key K) (V, bool) {
	e, found := m.young[key]
	if !found {
		e, found = m.old[key]
	}
	return e.value, found
}

// Put stores a value in the young generation. Bytes is all that the entry keeps
// alive, its place in the map included, and replaces an earlier figure.
func (m *Map[K, V]) Put(key K, value V, bytes int) {
	m.bytes += bytes - m.young[key].bytes
	m.young[key] = entry[V]{value, bytes}
}

// Prune drops the old generation if the young one is full or has had its time.
// Nothing else forgets, so a caller can rely on its entries between two calls.
func (m *Map[K, V]) Prune() {
	if m.bytes >= m.limit || time.Since(m.since) >= generationAge {
		m.old, m.young = m.young, make(map[K]entry[V], len(m.young))
		m.bytes, m.since = 0, time.Now()
	}
}
