package redact

import "strings"

// maxSeriesLetters is how many letters may start the number of a document.
const maxSeriesLetters = 3

// number examines the digits that start at s[i].
func (sc *scanner) number(s string, i int) int {
	end := skip(s, i, digit)
	if at(s, end) == ';' {
		if next := sc.atEntity(s, end); next > 0 {
			return next
		}
	}
	if start := skipBack(s, i, upper, maxSeriesLetters); at(s, start-1) == ' ' && is(s, start-2, letter|dot) {
		sc.personalStatement(s, start-1, start)
	}
	if is(s, i-1, letter) {
		return max(sc.digitsInWord(s, i, end), sc.wordKey(s, i), skip(s, end, alphanumeric))
	}
	if at(s, i-1) == '.' && is(s, i-2, digit) {
		return end
	}
	if c := at(s, end); (c == '.' || c == '[' || c == '(') && end-i <= 3 {
		if next := sc.ipv4(s, i); next > 0 {
			return next
		}
	}
	// Most numbers are short and stand alone.
	if end-i < minPhoneDigits && !is(s, end+1, digit) && !is(s, end+2, digit) && !is(s, end+3, digit) {
		return end
	}
	// No separator is a colon, so the parts of a time need no closer look.
	if end-i < minPhoneDigits && at(s, end) == ':' {
		return end
	}
	// Nor do those of the date before it.
	if end-i == len("2006") && at(s, end) == '-' && at(s, end+3) == '-' && at(s, end+6) == 'T' && at(s, end+9) == ':' {
		return end + len("-01-02")
	}
	var g groups
	g.read(s, i)
	if next := sc.card(s, &g); next > 0 {
		return next
	}
	if g.count < 4 && (is(s, end, space) || at(s, end) == '/') {
		if next := max(sc.spreadCard(s, i, end), sc.slashedPhone(s, i, end)); next > 0 {
			return next
		}
	}
	if g.digits(g.count) < minPhoneDigits {
		return end
	}
	if next := sc.ssn(s, &g); next > 0 {
		return next
	}
	return max(end, sc.phone(s, &g))
}

// digitsInWord examines the first digits of a word that starts with letters.
func (sc *scanner) digitsInWord(s string, i, end int) int {
	if !is(s, i-2, letter) || end-i < 2 || is(s, i-3, alphanumeric) && !hasSuffixFold(s[:i-2], "iban") {
		return 0
	}
	if s[i-2:end] == "ya29" && at(s, end) == '.' {
		return sc.dottedKey(s, end)
	}
	return sc.iban(s, i-2)
}

const maxGroups = 8

// groups is a number that is written in parts, such as 4111 1111 or (415) 555-0132.
type groups struct {
	count      int
	start, end [maxGroups]int
	// separator is the first byte between a group and the one before it.
	separator [maxGroups]byte
}

func (g *groups) read(s string, i int) {
	for separator := byte(0); g.count < maxGroups && is(s, i, digit); g.count++ {
		end := skip(s, i, digit)
		g.start[g.count], g.end[g.count], g.separator[g.count] = i, end, separator
		i, separator = end, at(s, end)
		if separator == ')' {
			i++
		}
		if c := at(s, i); c == ' ' || c == '-' || c == '.' {
			i++
		}
		if at(s, i) == '(' {
			i++
		}
	}
}

func (g *groups) size(i int) int { return g.end[i] - g.start[i] }

// digits counts the digits of the first n groups.
func (g *groups) digits(n int) (total int) {
	for i := range n {
		total += g.size(i)
	}
	return total
}

// hasSizes reports whether the groups from the first-th on have these sizes.
func (g *groups) hasSizes(first int, sizes ...int) bool {
	if first+len(sizes) > g.count {
		return false
	}
	for i, size := range sizes {
		if g.size(first+i) != size {
			return false
		}
	}
	return true
}

// isEven reports whether one sign separates the first n groups.
func (g *groups) isEven(n int) bool {
	for i := 1; i < n; i++ {
		if g.separator[i] != g.separator[1] || g.start[i] != g.end[i-1]+1 {
			return false
		}
	}
	return true
}

// endsAfter reports whether the n-th group ends a number, and is no part of a float, a time or an id.
func (g *groups) endsAfter(s string, n int) bool {
	end := g.end[n-1]
	switch at(s, end) {
	case '.':
		return !is(s, end+1, digit)
	case '-', '_':
		return !is(s, end+1, digit) && skip(s[:min(len(s), end+5)], end+1, hex) < end+5
	case ':':
		return g.size(n-1) > 2 || !is(s, end+1, digit)
	case 'x': // a telephone extension
		return is(s, end+1, digit)
	}
	return !is(s, end, letter)
}

// continuesID reports whether the number at s[i] is the tail of an id such as ORD-2024-0001.
func continuesID(s string, i int) bool {
	return is(s, i-1, hyphen|underscore) && is(s, i-2, alphanumeric)
}

func (sc *scanner) ssn(s string, g *groups) int {
	start, n := g.start[0], 1
	if g.hasSizes(0, 3, 2, 4) && g.isEven(3) {
		n = 3
	}
	if g.digits(n) != 9 || !g.endsAfter(s, n) {
		return 0
	}
	t := sc.topicAt(s, start)
	byShape := n == 3 && g.separator[1] != '.' && (t == noTopic || t == cardTopic || t == contactTopic) && !continuesID(s, start) &&
		isIssuedSSN(s[start:g.end[2]]) && (g.separator[1] == '-' || g.count == 3 && !followsNumber(s, start))
	if t != ssnTopic && !byShape && (t != noTopic && t != contactTopic || !isCalledSSN(s, g.end[n-1])) {
		return 0
	}
	return sc.add(ssn, s, start, g.end[n-1])
}

// followsNumber reports whether s[i] is inside a row of numbers.
func followsNumber(s string, i int) bool { return at(s, i-1) == ' ' && is(s, i-2, digit) }

// isIssuedSSN also accepts taxpayer numbers (ITINs), which start with 9.
func isIssuedSSN(s string) bool {
	area, group, serial := s[:3], s[4:6], s[7:]
	return area != "000" && area != "666" && group != "00" && serial != "0000" && (area[0] != '9' || group >= "50")
}

// isCalledSSN reports whether words such as "is my SSN" follow the number that ends at s[end].
func isCalledSSN(s string, end int) bool {
	for _, link := range [...]string{" is my ", " as my ", " is the ", " as the ", " is his ", " is her ", " ("} {
		if rest, ok := strings.CutPrefix(s[end:], link); ok && (hasPrefixFold(rest, "ssn") || hasPrefixFold(rest, "social security")) {
			return true
		}
	}
	return false
}
