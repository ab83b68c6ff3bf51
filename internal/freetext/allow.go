package freetext

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// Allowlist holds the keys that the user has reviewed.
type Allowlist []allowance

type allowance struct {
	where string // empty for anywhere
	key   glob.Pattern
}

// Add takes KEY or WHERE:KEY, in which the key is a glob.
func (a *Allowlist) Add(pattern string) {
	where, key, qualified := strings.Cut(pattern, ":")
	if !qualified || !slices.Contains(wheres, where) {
		where, key = "", pattern
	}
	*a = append(*a, allowance{where, glob.New(key)})
}

// Allows is true of a key on the list.
func (a Allowlist) Allows(where, key string) bool {
	return slices.ContainsFunc(a, func(entry allowance) bool {
		return (entry.where == "" || entry.where == where) && entry.key.Match(key)
	})
}
