// Package ident tells identifiers, which are metadata, from free text.
package ident

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// MaxBytes is the length of the longest identifier.
	MaxBytes     = 128
	maxNameBytes = 256
	// Letters below this are Latin, Greek or Cyrillic. Many scripts above it
	// write whole sentences without a space.
	firstUnspacedScript = 0x530
)

var allowed = func() (set [utf8.RuneSelf]bool) {
	for c := range set {
		set[c] = unicode.IsLetter(rune(c)) || unicode.IsDigit(rune(c)) || strings.ContainsRune("_-.:/+#|~*$", rune(c))
	}
	return set
}()

// Is reports whether s looks like an identifier: one short word, with none of
// the punctuation of prose, JSON, queries or email addresses.
func Is(s string) bool {
	return len(s) <= MaxBytes && isWord(s, false)
}

// IsName is Is for a value that is known to name something, such as a model
// or a user. It may be longer, and may hold an @.
func IsName(s string) bool {
	return len(s) <= maxNameBytes && isWord(s, true)
}

// Other is the label of a name that may be content, and of those past a bound.
const Other = "_OTHER"

// Label makes the name of a service, a scope or a key safe for our own logs and metrics.
// It takes npm's @ before a name, which an email address has within.
func Label(name string) string {
	if !Is(strings.TrimPrefix(name, "@")) {
		return Other
	}
	return name
}

func isWord(s string, allowAt bool) bool {
	for _, r := range s {
		if r < utf8.RuneSelf {
			if !allowed[r] && (r != '@' || !allowAt) {
				return false
			}
		} else if r >= firstUnspacedScript || !unicode.IsLetter(r) {
			return false
		}
	}
	return true
}

// IsUUID accepts the form without dashes too, which .NET writes.
func IsUUID(s string) bool {
	const digits, dashes = 32, 4
	return (len(s) == digits || len(s) == digits+dashes && strings.Count(s, "-") == dashes) &&
		strings.Trim(s, "0123456789abcdefABCDEF-") == ""
}
