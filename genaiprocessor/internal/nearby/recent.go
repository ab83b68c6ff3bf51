package nearby

import "sync"

// recent remembers at least the last size keys that were put, and at most twice as many.
// Every GenAI trace is put in one, and every other trace looked up. Its two plain maps
// take a fifth of what a bounded.Map would, and give the garbage collector nothing to scan.
type recent[K comparable, V any] struct {
	mu           sync.RWMutex
	size         int
	newer, older map[K]V
}

func (r *recent[K, V]) get(key K) (V, bool) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return r.find(key)
}

func (r *recent[K, V]) find(key K) (value V, found bool) {
	if value, found = r.newer[key]; !found {
		value, found = r.older[key]
	}
	return value, found
}

// put adds or renews a key. If it has a value already, it gets both, merged.
func (r *recent[K, V]) put(key K, value V, merge func(old, added V) V) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if old, found := r.find(key); found && merge != nil {
		value = merge(old, value)
	}
	if r.newer == nil || len(r.newer) >= r.size {
		r.newer, r.older = map[K]V{}, r.newer
	}
	r.newer[key] = value
}
