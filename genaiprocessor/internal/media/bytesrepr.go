package media

import "strings"

// maxReprPrefix bounds the text between a repr's quote and its first \x.
const maxReprPrefix = 64

// findBytesRepr finds binary data written as Python's b'\x89PNG…'.
func findBytesRepr(s string) match {
	for from := 0; ; {
		i := strings.Index(s[from:], `\x`)
		if i < 0 {
			return match{}
		}
		x := from + i + 1
		window := max(from, x-maxReprPrefix)
		quote := window + strings.LastIndexAny(s[window:x], `'"`)
		from = x + 1
		if quote < window {
			continue
		}
		start := len(strings.TrimRight(s[:quote], `\`)) - 1
		if start < 0 || s[start] != 'b' || (start > 0 && s[start-1] == '\\') || endsInOpenEscape(s[:start]) {
			continue
		}
		// Each level of JSON around the repr doubles its backslashes.
		backslashes := x - len(strings.TrimRight(s[:x], `\`))
		var buf [sampleSize]byte
		sample, size, end := readRepr(buf[:0], s, quote, backslashes&-backslashes)
		// A digest is binary too, but shorter than the sample.
		if sniff(sample) != "" || (size > sampleSize && isBinary(sample)) {
			return match{start, end, placeholder(typeOf("", sample), size)}
		}
		from = max(from, end)
	}
}

// readRepr reads the literal that opens at s[quote], in which unit backslashes
// stand for one. It fills sample with the first bytes.
func readRepr(sample []byte, s string, quote, unit int) (_ []byte, size, end int) {
	add := func(c byte) {
		if size++; len(sample) < cap(sample) {
			sample = append(sample, c)
		}
	}
	for i := quote + 1; i < len(s); {
		j := skipAny(s, i, `\`)
		own, outer := (j-i)/unit, (j-i)%unit
		for range own / 2 {
			add('\\')
		}
		if j == len(s) {
			break
		}
		c := s[j]
		i = j + 1
		switch {
		case c == '\n', c == '"' && outer != unit-1:
			return sample, size, j - outer // Cut short: the enclosing string ends here.
		case outer > 0 && c == 'u':
			c, _ = hexByte(s, j+3)
			i = skipEscape(s, j)
		case own%2 == 0 && c == s[quote]:
			return sample, size, i
		case own%2 == 1 && c == 'x':
			if b, ok := hexByte(s, i); ok {
				c, i = b, i+2
			}
		case own%2 == 1 && strings.IndexByte("nrt", c) >= 0:
			c = "\n\r\t"[strings.IndexByte("nrt", c)]
		}
		add(c)
	}
	return sample, size, len(s)
}
