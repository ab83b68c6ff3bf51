package keys

import (
	"hash/maphash"
	"strings"
)

// Bounds on what a sender's keys can make a Cache hold.
const (
	maxCached      = 1 << 12
	maxCachedBytes = 256
)

// Cache remembers Keys, and starts afresh when it is full. They depend on no
// record and no policy, so they cannot go stale. It is not safe for concurrent use.
//
// It is no Go map because a request mostly finds it out of the CPU's cache. Here
// the keys of one library lie side by side, and are fetched together.
type Cache struct {
	*Settings
	seed maphash.Seed
	// places is a hash table of positions in keys, from 1.
	places [2 * maxCached]uint16
	keys   []Key
	names  strings.Builder
}

// NewCache returns an empty Cache.
func NewCache(settings *Settings) *Cache { return &Cache{Settings: settings, seed: maphash.MakeSeed()} }

// Get describes a name. The Key stays valid.
func (c *Cache) Get(name string) *Key {
	for hash := maphash.String(c.seed, name); ; hash++ {
		place := &c.places[hash%uint64(len(c.places))]
		if *place == 0 {
			return c.add(name, place)
		}
		if k := &c.keys[*place-1]; k.Name == name {
			return k
		}
	}
}

func (c *Cache) add(name string, place *uint16) *Key {
	if len(name) > maxCachedBytes {
		k := new(Key)
		c.describe(k, name, c.Lookup.Key(name))
		return k
	}
	if len(c.keys) == maxCached {
		*c = Cache{Settings: c.Settings, seed: c.seed}
		return c.Get(name)
	}
	c.keys = append(c.keys, Key{})
	*place = uint16(len(c.keys))
	k := &c.keys[len(c.keys)-1]
	c.describe(k, c.copyOf(name), c.Lookup.Key(name))
	return k
}

func (c *Cache) copyOf(name string) string {
	const blockBytes = 8 << 10
	if c.names.Cap()-c.names.Len() < len(name) {
		c.names.Reset()
		c.names.Grow(blockBytes)
	}
	c.names.WriteString(name)
	return c.names.String()[c.names.Len()-len(name):]
}
