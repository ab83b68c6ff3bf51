package bounded

import (
	"sync"
	"time"
)

// SyncMap is a Map that is safe for concurrent use.
type SyncMap[K comparable, V any] struct {
	mu      sync.Mutex
	entries *Map[K, V]
}

// NewSync returns an empty SyncMap with the bounds that Settings describes.
func NewSync[K comparable, V any](maxWeight int, maxAge time.Duration) *SyncMap[K, V] {
	return &SyncMap[K, V]{entries: New(Settings[K, V]{MaxWeight: maxWeight, MaxAge: maxAge})}
}

// Get is Map.Get.
func (m *SyncMap[K, V]) Get(key K) (V, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.entries.Get(key)
}

// Put is Map.Put.
func (m *SyncMap[K, V]) Put(key K, value V, weight int) {
	m.Update(key, func(V, bool) (V, int) { return value, weight })
}

// Update puts what change makes of the value under a key, in one step.
func (m *SyncMap[K, V]) Update(key K, change func(old V, found bool) (value V, weight int)) {
	m.mu.Lock()
	defer m.mu.Unlock()
	value, weight := change(m.entries.Get(key))
	m.entries.Put(key, value, weight)
}
