// Package validtext repairs UTF-8: one bad byte can fail a whole export.
package validtext

import (
	"strings"
	"unicode/utf8"
)

// Repair replaces each run of invalid bytes with U+FFFD.
func Repair(s string) string {
	if utf8.ValidString(s) { // Many times faster than the repair's own check.
		return s
	}
	return strings.ToValidUTF8(s, string(utf8.RuneError))
}
