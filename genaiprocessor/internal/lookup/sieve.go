package lookup

import "strings"

// sieve rules out most keys that are in no pattern of a set, for much less than a
// map does. Ordinary traffic pays for it on every attribute.
type sieve struct{ exact, starts [sieveSize]bool }

const (
	sieveSize  = 1 << 12
	startBytes = 3
)

func (s *sieve) add(pattern string) {
	prefix, isPrefix := strings.CutSuffix(pattern, "*")
	switch {
	case !isPrefix && pattern != "":
		s.exact[hashOfExact(pattern)] = true
	case len(prefix) >= startBytes:
		s.starts[hashOfStart(prefix)] = true
	default:
		for i := range s.starts {
			s.starts[i] = true
		}
	}
}

func (s *sieve) mayHave(key string) bool {
	return len(key) < startBytes || s.starts[hashOfStart(key)] || s.exact[hashOfExact(key)]
}

func hashOfStart(key string) uint {
	return (uint(key[0])*961 + uint(key[1])*31 + uint(key[2])) % sieveSize
}

func hashOfExact(key string) uint {
	n := uint(len(key))
	return (n*2053 + uint(key[0])*961 + uint(key[n/2])*31 + uint(key[n-1])) % sieveSize
}
