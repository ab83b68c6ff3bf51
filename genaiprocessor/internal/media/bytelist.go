package media

import (
	"strconv"
	"strings"
)

const (
	whiteSpace = " \t\r\n"
	digits     = "0123456789"
)

// findByteList finds a JSON member that lists the bytes of a file,
// as [137,80,…] or, from a Uint8Array, as {"0":137,"1":80,…}.
func findByteList(s string) match {
	for colon := 0; ; colon++ {
		i := strings.IndexByte(s[colon:], ':')
		if i < 0 {
			return match{}
		}
		colon += i
		start := colon + 1
		if start < len(s) && s[start] == ' ' {
			start++
		}
		if start == len(s) || (s[start] != '[' && s[start] != '{') {
			continue
		}
		quote := closingQuote(s[:colon])
		if quote == "" {
			continue
		}
		if m := matchByteList(s, start, quote); m.end > 0 {
			return m
		}
	}
}

func matchByteList(s string, start int, quote string) match {
	var buf [headSize]byte
	head, size, end := readByteList(buf[:0], s, start, quote)
	if end == 0 || !isFile(head, size) {
		return match{}
	}
	return match{start, end, quote + placeholder(typeOf("", head), size) + quote}
}

// isFile tells bytes that nothing marks as media from token ids and quantised
// vectors, which are small numbers too.
func isFile(head []byte, size int) bool {
	const longestVector = 8192
	return size > longestVector || sniff(head) != ""
}

// closingQuote returns the quote that ends the key at the end of s, with the
// backslashes that nesting gave it, or "".
func closingQuote(s string) string {
	for _, quote := range []string{`"`, `\"`, `\\\"`} {
		if key, ok := strings.CutSuffix(s, quote); ok && key != "" && classes[key[len(key)-1]]&(upper|lower) != 0 {
			return quote
		}
	}
	return ""
}

// readByteList reads the list that opens at s[i], and fills head with its
// first bytes. end is 0 when the list holds anything but bytes.
func readByteList(head []byte, s string, i int, quote string) (_ []byte, size, end int) {
	indexed := s[i] == '{'
	for {
		i = skipAny(s, i+1, whiteSpace)
		if indexed {
			value, ok := skipIndex(s, i, quote)
			if !ok {
				return head, size, cutAt(s, i, quote)
			}
			i = value
		}
		number := i
		i = skipAny(s, i, "-"+digits)
		c, ok := parseByte(s[number:i])
		if !ok {
			return head, size, cutAt(s, number, quote)
		}
		if size++; len(head) < cap(head) {
			head = append(head, c)
		}
		i = skipAny(s, i, whiteSpace)
		if i < len(s) && (s[i] == ']' || s[i] == '}') {
			return head, size, i + 1
		}
		if i == len(s) || s[i] != ',' {
			return head, size, cutAt(s, i, quote)
		}
	}
}

// skipIndex steps over a key such as "12" and its colon.
func skipIndex(s string, i int, quote string) (int, bool) {
	if !strings.HasPrefix(s[i:], quote) {
		return 0, false
	}
	i = skipAny(s, i+len(quote), digits)
	if !strings.HasPrefix(s[i:], quote) || !strings.HasPrefix(s[i+len(quote):], ":") {
		return 0, false
	}
	return skipAny(s, i+len(quote)+1, whiteSpace), true
}

// cutAt returns i if a list that breaks off there was cut short, and 0 if it
// goes on with something that is not a byte.
func cutAt(s string, i int, quote string) int {
	rest := s[i:skipAny(s, i, `\"`+digits)]
	endsOuterString := len(quote) > 1 && strings.Count(rest, `"`) > strings.Count(rest, `\"`)
	if i+len(rest) == len(s) || endsOuterString || hasEllipsis(s[i:]) {
		return i
	}
	return 0
}

func hasEllipsis(s string) bool {
	return strings.HasPrefix(s, "...") || strings.HasPrefix(s, "…")
}

// parseByte reads an unsigned byte, or a signed one as Java writes it.
func parseByte(literal string) (byte, bool) {
	abs := strings.TrimPrefix(literal, "-")
	if abs == "" || len(abs) > 3 || skipAny(abs, 0, digits) < len(abs) {
		return 0, false
	}
	n, _ := strconv.Atoi(literal)
	return byte(n), n >= -128 && n <= 255
}
