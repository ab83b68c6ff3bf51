package freetext

import (
	"regexp"
	"slices"
	"strings"
)

// Allowlist holds the keys that the user has reviewed.
type Allowlist []allowance

type allowance struct {
	where string // empty for anywhere
	key   *regexp.Regexp
}

// Add takes KEY or WHERE:KEY, in which * stands for any text.
func (a *Allowlist) Add(pattern string) error {
	where, key, qualified := strings.Cut(pattern, ":")
	if !qualified || !slices.Contains(wheres, where) {
		where, key = "", pattern
	}
	expression, err := regexp.Compile("^" + strings.ReplaceAll(regexp.QuoteMeta(key), `\*`, ".*") + "$")
	if err != nil {
		return err
	}
	*a = append(*a, allowance{where, expression})
	return nil
}

func (a Allowlist) allows(where, key string) bool {
	return slices.ContainsFunc(a, func(entry allowance) bool {
		return (entry.where == "" || entry.where == where) && entry.key.MatchString(key)
	})
}
