package redact

import "strings"

// class is a set of properties of a byte.
type class uint16

const (
	upper class = 1 << iota
	lower
	digit
	underscore
	hyphen
	dot
	hex
	blank
	lineBreak
	quote
	base64Sign
	mailboxSign
	valueEnd // ends an unquoted value

	letter       = upper | lower
	alphanumeric = letter | digit
	word         = alphanumeric | underscore
	base64URL    = word | hyphen
	space        = blank | lineBreak
)

var classes = func() (table [256]class) {
	for c, members := range map[class]string{
		upper: "ABCDEFGHIJKLMNOPQRSTUVWXYZ", lower: "abcdefghijklmnopqrstuvwxyz", digit: "0123456789",
		underscore: "_", hyphen: "-", dot: ".", hex: "0123456789abcdefABCDEF", blank: " \t", lineBreak: "\r\n",
		quote: "\"'`", base64Sign: "+/=", mailboxSign: "+%", valueEnd: " \t\r\n\"'`",
	} {
		for i := range len(members) {
			table[members[i]] |= c
		}
	}
	return table
}()

// at returns s[i], or 0 outside s.
func at(s string, i int) byte {
	if uint(i) < uint(len(s)) {
		return s[i]
	}
	return 0
}

func is(s string, i int, c class) bool { return classes[at(s, i)]&c != 0 }

// skip returns the end of the run of class c that starts at i.
func skip(s string, i int, c class) int {
	for i < len(s) && classes[s[i]]&c != 0 {
		i++
	}
	return i
}

// skipBack returns the start of the run of class c that ends at i, going back at most limit bytes.
func skipBack(s string, i int, c class, limit int) int {
	for floor := max(0, i-limit); i > floor && classes[s[i-1]]&c != 0; {
		i--
	}
	return i
}

// classesIn returns the classes of all the bytes of s.
func classesIn(s string) (c class) {
	for i := range len(s) {
		c |= classes[s[i]]
	}
	return c
}

func oneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

func hasSuffixFold(s, suffix string) bool {
	return len(s) >= len(suffix) && strings.EqualFold(s[len(s)-len(suffix):], suffix)
}

// wordStart returns the start of what ends at s[end] and holds no space or quote.
func wordStart(s string, end int) int {
	for floor := max(0, end-maxNameLength); end > floor && !is(s, end-1, valueEnd); {
		end--
	}
	return end
}

func equalsAnyFold(s string, words ...string) bool {
	for _, w := range words {
		if len(s) == len(w) && strings.EqualFold(s, w) {
			return true
		}
	}
	return false
}

func countDigits(s string) (n int) {
	for i := range len(s) {
		if is(s, i, digit) {
			n++
		}
	}
	return n
}
