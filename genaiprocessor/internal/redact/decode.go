package redact

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

// escapeStarts are the first bytes of what unescape decodes, but for the percent sign.
const escapeStarts = "\\\xc2\xe2\xef"

var startsEscape = [256]bool{'%': true, '\\': true, 0xc2: true, 0xe2: true, 0xef: true}

// verbatim is what unescape returns for bytes that stand for themselves.
const verbatim rune = -1

// nextEscapeStart returns the first byte from s[i] on that may start an escape, or len(s).
func nextEscapeStart(s string, i int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for i < len(s) {
		// Eight bytes are passed at once if they are ASCII, and none is either sign.
		if i+8 <= len(s) {
			if w := binary.LittleEndian.Uint64([]byte(s[i : i+8])); (w|((w^ones*'%')-ones)|((w^ones*'\\')-ones))&highs == 0 {
				i += 8
				continue
			}
		}
		for end := min(i+8, len(s)); i < end; i++ {
			if startsEscape[s[i]] {
				return i
			}
		}
	}
	return len(s)
}

func hasEscapes(s string) bool {
	for i := range len(escapeStarts) {
		if hasEscapeAt(s, escapeStarts[i]) {
			return true
		}
	}
	return false
}

func hasPercentEscapes(s string) bool { return hasEscapeAt(s, '%') }

func hasEscapeAt(s string, first byte) bool {
	for i := strings.IndexByte(s, first); i >= 0; i = strings.IndexByte(s, first) {
		r, size := unescape(s[i:], true)
		if r != verbatim {
			return true
		}
		s = s[i+size:]
	}
	return false
}

// unescape decodes the escape or the variant of an ASCII character that starts s.
func unescape(s string, percent bool) (r rune, size int) {
	switch {
	case s[0] == '\\':
		r, size = unescapeBackslash(s)
	case s[0] != '%':
		if r, size = utf8.DecodeRuneInString(s); fold(r) == r {
			return verbatim, size
		}
	case percent:
		r, size = unescapePercent(s)
	default:
		return verbatim, 1
	}
	return fold(r), size
}

// unescapeBackslash reads an escape of JSON or Python, however often it was
// escaped again. Escaped quotes stay: their backslashes tell which string they end.
func unescapeBackslash(s string) (r rune, size int) {
	n := len(s) - len(strings.TrimLeft(s, `\`))
	switch at(s, n) {
	case 'n':
		return '\n', n + 1
	case 'r':
		return '\r', n + 1
	case 't', 'b', 'f':
		return '\t', n + 1
	case '/':
		return '/', n + 1
	case 'x':
		if r = hexValue(s, n+1, 2); r != verbatim {
			return r, n + 3
		}
	case 'u':
		if r = hexValue(s, n+1, 4); r == verbatim {
			break
		}
		if size = n + 5; !utf16.IsSurrogate(r) {
			return r, size
		}
		if strings.HasPrefix(s[size:], s[:n+1]) {
			if pair := utf16.DecodeRune(r, hexValue(s, size+n+1, 4)); pair != utf8.RuneError {
				return pair, 2 * size
			}
		}
		return utf8.RuneError, size
	}
	return verbatim, n
}

// unescapePercent reads one percent-encoded character, or an ASCII one that was encoded again.
func unescapePercent(s string) (r rune, size int) {
	var encoded [utf8.UTFMax]byte
	n := 0
	for ; n < len(encoded) && at(s, 3*n) == '%' && !utf8.FullRune(encoded[:n]); n++ {
		b := hexValue(s, 3*n+1, 2)
		if b == verbatim {
			break
		}
		encoded[n] = byte(b)
	}
	if n == 0 {
		return verbatim, 1
	}
	r, n = utf8.DecodeRune(encoded[:n])
	for size = 3 * n; r == '%' && is(s, size, hex) && is(s, size+1, hex); size += 2 {
		r = hexValue(s, size, 2)
	}
	return r, size
}

func hexValue(s string, i, digits int) (r rune) {
	for ; digits > 0; digits, i = digits-1, i+1 {
		if !is(s, i, hex) {
			return verbatim
		}
		r = r<<4 | rune(s[i]&0xf+9*(s[i]>>6))
	}
	return r
}

// fold maps full-width characters, fixed spaces and typographic hyphens to ASCII.
func fold(r rune) rune {
	switch {
	case r == '\u00a0', r == '\u2007', r == '\u2009', r == '\u202f':
		return ' '
	case '\u2010' <= r && r <= '\u2013', r == '\u2212':
		return '-'
	case '！' <= r && r <= '～' && !strings.ContainsRune("，！？；＂＇＼", r):
		return r - '！' + '!'
	}
	return r
}

// nextEscape returns the first escape at or after i; at the end, start is len(s).
func nextEscape(s string, i int, percent bool) (start, size int, r rune) {
	for i = nextEscapeStart(s, i); i < len(s); i = nextEscapeStart(s, i) {
		if r, size = unescape(s[i:], percent); r != verbatim {
			return i, size, r
		}
		i += size
	}
	return len(s), 0, verbatim
}

const maxPooledBuffer = 1 << 20

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// findDecoded finds matches in the decoded s, and returns their places in s.
func (r *Redactor) findDecoded(s, name string, percent bool) []match {
	buffer := buffers.Get().(*[]byte)
	*buffer = appendDecoded((*buffer)[:0], s, percent)
	// Matches hold positions only, so the string is gone before the buffer is reused.
	matches := merge(r.findPlain(unsafe.String(unsafe.SliceData(*buffer), len(*buffer)), name))
	if cap(*buffer) <= maxPooledBuffer {
		buffers.Put(buffer)
	}
	if len(matches) > 0 {
		locate(matches, s, percent)
	}
	return matches
}

func appendDecoded(dst []byte, s string, percent bool) []byte {
	for i := 0; i < len(s); {
		start, size, r := nextEscape(s, i, percent)
		if dst = append(dst, s[i:start]...); r != verbatim {
			dst = utf8.AppendRune(dst, r)
		}
		i = start + size
	}
	return dst
}

// locate turns ordered positions in the decoded text into positions in s.
func locate(matches []match, s string, percent bool) {
	shift := 0
	start, size, r := nextEscape(s, 0, percent)
	source := func(decoded int) int {
		for start < len(s) && start < decoded+shift {
			shift += size - utf8.RuneLen(r)
			start, size, r = nextEscape(s, start+size, percent)
		}
		return decoded + shift
	}
	for i := range matches {
		matches[i].start = source(matches[i].start)
		matches[i].end = source(matches[i].end)
	}
}
