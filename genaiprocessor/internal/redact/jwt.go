package redact

import "strings"

// jwt accepts a token whose end was cut off, since its claims are private too.
func (sc *scanner) jwt(s string, start int) int {
	const minHeader, maxParts = 12, 5
	if is(s, start-1, alphanumeric) {
		return 0
	}
	header := skipPadding(s, skip(s, start, base64URL))
	end := header
	for parts := 1; parts < maxParts && at(s, end) == '.'; parts++ {
		next := end + 1
		if parts == 1 && at(s, next) == '.' { // Direct encryption leaves this part empty.
			next++
		}
		if !is(s, next, base64URL) {
			break
		}
		end = skipPadding(s, skip(s, next, base64URL))
	}
	if header-start < minHeader || end == header {
		return header
	}
	return max(header, sc.add(jwt, s, start, end))
}

func skipPadding(s string, i int) int { return len(s) - len(strings.TrimLeft(s[i:], "=")) }
