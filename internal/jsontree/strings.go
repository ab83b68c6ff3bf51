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
	for i < len(s) && s[i] >= ' ' && s[i] != '"' && s[i] != '\\' {
		i++
	}
	return i
}

// jsonString reads the string whose opening quote is at p.pos.
func (p *Parser) jsonString() (string, error) {
	start, escaped := p.pos+1, false
	for i := plainEnd(p.text, start); i < len(p.text); i = plainEnd(p.text, i+2) {
		switch p.text[i] {
		case '"':
			p.pos = i + 1
			if escaped {
				return unescapeJSON(p.text[start:i])
			}
			return p.text[start:i], nil
		case '\\':
			escaped = true
		default:
			return "", ErrSyntax
		}
	}
	return "", ErrSyntax
}

var shortEscapes = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

// unescapeJSON decodes a string's body, in which a byte follows every backslash.
func unescapeJSON(s string) (string, error) {
	var out strings.Builder
	out.Grow(len(s))
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 {
			out.WriteString(s)
			return out.String(), nil
		}
		out.WriteString(s[:i])
		if c := shortEscapes[s[i+1]]; c != 0 {
			out.WriteByte(c)
			s = s[i+2:]
			continue
		}
		r, rest, ok := unicodeEscape(s[i:])
		if !ok {
			return "", ErrSyntax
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

// pythonString reads a str or bytes literal at p.pos.
func (p *Parser) pythonString() (Node, error) {
	s := p.text[p.pos:]
	isBytes := s[0] == 'b'
	if isBytes || s[0] == 'u' {
		s = s[1:]
	}
	if s == "" || (s[0] != '\'' && s[0] != '"') {
		return Node{}, ErrSyntax
	}
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case s[0]:
			p.pos = len(p.text) - len(s) + i + 1
			text := unescapePython(s[1:i], isBytes)
			if isBytes {
				return bytesNode([]byte(text)), nil
			}
			return Str(text), nil
		}
	}
	return Node{}, ErrSyntax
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
