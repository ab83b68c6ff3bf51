package media

import "strings"

// class is a set of properties of a byte.
type class uint8

const (
	upper class = 1 << iota
	lower
	digit
	standardSign // + and /
	urlSign      // - and _
	hexDigit
	notHex
	backslash

	alphanumeric = upper | lower | digit
	symbol       = alphanumeric | standardSign | urlSign
)

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

var classes = func() (table [256]class) {
	for c, members := range map[class]string{
		upper: alphabet[:26], lower: alphabet[26:52], digit: alphabet[52:62],
		standardSign: "+/", urlSign: "-_", hexDigit: "0123456789abcdefABCDEF", backslash: `\`,
	} {
		for i := range len(members) {
			table[members[i]] |= c
		}
	}
	for i, c := range table {
		if c&symbol != 0 && c&hexDigit == 0 {
			table[i] |= notHex
		}
	}
	return table
}()

// run is a stretch of base64 in either alphabet.
type run struct {
	end     int
	symbols int   // without padding, escapes and line breaks
	padding int   // how many = follow the symbols
	seen    class // of all the symbols
}

func (r run) size() int { return r.symbols * 3 / 4 }

// Encoders that wrap lines do so at a width in this range.
const minWrap, maxWrap = 60, 120

// scanRun reads the base64 at s[i], over the line breaks of a wrapping encoder.
func scanRun(s string, i int) run {
	r := scanLine(s, i)
	width := r.symbols
	if width < minWrap || width > maxWrap || width%4 != 0 {
		return r
	}
	for line := r; line.symbols == width && line.padding == 0; {
		next := skipLineBreak(s, r.end)
		if next == r.end {
			break
		}
		if line = scanLine(s, next); !continuesWrap(s, line, width) {
			break
		}
		r = run{line.end, r.symbols + line.symbols, line.padding, r.seen | line.seen}
	}
	return r
}

// continuesWrap tells a wrapped line from the first word of the text after it.
func continuesWrap(s string, line run, width int) bool {
	switch {
	case line.symbols == 0 || line.symbols > width:
		return false
	case line.padding > 0 || line.symbols >= minRun:
		return true
	}
	return line.symbols%4 == 0 && (line.end == len(s) || strings.IndexByte("\"'\\\r\n)", s[line.end]) >= 0)
}

func scanLine(s string, i int) run {
	var r run
	for {
		start, seen := i, r.seen
		for ; i < len(s) && classes[s[i]]&symbol != 0; i++ {
			seen |= classes[s[i]]
		}
		r.symbols, r.seen = r.symbols+i-start, seen
		c, next := unescape(s, i)
		if classes[c]&symbol == 0 {
			break
		}
		r.symbols, r.seen, i = r.symbols+1, r.seen|classes[c], next
	}
	for r.symbols > 0 && r.padding < 2 {
		c, next := unescape(s, i)
		if c != '=' {
			break
		}
		r.padding, i = r.padding+1, next
	}
	r.end = i
	return r
}

func skipLineBreak(s string, i int) int {
	for _, want := range []byte{'\r', '\n'} {
		if c, next := unescape(s, i); c == want {
			i = next
		}
	}
	return i
}

// maxBackslashes start an escape in JSON that is nested four times.
const maxBackslashes = 15

// unescape returns the byte at s[i] and the index after it. It decodes what
// JSON and URL encoders do to base64, and gives 0 for other escapes and at the end.
func unescape(s string, i int) (c byte, next int) {
	if i >= len(s) {
		return 0, i
	}
	if s[i] == '%' {
		if c, ok := hexByte(s, i+1); ok && (c == '+' || c == '/' || c == '=') {
			return c, i + 3
		}
	}
	if s[i] != '\\' {
		return s[i], i + 1
	}
	j := skipAny(s[:min(len(s), i+maxBackslashes)], i, `\`)
	switch rest := s[j:]; {
	case strings.HasPrefix(rest, "/"):
		return '/', j + 1
	case strings.HasPrefix(rest, "n"):
		return '\n', j + 1
	case strings.HasPrefix(rest, "r"):
		return '\r', j + 1
	case strings.HasPrefix(rest, "u00"):
		if c, ok := hexByte(rest, 3); ok {
			return c, j + 5
		}
	}
	return 0, i
}

// decodeHead appends the first bytes that the base64 in s stands for.
func decodeHead(head []byte, s string) []byte {
	var bits, count uint
	for i := 0; len(head) < headSize; {
		var c byte
		switch c, i = unescape(s, i); c {
		case '-':
			c = '+'
		case '_':
			c = '/'
		}
		value := strings.IndexByte(alphabet, c)
		if value < 0 {
			break
		}
		if bits, count = bits<<6|uint(value), count+6; count >= 8 {
			count -= 8
			head = append(head, byte(bits>>count))
		}
	}
	return head
}

// base64Placeholder describes the run r, which starts s.
func base64Placeholder(declared, s string, r run) string {
	var buf [headSize]byte
	return placeholder(typeOf(declared, decodeHead(buf[:0], s)), r.size())
}
