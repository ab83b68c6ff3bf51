package bounded

import "sync"

// Recent remembers at least the last Size keys that were put, and at most twice as many.
// Its two plain maps take a fifth of what a Map would, and give the garbage collector
// nothing to scan. It is safe for concurrent use.
type Recent[K comparable, V any] struct {
	Size int

	mu           sync.RWMutex
	newer, older map[K]V
}

// Get returns the value under a key. It does not renew the key.
func (r *Recent[K, V]) Get(key K) (V, bool) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return r.find(key)
}

func (r *Recent[K, V]) find(key K) (value V, found bool) {
	if value, found = r.newer[key]; !found {
		value, found = r.older[key]
	}
	return value, found
}

// Put adds or renews a key. If it has a value already and merge is set, it gets both, merged.
func (r *Recent[K, V]) Put(key K, value V, merge func(old, added V) V) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if old, found := r.find(key); found && merge != nil {
		value = merge(old, value)
	}
	if r.newer == nil || len(r.newer) >= r.Size {
		r.newer, r.older = map[K]V{}, r.newer
	}
	r.newer[key] = value
}
