package redact

// number examines the digits that start at s[i].
func (sc *scanner) number(s string, i int) int {
	end := skip(s, i, digit)
	if is(s, i-1, letter) {
		return max(sc.digitsInWord(s, i, end), skip(s, end, alphanumeric))
	}
	if at(s, i-1) == '.' && is(s, i-2, digit) {
		return end
	}
	if at(s, end) == '.' && end-i <= 3 {
		if next := sc.ipv4(s, i); next > 0 {
			return next
		}
	}
	// Most numbers are short and stand alone.
	if end-i < minPhoneDigits && !is(s, end+1, digit) && !is(s, end+2, digit) {
		return end
	}
	var g groups
	if g.read(s, i); g.digits(g.count) < minPhoneDigits {
		return end
	}
	if next := sc.card(s, &g); next > 0 {
		return next
	}
	if next := sc.ssn(s, &g); next > 0 {
		return next
	}
	return max(end, sc.phone(s, &g))
}

// digitsInWord examines the first digits of a word that starts with letters.
func (sc *scanner) digitsInWord(s string, i, end int) int {
	if !is(s, i-2, letter) || is(s, i-3, alphanumeric) || end-i < 2 {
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
	byShape := n == 3 && g.separator[1] != '.' && (t == noTopic || t == cardTopic) && !continuesID(s, start) &&
		isIssuedSSN(s[start:g.end[2]]) && (g.separator[1] == '-' || g.count == 3 && !followsNumber(s, start))
	if t != ssnTopic && !byShape {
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
