package redact

const (
	minPhoneDigits         = 7
	minInternationalDigits = 9
	maxPhoneDigits         = 15
)

func (sc *scanner) phone(s string, g *groups) int {
	start := g.start[0]
	if at(s, start-1) == '+' && !is(s, start-2, digit) && !isExponent(s, start-1) && s[start] != '0' {
		start--
	}
	if at(s, start-1) == '(' && g.separator[1] == ')' {
		start--
	}
	n := phoneGroups(s, g)
	if start < g.start[0] && s[g.start[0]-1] == '+' && isInternational(g, n) && !isDate(g, n) {
		return sc.add(phone, s, start, g.end[n-1])
	}
	if shaped := nationalGroups(s, g, n); shaped > 0 && !continuesID(s, start) {
		if t := sc.topicAt(s, start); t != referenceTopic && t != versionTopic {
			return sc.add(phone, s, start, g.end[shaped-1])
		}
	}
	if g.digits(n) < minPhoneDigits || isFloat(g, n) || isDate(g, n) || isUnixTime(s, g, n) ||
		continuesID(s, start) {
		return 0
	}
	t := sc.topicAt(s, start)
	if t != phoneTopic && (t != contactTopic || !isDialled(g, n) || followsNumber(s, start)) && (t == referenceTopic || !isLabelledPhone(s, g.end[n-1])) {
		return 0
	}
	return sc.add(phone, s, start, g.end[n-1])
}

// isDialled reports whether the first n groups are set apart as no count, range or amount is.
func isDialled(g *groups, n int) bool {
	if n < 2 || n < g.count || n == 2 && g.separator[1] == '-' && g.size(0) == g.size(1) {
		return false
	}
	for i := 1; i < n; i++ {
		if g.size(i) != 3 {
			return g.size(i) > 1
		}
	}
	return g.size(0) >= 3 || g.separator[1] == ')'
}

// isLabelledPhone reports whether a label follows the number that ends at s[end], as in a signature's "555 0132 (fax)".
func isLabelledPhone(s string, end int) bool {
	window := s[:min(len(s), end+maxWordLength)]
	start := skip(window, end, blank|hyphen)
	if at(s, start) == '(' {
		start++
	}
	stop := skip(window, start, letter)
	// In "1200000 mobile users" the number counts something.
	return start > end && !is(s, skip(window, stop, blank|hyphen), word) &&
		equalsAnyFold(s[start:stop], "office", "fax", "mobile", "cell", "home", "work", "phone", "tel", "direct")
}

// phoneGroups returns how many groups the longest possible telephone number has.
func phoneGroups(s string, g *groups) int {
	n := g.count
	for n > 0 && (g.digits(n) > maxPhoneDigits || !g.endsAfter(s, n) || n > 1 && startsAnotherNumber(s, g, n-1)) {
		n--
	}
	return n
}

// startsAnotherNumber reports whether the i-th group follows a number that is complete.
func startsAnotherNumber(s string, g *groups, i int) bool {
	return g.separator[i] == ' ' && g.digits(i) >= 10 && (g.size(i) == 1 || g.size(i-1) >= 4 && g.size(i) != 4) ||
		at(s, g.start[i]-1) == '(' && at(s, g.end[i]) != ')'
}

func isInternational(g *groups, n int) bool {
	// Registrars write +1.4155550132, which has more digits than a coordinate.
	return g.digits(n) >= minInternationalDigits && (!isFloat(g, n) || g.size(0) == 1 && g.size(1) == 10)
}

// nationalGroups returns how many of the first n groups have a layout that only telephone numbers use.
func nationalGroups(s string, g *groups, n int) int {
	first := 0
	if s[g.start[0]:g.end[0]] == "1" {
		first = 1
	}
	if end := first + 3; g.hasSizes(first, 3, 3, 4) && g.endsAfter(s, end) && s[g.start[first]] >= '2' {
		if g.separator[end-1] != ' ' || g.separator[end-2] == ')' || g.count == end && !followsNumber(s, g.start[0]) {
			return end
		}
	}
	if n < 2 || isFloat(g, n) || isDate(g, n) || followsNumber(s, g.start[0]) {
		return 0
	}
	digits, hasAreaCode := g.digits(n), g.separator[1] == ')' && at(s, g.start[0]-1) == '('
	switch {
	case hasAreaCode && digits >= 10 && digits <= 11 && (g.size(0) <= 3 || s[g.start[0]] == '0'):
		return n
	case s[g.start[0]] != '0' || g.size(0) < 2 || g.size(0) > 5 || !g.isEven(n):
		return 0
	case s[g.start[0]+1] != '0' && digits >= 10 && digits <= 12 && n <= 5: // a trunk prefix
		return n
	case g.size(0) == 4 && s[g.start[0]+1] == '0' && s[g.start[0]+2] != '0' && digits >= 12 && g.separator[1] == ' ': // 00 for +
		return n
	}
	return 0
}

func isFloat(g *groups, n int) bool {
	return n >= 2 && g.separator[1] == '.' && (n == 2 || g.separator[2] != '.')
}

func isDate(g *groups, n int) bool {
	return n >= 3 && g.separator[1] != ' ' && g.separator[1] != ')' && g.isEven(3) && g.size(1) <= 2 &&
		(g.size(0) == 4 && g.size(2) <= 2 || g.size(0) <= 2 && g.size(2) == 4)
}

func isUnixTime(s string, g *groups, n int) bool {
	return n == 1 && s[g.start[0]] == '1' && (g.size(0) == 10 || g.size(0) == 13)
}

// slashedPhone examines s[start:end] as an area code before a slash, as in 089/5550123.
func (sc *scanner) slashedPhone(s string, start, end int) int {
	const minDigits = 9
	slash := skip(s, end, blank)
	if at(s, slash) != '/' || s[start] != '0' || end-start < 3 || end-start > 5 || s[start+1] == '0' ||
		at(s, start-1) == '/' || continuesID(s, start) {
		return 0
	}
	var g groups
	g.read(s, skip(s, slash+1, blank))
	n := phoneGroups(s, &g)
	if digits := end - start + g.digits(n); digits < minDigits || digits > maxPhoneDigits || isFloat(&g, n) || isDate(&g, n) ||
		at(s, g.end[n-1]) == '/' || sc.topicAt(s, start) == referenceTopic {
		return 0
	}
	return sc.add(phone, s, start, g.end[n-1])
}

// isExponent reports whether the sign at s[i] is that of 1e+10.
func isExponent(s string, i int) bool { return oneOf(at(s, i-1), "eEp") && is(s, i-2, digit) }
