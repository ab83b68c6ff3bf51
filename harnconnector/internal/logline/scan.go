package logline

import "strings"

const space = " \t\r\n"

// objectStart returns the index of the first brace that opens an object with a
// key, or -1. In the remains of a broken object it passes over nested values:
// a tool's result must not be taken for a record.
func objectStart(text string, inRemains bool) int {
	for i := 0; ; i++ {
		brace := strings.IndexByte(text[i:], '{')
		if brace < 0 {
			return -1
		}
		i += brace
		if strings.HasPrefix(strings.TrimLeft(text[i+1:], space), `"`) && (!inRemains || !expectsValue(text[:i])) {
			return i
		}
	}
}

func expectsValue(before string) bool {
	before = strings.TrimRight(before, space)
	return strings.HasSuffix(before, `":`) || strings.HasSuffix(before, ",") || strings.HasSuffix(before, "[")
}

// objectEnd returns the length of the object that starts text, or of all the
// text if the object is never closed.
func objectEnd(text string) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
			if c == '\\' {
				i++
			}
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}
