package ledger

import "hash/maphash"

// finder finds a trace's records by an id that they hold. It keeps only their
// positions, in a fifth of the memory of a map.
type finder[Ref ~int32] struct {
	// slots is a hash table whose size is a power of two.
	slots []Ref
	used  int
}

// idSeed keeps senders, who choose the ids, from making them collide.
var idSeed = maphash.MakeSeed()

// get gives the record that was last put with this id, or none.
func (f *finder[Ref]) get(id uint64, idOf func(Ref) uint64) Ref {
	if f.used == 0 {
		return 0
	}
	return *f.slot(id, idOf)
}

func (f *finder[Ref]) put(ref Ref, idOf func(Ref) uint64) {
	if 4*f.used >= 3*len(f.slots) {
		f.grow(idOf)
	}
	slot := f.slot(idOf(ref), idOf)
	if *slot == 0 {
		f.used++
	}
	*slot = ref
}

func (f *finder[Ref]) grow(idOf func(Ref) uint64) {
	const minSlots = 64
	old := f.slots
	f.slots = make([]Ref, max(2*len(old), minSlots))
	for _, ref := range old {
		if ref != 0 {
			*f.slot(idOf(ref), idOf) = ref
		}
	}
}

// slot gives the place that has the id, or the free one where it belongs.
func (f *finder[Ref]) slot(id uint64, idOf func(Ref) uint64) *Ref {
	for i := maphash.Comparable(idSeed, id); ; i++ {
		if slot := &f.slots[i&uint64(len(f.slots)-1)]; *slot == 0 || idOf(*slot) == id {
			return slot
		}
	}
}
