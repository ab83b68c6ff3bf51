package keys

// Filter is a one-word Bloom filter, which spares most searches for a name that
// is absent. The zero value is empty.
type Filter uint64

// FilterOf returns the Filter that holds one name.
func FilterOf(name string) Filter {
	if name == "" {
		return 1
	}
	return 1 << ((uint(len(name))*11 + uint(name[len(name)-1]) + uint(name[len(name)/2])*5) % 64)
}

// MayHold is false only for a name that was not added.
func (f Filter) MayHold(name string) bool { return f&FilterOf(name) != 0 }
