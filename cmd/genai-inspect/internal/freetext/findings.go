package freetext

import (
	"cmp"
	"slices"
	"strings"
)

// maxKeys bounds memory where keys are made from ids.
const maxKeys = 10000

// Finding is one key that carries free text.
type Finding struct {
	Where   string   `json:"where"`
	Key     string   `json:"key"`
	Kinds   []string `json:"kinds"`
	Values  int64    `json:"values"`
	Bytes   int64    `json:"bytes"`
	Allowed bool     `json:"allowed"`
}

type location struct {
	where, key string
	allowed    bool
}

type tally struct {
	kinds         kinds
	values, bytes int64
}

func (s *Scanner) record(where, key string, found kinds, size int) {
	if found == 0 {
		return
	}
	general := withoutIndexes(key)
	at := location{where, general, s.allowed.allows(where, key) || s.allowed.allows(where, general)}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if _, known := s.tallies[at]; !known && len(s.tallies) >= maxKeys {
		at.key = keyOthers
	}
	sum := s.tallies[at]
	s.tallies[at] = tally{sum.kinds | found, sum.values + 1, sum.bytes + int64(size)}
}

// withoutIndexes gives the members of a flattened list one key.
func withoutIndexes(key string) string {
	parts := strings.Split(key, ".")
	for i, part := range parts {
		if part != "" && strings.Trim(part, "0123456789") == "" {
			parts[i] = "*"
		}
	}
	return strings.Join(parts, ".")
}

// Findings lists what was found, the most bytes first.
func (s *Scanner) Findings() []Finding {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	findings := make([]Finding, 0, len(s.tallies))
	for at, sum := range s.tallies {
		findings = append(findings, Finding{at.where, at.key, sum.kinds.names(), sum.values, sum.bytes, at.allowed})
	}
	slices.SortFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(b.Bytes, a.Bytes), cmp.Compare(a.Where, b.Where), cmp.Compare(a.Key, b.Key))
	})
	return findings
}
