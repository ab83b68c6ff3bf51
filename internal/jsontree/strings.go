package jsontree

import (
	"bytes"
	"encoding/base64"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// plainEnd returns the index of the first quote, backslash or control
// character at or after i, or len(s). It tests eight bytes at a time.
func plainEnd(s string, i int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; i+8 <= len(s); i += 8 {
		b := s[i : i+8]
		w := uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
			uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
		// A borrow can only mark bytes after the first real one.
		if found := ((w - ones*' ') | ((w ^ ones*'"') - ones) | ((w ^ ones*'\\') - ones)) &^ w & highs; found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	for i < len(s) && !endsPlain[s[i]] {
		i++
	}
	return i
}

var endsPlain = func() (table [256]bool) {
	for c := range table {
		table[c] = c < ' ' || c == '"' || c == '\\'
	}
	return table
}()

// jsonString reads the string whose opening quote is at s[quote].
func jsonString(s string, quote int) (text string, end int) {
	start := quote + 1
	i := plainEnd(s, start)
	if i < len(s) && s[i] == '"' {
		return s[start:i], i + 1
	}
	for i < len(s) && s[i] == '\\' {
		i = plainEnd(s, i+2)
	}
	if i < len(s) && s[i] == '"' {
		if text, ok := unescapeJSON(s[start:i]); ok {
			return text, i + 1
		}
	}
	return "", failed
}

var shortEscapes = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

// unescapeJSON decodes a string's body, in which a byte follows every backslash.
func unescapeJSON(s string) (string, bool) {
	var out strings.Builder
	out.Grow(len(s))
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 {
			out.WriteString(s)
			return out.String(), true
		}
		out.WriteString(s[:i])
		if c := shortEscapes[s[i+1]]; c != 0 {
			out.WriteByte(c)
			s = s[i+2:]
			continue
		}
		r, rest, ok := unicodeEscape(s[i:])
		if !ok {
			return "", false
		}
		out.WriteRune(r)
		s = rest
	}
}

// unicodeEscape decodes a leading \uXXXX or a surrogate pair of them.
func unicodeEscape(s string) (r rune, rest string, ok bool) {
	if r, ok = codeUnit(s); !ok {
		return 0, s, false
	}
	if utf16.IsSurrogate(r) {
		low, _ := codeUnit(s[6:])
		if r = utf16.DecodeRune(r, low); r != utf8.RuneError {
			return r, s[12:], true
		}
	}
	return r, s[6:], true
}

func codeUnit(s string) (rune, bool) {
	if len(s) < 6 || s[:2] != `\u` {
		return 0, false
	}
	n, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(n), err == nil
}

// pythonString reads the str or bytes literal that starts at s[start].
func pythonString(s string, start int) (text string, end int) {
	isBytes := s[start] == 'b'
	if isBytes || s[start] == 'u' {
		start++
	}
	if start == len(s) || (s[start] != '\'' && s[start] != '"') {
		return "", failed
	}
	for i := start + 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case s[start]:
			if text = unescapePython(s[start+1:i], isBytes); isBytes {
				text = bytesNode([]byte(text)).Text
			}
			return text, i + 1
		}
	}
	return "", failed
}

// unescapePython decodes a literal's body. As in Python, unknown escapes stay.
func unescapePython(s string, isBytes bool) string {
	if strings.IndexByte(s, '\\') < 0 {
		return s
	}
	var out strings.Builder
	out.Grow(len(s))
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 {
			out.WriteString(s)
			return out.String()
		}
		out.WriteString(s[:i])
		r, rest, ok := unicodeEscape(s[i:])
		if isBytes && s[i+1]|0x20 == 'u' { // Bytes have no Unicode escapes.
			r, rest = '\\', s[i+1:]
		} else if !ok {
			var err error
			if r, _, rest, err = strconv.UnquoteChar(s[i:], s[i+1]); err != nil {
				r, rest = '\\', s[i+1:]
			}
		}
		if isBytes {
			out.WriteByte(byte(r))
		} else {
			out.WriteRune(r)
		}
		s = rest
	}
}

// bytesNode returns text as it is and binary data as a data: URL.
func bytesNode(b []byte) Node {
	if utf8.Valid(b) && bytes.IndexByte(b, 0) < 0 {
		return Str(string(b))
	}
	return Str("data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(b))
}
