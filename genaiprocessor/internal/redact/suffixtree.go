package redact

import (
	"math/bits"
	"slices"
)

// suffixTree holds phrases from their last letter on, without case or separators.
// So one entry serves every style of name, and most names leave it after a letter or two.
type suffixTree struct {
	branches uint64 // a bit for each of next, which is in their order
	next     []suffixTree
	personal personal
	whole    bool // a phrase starts here
}

// branchBits gives a bit to each letter. The bytes of other scripts share the rest.
var branchBits = func() (table [256]uint64) {
	for c := range table {
		switch {
		case classes[c]&letter != 0:
			table[c] = 1 << (c | 0x20 - 'a')
		case c >= 0x80:
			table[c] = 1 << (26 + c%(64-26))
		}
	}
	return table
}()

func (t *suffixTree) add(phrase string, p personal) {
	for i := len(phrase) - 1; i >= 0; i-- {
		bit := branchBits[phrase[i]]
		if bit == 0 {
			continue
		}
		if t.branches&bit == 0 {
			t.next = slices.Insert(t.next, bits.OnesCount64(t.branches&(bit-1)), suffixTree{})
			t.branches |= bit
		}
		t = t.step(bit)
	}
	t.personal, t.whole = p, true
}

// step returns the branch of this bit, or nil.
func (t *suffixTree) step(bit uint64) *suffixTree {
	if t.branches&bit == 0 {
		return nil
	}
	return &t.next[bits.OnesCount64(t.branches&(bit-1))]
}
