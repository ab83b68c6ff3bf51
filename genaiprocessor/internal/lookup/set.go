package lookup

import "math/bits"

// Set is a set of the dialects in a Lookup, with a bit for each by priority.
type Set struct{ low, high uint64 }

// MaxDialects is the number of dialects that fit in a Set.
const MaxDialects = 128

// EveryDialect holds them all.
var EveryDialect = Set{^uint64(0), ^uint64(0)}

func setOf(position int) Set {
	if position < 64 {
		return Set{low: 1 << position}
	}
	return Set{high: 1 << (position - 64)}
}

// IsEmpty reports whether it has no dialect.
func (s Set) IsEmpty() bool { return s == Set{} }

// With returns the union.
func (s Set) With(other Set) Set { return Set{s.low | other.low, s.high | other.high} }

// Add makes s the union.
func (s *Set) Add(other Set) { *s = s.With(other) }

// Meets reports whether the two share a dialect.
func (s Set) Meets(other Set) bool { return s.low&other.low|s.high&other.high != 0 }

func (s Set) without(other Set) Set { return Set{s.low &^ other.low, s.high &^ other.high} }

func (s Set) first() int {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low)
	}
	return 64 + bits.TrailingZeros64(s.high)
}
