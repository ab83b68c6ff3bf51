package redact

import "strings"

const minCardDigits, maxCardDigits = 12, 19

func (sc *scanner) card(s string, g *groups) int {
	start := g.start[0]
	if g.size(0) < 4 {
		return 0
	}
	// The shortest reading comes first, so that an expiry date stays out of it.
	for n := 1; n <= g.count && g.digits(n) <= maxCardDigits; n++ {
		digits := g.digits(n)
		if digits < minCardDigits || !isCardLayout(g, n) || !g.endsAfter(s, n) || !passesLuhn(s[start:g.end[n-1]]) {
			continue
		}
		if isIssued(s[start:start+4], digits, n > 1) && !continuesID(s, start) || sc.isCalledCard(s, g, n) {
			return sc.add(paymentCard, s, start, g.end[n-1])
		}
	}
	return 0
}

// isCalledCard reports whether the words around the first n groups make them a card of any issuer.
func (sc *scanner) isCalledCard(s string, g *groups, n int) bool {
	const window = 40
	start, end := g.start[0], g.end[n-1]
	if isUnixTime(s, g, n) || digitsFollow(g, n) {
		return false
	}
	if t := sc.topicAt(s, start); t != noTopic && t != contactTopic {
		return t == cardTopic
	}
	// In a sentence, other words may stand between.
	before, after := s[max(0, start-window):start], s[end:min(len(s), end+window)]
	before = before[skipBack(before, len(before), letter|blank, window):]
	return strings.Contains(before, " card ") || at(s, start-1) == ' ' && strings.Contains(after[:skip(after, 0, letter|blank)], " card")
}

// digitsFollow keeps three groups of four from passing as a card when a fourth follows.
func digitsFollow(g *groups, n int) bool { return n == 3 && g.hasSizes(0, 4, 4, 4, 4) }

func isCardLayout(g *groups, n int) bool {
	return n == 1 || g.isEven(n) && (n == 2 && g.hasSizes(0, 8, 8) && g.separator[1] != '.' ||
		n == 3 && (g.hasSizes(0, 4, 6) || g.hasSizes(0, 4, 4, 4)) || n == 4 && g.hasSizes(0, 4, 4, 4) || n == 5 && g.hasSizes(0, 4, 4, 4, 4))
}

// issuers are ranges of the first four digits, with the usual length of their numbers.
var issuers = [...]struct {
	from, to string
	digits   int
}{
	{"4000", "4999", 16}, // Visa
	{"5000", "5899", 16}, // Mastercard, Maestro
	{"2200", "2720", 16}, // Mir, Mastercard
	{"3400", "3499", 15}, // American Express
	{"3700", "3799", 15},
	{"3000", "3059", 14}, // Diners Club
	{"3000", "3059", 16},
	{"3600", "3699", 14},
	{"3800", "3999", 14},
	{"3528", "3589", 16}, // JCB
	{"6000", "6799", 16}, // Discover, UnionPay, RuPay, Maestro
	{"6200", "6299", 19}, // UnionPay
}

// isIssued accepts a rare length only in groups: one in ten 64-bit ids passes the Luhn check.
func isIssued(prefix string, digits int, grouped bool) bool {
	for _, issuer := range issuers {
		if issuer.from <= prefix && prefix <= issuer.to && (digits == issuer.digits || grouped && (digits == 13 || digits == 19)) {
			return true
		}
	}
	return false
}

func passesLuhn(number string) bool {
	sum, double := 0, false
	for i := len(number) - 1; i >= 0; i-- {
		if !is(number, i, digit) {
			continue
		}
		d := int(number[i] - '0')
		if double {
			d = 2*d%10 + d/5
		}
		sum, double = sum+d, !double
	}
	return sum%10 == 0
}

// spreadCard examines s[start:end] as the first of four groups that wider gaps or one line break set apart.
func (sc *scanner) spreadCard(s string, start, end int) int {
	const size, count, maxCardGap = 4, 4, 3
	if end-start != size || !is(s, end, space) || followsNumber(s, start) || continuesID(s, start) {
		return 0
	}
	for range count - 1 {
		next := skip(s[:min(len(s), end+maxCardGap)], end, space|hyphen)
		if end = skip(s, next, digit); end-next != size {
			return 0
		}
	}
	// Columns of numbers are set apart by tabs or have a line each.
	number := s[start:end]
	if strings.Contains(number, "\t") || strings.Count(number, "\n") > 1 || is(s, end, word) || is(s, end+1, digit) && at(s, end) == '.' ||
		!isIssued(number[:size], size*count, true) || !passesLuhn(number) {
		return 0
	}
	return sc.add(paymentCard, s, start, end)
}
