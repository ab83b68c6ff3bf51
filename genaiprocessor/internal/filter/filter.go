// Package filter spares most searches for a name that is absent.
package filter

// Names is a Bloom filter of one word. The zero value is empty, and | joins two.
type Names uint64

// All may hold any name.
const All = ^Names(0)

// Of returns the filter that holds one name.
func Of(name string) Names {
	if name == "" {
		return 1
	}
	return 1 << ((uint(len(name))*11 + uint(name[len(name)-1]) + uint(name[len(name)/2])*5) % 64)
}

// MayHold is false only for a name that was not added.
func (n Names) MayHold(name string) bool { return n&Of(name) != 0 }
