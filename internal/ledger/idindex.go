package ledger

import "hash/maphash"

// idIndex finds a trace's records by an id that they hold. It keeps only their
// positions, in a fifth of the memory of a map.
type idIndex[Ref ~int32] struct {
	// slots is a hash table whose size is a power of two.
	slots []Ref
	used  int
}

// idSeed keeps senders, who choose the ids, from making them collide.
var idSeed = maphash.MakeSeed()

// get gives the record that was last put with this id, or none.
func (x *idIndex[Ref]) get(id uint64, idOf func(Ref) uint64) Ref {
	if x.used == 0 {
		return 0
	}
	return *x.slot(id, idOf)
}

func (x *idIndex[Ref]) put(ref Ref, idOf func(Ref) uint64) {
	if 4*x.used >= 3*len(x.slots) {
		x.grow(idOf)
	}
	slot := x.slot(idOf(ref), idOf)
	if *slot == 0 {
		x.used++
	}
	*slot = ref
}

func (x *idIndex[Ref]) grow(idOf func(Ref) uint64) {
	const minSlots = 64
	old := x.slots
	x.slots = make([]Ref, max(2*len(old), minSlots))
	for _, ref := range old {
		if ref != 0 {
			*x.slot(idOf(ref), idOf) = ref
		}
	}
}

// slot gives the place that has the id, or the free one where it belongs.
func (x *idIndex[Ref]) slot(id uint64, idOf func(Ref) uint64) *Ref {
	for i := maphash.Comparable(idSeed, id); ; i++ {
		if slot := &x.slots[i&uint64(len(x.slots)-1)]; *slot == 0 || idOf(*slot) == id {
			return slot
		}
	}
}
