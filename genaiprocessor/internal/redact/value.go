package redact

import (
	"strings"
	"unicode/utf8"
)

// value hides what is written at s[i] in a secret's place.
func (sc *scanner) value(s string, i int, place slot) int {
	if !sc.enabled(place.secrecy.kind()) {
		return 0
	}
	q, quoted := openString(s, literalAt(s, i))
	if !quoted {
		q.body = i
	}
	// Masking only the first line of a key block would leave the rest unrecognized.
	if !place.member {
		if next := sc.privateKey(s, q.body); next > 0 {
			return next
		}
	}
	if quoted {
		return sc.quotedValue(s, q, place)
	}
	switch c := at(s, i); {
	case c >= utf8.RuneSelf && isTypographicQuote(s, i):
		start, end, _ := quotedText(s[:min(len(s), i+maxQuotation)], i)
		if place.prose || !place.hides(s[start:end]) {
			return 0 // In a sentence, quotation decides.
		}
		return sc.add(place.secrecy.kind(), s, start, end)
	case place.member && (c == '{' || c == '['), c == '[' && startsKeyList(s, i):
		if sc.offset+i >= sc.leavesEnd {
			sc.leavesEnd = sc.offset + sc.leaves(s, i, place)
		}
		return 0 // The keys in there are still to be read.
	case place.secrecy == header && !place.member:
		return sc.header(s, i, place.name)
	}
	return sc.bareValue(s, i, place)
}

func (sc *scanner) quotedValue(s string, q opening, place slot) int {
	// In input("Password: ") and ["PASSWORD=", …] the quote closes a string.
	if c := at(s, q.body); !place.member && (oneOf(c, ")]},; \r\n") || c == ':' && is(s, q.body+1, quote)) {
		return 0
	}
	end, next := q.end(s, place.member || q.triple)
	value := s[q.body:end]
	isScheme := place.secrecy == header && isScheme(strings.TrimSpace(value))
	if !place.hides(value) || isScheme || isHash(value) || isTemplate(value) ||
		place.name == "token" && strings.Contains(s[next:min(len(s), next+maxGap)], "logprob") {
		return 0
	}
	sc.add(place.secrecy.kind(), s, q.body, end)
	return next
}

// leaves hides the strings and numbers in the object or array at s[i], unless it is a schema.
// It returns how far it has read.
func (sc *scanner) leaves(s string, i int, place slot) int {
	if place.secrecy < secret || startsSchema(s, i) {
		return 0
	}
	for depth := 0; i < len(s); {
		if q, ok := openQuote(s, i); ok {
			end, next := q.end(s, true)
			if next == end { // It was cut, or it closes the string around this JSON.
				return max(next, sc.add(place.secrecy.kind(), s, q.body, end))
			}
			if i = skip(s, next, space); at(s, i) != ':' && !isHash(s[q.body:end]) {
				sc.add(place.secrecy.kind(), s, q.body, end)
			}
			continue
		}
		end := max(i+1, skip(s, i, alphanumeric|dot|hyphen))
		switch token := s[i:end]; {
		case token == "{", token == "[":
			depth++
		case token == "}", token == "]":
			if depth--; depth == 0 {
				return end
			}
		case token != "0" && isNumber(token):
			sc.matches = append(sc.matches, match{sc.offset + i, sc.offset + end, place.secrecy.kind(), true})
		case token != "0" && !isKeyword(token) && !is(s, i, space) && token != "," && token != ":":
			return i // This is not JSON after all.
		}
		i = end
	}
	return i
}

// startsKeyList reports whether the list at s[i] starts with a string that looks generated.
func startsKeyList(s string, i int) bool {
	window := s[:min(len(s), i+maxQuotation)]
	start, end, _ := quotedText(window, skip(window, i+1, space))
	return looksGenerated(s[start:end])
}

func startsSchema(s string, i int) bool {
	q, ok := openQuote(s, skip(s, i+1, space))
	if !ok || s[i] != '{' {
		return false
	}
	end, next := q.end(s, false)
	switch s[q.body:end] {
	case "description", "title", "anyOf", "$ref":
		return true
	case "type":
		q, ok = openQuote(s, skip(s, min(len(s), next+1), space))
		return ok && isSchemaType(s[q.body:skip(s, q.body, letter)])
	}
	return false
}

// bareValue hides an unquoted value, unless it reads as code or as a word of a sentence.
func (sc *scanner) bareValue(s string, start int, place slot) int {
	// Only this much decides, so that no text is read again and again.
	const sample = 64
	window := s[:min(len(s), start+sample)]
	stop := bareEnd(window, start, place.member)
	value := strings.TrimRight(s[start:stop], ".,;:")
	if value == "" || value == "0" || isKeyword(value) || isPlaceholder(value) || isCode(s, start, value) {
		return 0
	}
	switch {
	case place.secrecy == opaque:
		if !looksGenerated(value) {
			return 0
		}
	case place.secrecy == ambiguous || place.prose:
		if !looksSecret(value) {
			return 0
		}
	case place.certain, place.member, looksSecret(value), len(value) >= minTokenLength && looksRandom(value):
	case place.secrecy == header, hasSuffixFold(place.name, "token"), oneOf(value[0], "/~|"), value[0] >= 0x80,
		stop < len(s) && !is(s, stop, lineBreak|quote) && s[stop] != ',' && !startsAside(s, stop):
		return 0
	}
	if stop == len(window) {
		value = strings.TrimRight(s[start:bareEnd(s, start, place.member)], ".,;:")
	}
	return sc.add(place.secrecy.kind(), s, start, start+len(value))
}

// startsAside reports whether a remark, a comment or the next column follows the value that ends at s[i].
func startsAside(s string, i int) bool {
	return is(s, i, blank) && oneOf(at(s, skip(s, i, blank)), "(#|/")
}

// bareEnd returns the end of an unquoted value. Signs are part of it, as they
// are of passwords, unless they close a bracket or lead to the next field.
func bareEnd(s string, start int, member bool) int {
	depth := 0
	for i := start; i < len(s); i++ {
		switch c := s[i]; {
		case is(s, i, valueEnd):
			return trimBackslashes(s, start, i)
		case c >= 0xe2 && c <= 0xef && (i == start || s[start] < 0x80): // CJK text and typographic signs
			return i
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			if depth--; depth < 0 && !is(s, i+1, alphanumeric) {
				return i
			}
		case c == '<' && at(s, i+1) == '/':
			return i
		case c == ',' || c == ';' || c == '&':
			if member || !is(s, i+1, word) && c != '&' || startsField(s, i+1) {
				return i
			}
		}
	}
	return len(s)
}

func startsField(s string, i int) bool {
	end := skip(s, i, base64URL|dot)
	if at(s, end) == ' ' && s[i-1] == ';' { // ;User Id=
		end = skip(s, end+1, letter)
	}
	return end > i && at(s, end) == '='
}

func isKeyword(s string) bool {
	return equalsAnyFold(s, "true", "false", "null", "none", "nil", "undefined", "yes", "no", "str", "string", "bytes", "int", "bool",
		"SecretStr", "required", "optional", "missing", "invalid", "expired", "await", "new", "include", "omit")
}

// isPlaceholder knows $NAME, YOUR_KEY, %s and ***, besides templates.
func isPlaceholder(s string) bool {
	return isTemplate(s) || at(s, 0) == '$' && (at(s, 1) == '(' || skip(s, 1, upper|underscore) == len(s)) ||
		hasPrefixFold(s, "your_") || hasPrefixFold(s, "your-") || strings.Trim(s, "*?.=") == "" ||
		len(s) == len("%s") && s[0] == '%' && is(s, 1, lower)
}

// isTemplate knows ${NAME}, {{ name }}, {name} and <name>.
func isTemplate(s string) bool {
	if strings.HasPrefix(s, "${") || strings.HasPrefix(s, "{{") {
		return true
	}
	end := 0
	if oneOf(at(s, 0), "{<") {
		end = skip(s, 1, letter|underscore|hyphen|dot|blank)
	}
	return end == len(s)-1 && oneOf(s[end], "}>")
}
