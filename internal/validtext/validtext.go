// Package validtext checks and repairs UTF-8: one bad byte can fail a whole export.
package validtext

import (
	"encoding/binary"
	"strings"
	"unicode/utf8"
)

// Is is utf8.ValidString, but faster on short ASCII, which most names are.
func Is(s string) bool {
	const word, highBits = 8, 0x8080808080808080
	n := len(s)
	switch {
	case n < word:
		var seen byte
		if n > 0 {
			seen = s[0] | s[n/2] | s[n-1] | s[n/4] | s[n*3/4] | s[n*3/8] | s[n*5/8]
		}
		if seen < utf8.RuneSelf {
			return true
		}
	case n <= 4*word:
		// Four words that overlap cover every byte, with no loop to mispredict.
		last := n - word
		if (load(s)|load(s[min(word, last):])|load(s[min(2*word, last):])|load(s[last:]))&highBits == 0 {
			return true
		}
	}
	return utf8.ValidString(s)
}

// Repair replaces each run of invalid bytes with U+FFFD.
func Repair(s string) string {
	if Is(s) {
		return s
	}
	return strings.ToValidUTF8(s, string(utf8.RuneError))
}

func load(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }
