package dialect

import "encoding/binary"

// stemFilter is a Bloom filter on the first bytes of keys. It keeps ordinary
// spans from paying for a map look-up per attribute.
type stemFilter struct {
	bits [1 << 10]uint64
	// short holds the patterns that are shorter than a stem, by first byte.
	short [256]bool
}

const stemBytes = 5

func stemHash(key string) uint32 {
	return (binary.LittleEndian.Uint32([]byte(key)) + uint32(key[4])*31) * 0x9E3779B1 >> 16
}

func (f *stemFilter) add(stem string) {
	if len(stem) < stemBytes {
		f.short[stem[0]] = true
		return
	}
	h := stemHash(stem)
	f.bits[h>>6] |= 1 << (h & 63)
}

func (f *stemFilter) mayHold(key string) bool {
	if len(key) < stemBytes {
		return key != "" && f.short[key[0]]
	}
	h := stemHash(key)
	return f.short[key[0]] || f.bits[h>>6]&(1<<(h&63)) != 0
}
