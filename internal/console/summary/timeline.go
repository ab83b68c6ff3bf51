package summary

import (
	"slices"
	"time"
)

// slots cuts a window into equal parts, numbered from 1970. A window of zero is one slot.
type slots struct {
	window time.Duration
	count  int64
}

func (s slots) length() time.Duration { return s.window / time.Duration(s.count) }

func (s slots) now() int64 {
	if s.window == 0 {
		return 0
	}
	return time.Now().UnixNano() / int64(s.length())
}

func (s slots) oldest() int64 { return s.now() - s.count + 1 }

type addable[T any] interface{ plus(T) T }

// timeline has a sum for each slot in which there was something, the oldest first.
type timeline[T addable[T]] []slotSum[T]

type slotSum[T any] struct {
	slot int64
	sum  T
}

// reaches is true if adding to a slot takes no more room. A clock that is set back adds to the newest.
func (t timeline[T]) reaches(slot int64) bool { return len(t) > 0 && t[len(t)-1].slot >= slot }

func (t timeline[T]) add(slot int64, amount T) timeline[T] {
	if !t.reaches(slot) {
		return append(t, slotSum[T]{slot, amount})
	}
	t[len(t)-1].sum = t[len(t)-1].sum.plus(amount)
	return t
}

func (t timeline[T]) dropBefore(oldest int64) timeline[T] {
	return slices.DeleteFunc(t, func(s slotSum[T]) bool { return s.slot < oldest })
}

func (t timeline[T]) since(oldest int64) (total T) {
	for _, s := range t {
		if s.slot >= oldest {
			total = total.plus(s.sum)
		}
	}
	return total
}
