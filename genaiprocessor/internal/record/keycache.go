package record

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

// Bounds on what a sender's keys can make a cache hold.
const (
	maxCachedKeys     = 4096
	maxCachedKeyBytes = 256
)

// keyCache remembers look-ups, and which key followed which. A library writes
// its keys in the same order each time, so most look-ups are one comparison.
// It holds nothing that depends on a record or a policy, so it cannot go stale.
type keyCache struct {
	entries map[string]*cachedKey
	last    *cachedKey
}

type cachedKey struct {
	key   string
	known *dialect.Key
	// next has the two keys that came after this one most recently.
	next [2]*cachedKey
}

// Key is Lookup.Key, but faster.
func (r *Record) Key(key string) *dialect.Key {
	c := &r.keys
	if c.last != nil {
		for _, next := range c.last.next {
			if next != nil && next.key == key {
				c.last = next
				return next.known
			}
		}
	}
	entry := c.entries[key]
	if entry == nil {
		if len(key) > maxCachedKeyBytes {
			return r.Lookup.Key(key)
		}
		if c.entries == nil || len(c.entries) == maxCachedKeys {
			*c = keyCache{entries: map[string]*cachedKey{}}
		}
		entry = &cachedKey{key: strings.Clone(key), known: r.Lookup.Key(key)}
		c.entries[entry.key] = entry
	}
	if c.last != nil {
		c.last.next = [2]*cachedKey{entry, c.last.next[0]}
	}
	c.last = entry
	return entry.known
}
