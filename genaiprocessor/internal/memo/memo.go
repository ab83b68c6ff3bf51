// Package memo remembers what was worked out for a text. Agents repeat their
// texts: each call resends the history, and parent spans quote their children.
package memo

import "hash/maphash"

const size = 1024

// Texts holds a result for each of some recent texts. A text is compared in full,
// so a collision only costs time. The zero value is ready; it is not safe for
// concurrent use.
type Texts[R any] struct {
	// places has, by hash, positions in entries from 1.
	places  [4 * size]uint16
	entries []entry[R]
}

type entry[R any] struct {
	text   string
	result R
	place  uint16
}

var seed = maphash.MakeSeed()

// Place is where a text belongs.
type Place uint16

// Get returns the text's result, which is valid until the next Put, or else nil
// and the place for it.
func (t *Texts[R]) Get(text string) (*R, Place) {
	place := maphash.String(seed, text) % uint64(len(t.places))
	if i := t.places[place]; i > 0 && t.entries[i-1].text == text {
		return &t.entries[i-1].result, Place(place)
	}
	return nil, Place(place)
}

// Put remembers a result, in the place that Get gave for the text.
func (t *Texts[R]) Put(place Place, text string, result R) {
	if len(t.entries) == size {
		t.Reset()
	}
	t.entries = append(t.entries, entry[R]{text, result, uint16(place)})
	t.places[place] = uint16(len(t.entries))
}

// Reset lets go of all texts.
func (t *Texts[R]) Reset() {
	for i := range t.entries {
		t.places[t.entries[i].place] = 0
	}
	clear(t.entries)
	t.entries = t.entries[:0]
}
