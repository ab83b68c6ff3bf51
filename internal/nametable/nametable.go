// Package nametable is a read-only map for a fixed set of names. Every attribute
// of every span is looked up in some, mostly in vain, at a fraction of a Go map's cost.
package nametable

import (
	"encoding/binary"
	"maps"
	"math/bits"
	"slices"
)

// Table maps names to values. It is safe to share.
type Table[V any] struct {
	// places is a sparse hash table of positions in entries, from 1.
	places  []uint16
	shift   uint8
	entries []entry[V]
}

type entry[V any] struct {
	name  string
	value V
}

// sparseness makes most absent names meet an empty place.
const sparseness = 16

// New copies a map of fewer than 65,536 names.
func New[V any](values map[string]V) *Table[V] {
	size := bits.Len(uint(len(values) * sparseness))
	t := &Table[V]{places: make([]uint16, 1<<size), shift: uint8(64 - size)}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		place := t.start(name)
		for t.places[place] != 0 {
			place = t.after(place)
		}
		t.entries = append(t.entries, entry[V]{name, values[name]})
		t.places[place] = uint16(len(t.entries))
	}
	return t
}

// Get returns the value of a name, if it has one.
func (t *Table[V]) Get(name string) (value V, found bool) {
	for place := t.start(name); t.places[place] != 0; place = t.after(place) {
		if e := &t.entries[t.places[place]-1]; e.name == name {
			return e.value, true
		}
	}
	return value, false
}

func (t *Table[V]) start(name string) int { return int(hash(name) >> t.shift) }
func (t *Table[V]) after(place int) int   { return (place + 1) & (len(t.places) - 1) }

// hash samples the name. It need not resist collisions, since senders add no names.
func hash(name string) uint64 {
	const word, scatter = 8, 0x9E3779B97F4A7C15
	n := len(name)
	sample := uint64(n)
	if n >= word {
		sample += load(name[n-word:]) + bits.RotateLeft64(load(name[(n-word)/2:]), 29)
	} else if n > 0 {
		sample |= uint64(name[0])<<8 | uint64(name[n/2])<<16 | uint64(name[n-1])<<24
	}
	return sample * scatter
}

func load(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }
