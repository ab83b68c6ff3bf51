package redact

import "strings"

// maxRecord is how far apart the fields of one record may stand in a text.
const maxRecord = 512

// recentFields is what a scan remembers of the last fields, to tell a person's name from a thing's.
// Places are those of the sign after a field's name, and 0 is none.
type recentFields struct {
	evidence int    // the last field that shows a person
	parent   string // the last field such as "customer" whose value is nested
	members  int    // the first field in that value
	waiting  [4]bareField
	count    int
}

// bareField is a name or an address that a later field may show to be a person's.
type bareField struct {
	sign, value int
	personal    personal
}

// personalField examines the field whose name ends at s[end], before the sign at s[sign].
// The scan goes on in its value, which may be of a kind with a label of its own.
func (sc *scanner) personalField(s string, end, sign int) {
	key, r := s[:end], &sc.recent // Before a colon a name may be several words, such as "Date of birth".
	if s[sign] != ':' && !is(s, end, quote) {
		key = s[wordBefore(s, end):end]
	}
	p := personalOf(key, "")
	if r.members > 0 && sign-r.members <= maxRecord {
		if inner := personalOf(key, r.parent); inner != p && inOneRecord(s, r.members, sign, true) {
			p = inner
		}
	}
	if p == impersonal {
		return
	}
	value := sign + 1
	switch next := at(s, value); {
	case s[sign] == '>':
	case next == ':' || next == '=' && s[sign] == '=':
		return
	case next == '=' || next == '>':
		value++
	case strings.HasPrefix(s[value:], "** "):
		value += len("**")
	}
	value = skip(s, value, blank)
	if members := firstMember(s, sign, value); members > 0 {
		r.parent, r.members = key, members
	}
	switch {
	case p.isBare() && !inOneRecord(s, r.evidence, sign, false):
		r.waiting[r.count%len(r.waiting)] = bareField{sign, value, p}
		r.count++
		return
	case p.showsPerson():
		r.evidence = sign
		for i, f := range r.waiting {
			if inOneRecord(s, f.sign, sign, false) {
				sc.personalValue(s, f.sign, f.value, f.personal.ofPerson())
				r.waiting[i].sign = 0
			}
		}
	}
	sc.personalValue(s, sign, value, p.ofPerson())
}

// inOneRecord reports whether the fields at s[a] and s[b] are at one level of one record, by brackets
// or else by indentation. With inList, the records of a list count as one.
func inOneRecord(s string, a, b int, inList bool) bool {
	if a == 0 || b < a || b-a > maxRecord {
		return false
	}
	depth, own, last := 0, -1, -1
	for i := a; i < b; i++ {
		switch s[i] {
		case '{', '(':
			depth++
		case '}', ')':
			if depth--; depth < 0 && (!inList || at(s, i+1) != ',' || at(s, skip(s[:b], i+2, space)) != '{') {
				return false
			}
		case '\n':
			if depth != 0 {
				continue
			}
			if own < 0 {
				own = indentation(s, lineStart(s, a))
			}
			last = indentation(s, i+1)
			if is(s, i+1+last, lineBreak) || last < own && is(s, i+1+last, letter|quote) || strings.HasPrefix(s[i+1+last:], "</") {
				return false
			}
		}
	}
	return depth == 0 && (last == own || continuesLine(s, a))
}

// lineStart looks back no further than a record reaches.
func lineStart(s string, i int) int {
	floor := max(0, i-maxRecord)
	return floor + strings.LastIndexByte(s[floor:i], '\n') + 1
}

// firstMember returns the place of the first field in the nested value at s[value], or 0.
func firstMember(s string, sign, value int) int {
	window := s[:min(len(s), value+maxRecord)]
	if is(s, value, lineBreak) {
		line := skip(window, value, lineBreak)
		if indent := indentation(window, line); indent > indentation(s, lineStart(s, sign)) {
			return line + indent
		}
		return 0
	}
	if at(s, value) == '[' {
		value = skip(window, value+1, space)
	}
	if at(s, value) != '{' {
		return 0
	}
	return skip(window, value+1, space)
}

// continuesLine reports whether a bracket opens before s[i] on its line, so that indentation says nothing.
func continuesLine(s string, i int) bool {
	floor := max(0, i-maxNameLength)
	return oneOf(at(s, floor+strings.LastIndexAny(s[floor:i], "{(\n")), "{(")
}

// indentation counts the hyphen of a list's item too.
func indentation(s string, line int) int {
	return skip(s[:min(len(s), line+maxRecord)], line, blank|hyphen) - line
}

func (sc *scanner) personalValue(s string, sign, start int, p personal) {
	if s[sign] == ':' {
		if next := afterType(s, start); next > 0 {
			sign, start = next-1, skip(s, next, blank)
		}
	}
	var end int
	if q, ok := openQuote(s, start); ok {
		// In input("Surname: ") the quote closes a string.
		if oneOf(at(s, q.body), ")]},;+ \r\n") {
			return
		}
		start = q.body
		end, _ = q.end(s[:min(len(s), start+maxRecord)], false)
	} else {
		switch {
		case s[sign] == '>':
			start, end = elementText(s, start)
		case s[sign] == '=' && oneOf(at(s, wordBefore(s, sign)-1), "?&"): // a parameter of a URL
			end = bareEnd(s[:min(len(s), start+maxPersonalValue)], start, true)
		case s[sign] == '=' && start > sign+1 && !is(s, start, digit): // a variable
			return
		default:
			end = p.bareEnd(s, start)
		}
	}
	if p.hides(s[start:end]) && !isHash(s[start:end]) {
		sc.add(p.kind(), s, start, end)
	}
}

func wordBefore(s string, i int) int { return skipBack(s, i, base64URL|dot, maxNameLength) }

// personalStatement examines "passport VALUE" and "my date of birth is VALUE", where s[end] follows the name.
func (sc *scanner) personalStatement(s string, end, start int) {
	if p := personalOf(s[:end], ""); p >= birthDate {
		sc.personalValue(s, end, start, p)
	}
}
