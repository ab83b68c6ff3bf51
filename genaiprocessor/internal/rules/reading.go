package rules

import (
	"regexp"
	"slices"
	"strings"
)

// OTTL keeps its syntax tree to itself, so these read a condition's text.
var (
	// Its groups are what the attributes are of, the key, and a comparison with a literal.
	attributePath = regexp.MustCompile(`([\w.]*?)\battributes\s*(?:\[\s*"([^"]*)"\s*\](\s*!=\s*\S+)?)?`)
	negatedBefore = regexp.MustCompile(`"\s*!=\s*$`)
)

// Reads reports whether a condition may read one of these attributes of the record itself.
func (c *Conditions) Reads(position int, keys []string) bool {
	return slices.ContainsFunc(attributePath.FindAllStringSubmatch(c.texts[position], -1), func(path []string) bool {
		isOwn := !strings.Contains(path[1], "resource") && !strings.Contains(path[1], "scope")
		return isOwn && (path[2] == "" || slices.Contains(keys, path[2]))
	})
}

// AnyReads is Reads for all the conditions. Nil has none.
func (c *Conditions) AnyReads(keys []string) bool {
	for i := 0; c != nil && i < len(c.texts); i++ {
		if c.Reads(i, keys) {
			return true
		}
	}
	return false
}

// UnguardedInequality returns a key that a condition compares by != and not with
// nil too, so that a record without the key meets it. It is "" if there is none.
func (c *Conditions) UnguardedInequality(position int) (key string) {
	text := c.texts[position]
	var compared, guarded []string
	for _, at := range attributePath.FindAllStringSubmatchIndex(text, -1) {
		if at[4] < 0 {
			continue
		}
		key := text[at[4]:at[5]]
		switch {
		case at[6] >= 0 && strings.HasSuffix(strings.TrimRight(text[at[6]:at[7]], ")"), "nil"):
			guarded = append(guarded, key)
		case at[6] >= 0, negatedBefore.MatchString(text[:at[0]]):
			compared = append(compared, key)
		}
	}
	for _, key := range compared {
		if !slices.Contains(guarded, key) {
			return key
		}
	}
	return ""
}

// SkipsLogs is true of a condition that is valid only for spans.
func (c *Conditions) SkipsLogs(position int) bool { return c.logs[position] == nil }
