package keys

import (
	"hash/maphash"
	"strings"
)

// Bounds on what a sender's keys can make a Cache hold.
const (
	cacheSets      = 2048
	maxCachedBytes = 256
)

// Cache remembers recent Keys. They depend on no record and no policy, so they
// cannot go stale. It is not safe for concurrent use.
type Cache struct {
	*Settings
	seed maphash.Seed
	// sets has, for each hash, the latest names, newest first.
	sets [cacheSets][4]*Key
}

// NewCache returns an empty Cache.
func NewCache(settings *Settings) *Cache { return &Cache{Settings: settings, seed: maphash.MakeSeed()} }

// Get is Settings.New, but faster.
func (c *Cache) Get(name string) *Key {
	set := &c.sets[maphash.String(c.seed, name)%cacheSets]
	for _, k := range set {
		if k != nil && k.Name == name {
			return k
		}
	}
	if len(name) > maxCachedBytes {
		return c.New(name)
	}
	copy(set[1:], set[:])
	set[0] = c.New(strings.Clone(name))
	return set[0]
}
