// Package media replaces inline media with a placeholder that gives its type
// and decoded size, such as "[inline image/png, 70 bytes]".
package media

import (
	"strconv"
	"strings"
)

// StripText replaces the inline media in s: data: URIs, Python bytes reprs,
// JSON members that list a file's bytes, and bare base64. JSON text stays
// valid. When there is nothing to replace it returns s and does not allocate.
func StripText(s string) string {
	if isTooPlain(s) {
		return s
	}
	if isRawFile(s) {
		return placeholder(typeOf("", s), len(s))
	}
	if strings.HasPrefix(s, "[") || strings.HasPrefix(s, "{") {
		if m := matchByteList(s, 0, `"`); m.end == len(s) {
			return m.replacement
		}
	}
	s = replaceAll(s, findDataURI)
	s = replaceAll(s, findBytesRepr)
	// A long list or run may have hidden that the repr around it is binary.
	if rest := replaceAll(replaceAll(s, findByteList), findBareRun); rest != s {
		return replaceAll(rest, findBytesRepr)
	}
	return s
}

// isTooPlain is true of most keys, roles and ids: they are too short for a
// bare run, and have nothing that could start another form.
func isTooPlain(s string) bool {
	if len(s) >= minRun {
		return false
	}
	for i := range len(s) {
		if mayStartMedia[s[i]] {
			return false
		}
	}
	return true
}

var mayStartMedia = func() (table [256]bool) {
	for c := range table {
		table[c] = c < ' ' || c > 'z' || c == ':' || c == '[' || c == '\\'
	}
	return table
}()

// match is media at s[start:end]. The zero match means that there is none.
type match struct {
	start, end  int
	replacement string
}

// replaceAll replaces each match. find returns the first one in its argument.
func replaceAll(s string, find func(string) match) string {
	m := find(s)
	if m.end == 0 {
		return s
	}
	var out strings.Builder
	for ; m.end > 0; m = find(s) {
		out.WriteString(s[:m.start])
		out.WriteString(m.replacement)
		s = s[m.end:]
	}
	out.WriteString(s)
	return out.String()
}

// placeholder needs no escaping in JSON or in a Python string.
func placeholder(mimeType string, size int) string {
	return "[inline " + mimeType + ", " + strconv.Itoa(size) + " bytes]"
}

// skipAny returns the index of the first byte at or after i that is not in set.
func skipAny(s string, i int, set string) int {
	for i < len(s) && strings.IndexByte(set, s[i]) >= 0 {
		i++
	}
	return i
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// hexByte decodes the two hexadecimal digits at s[i].
func hexByte(s string, i int) (byte, bool) {
	if i+2 > len(s) || classes[s[i]]&hexDigit == 0 || classes[s[i+1]]&hexDigit == 0 {
		return 0, false
	}
	return nibble(s[i])<<4 | nibble(s[i+1]), true
}

func nibble(c byte) byte {
	if c <= '9' {
		return c - '0'
	}
	return (c | 0x20) - 'a' + 10
}
