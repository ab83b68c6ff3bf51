package redact

import "strings"

const minCardDigits, maxCardDigits = 13, 19

func (sc *scanner) card(s string, g *groups) int {
	start := g.start[0]
	if g.size(0) < 4 || s[start] < '2' || s[start] > '6' {
		return 0
	}
	// The shortest reading comes first, so that an expiry date stays out of it.
	for n := 1; n <= g.count && g.digits(n) <= maxCardDigits; n++ {
		digits := g.digits(n)
		if digits < minCardDigits || !isCardLayout(g, n) || !g.endsAfter(s, n) || !passesLuhn(s[start:g.end[n-1]]) {
			continue
		}
		if isIssued(s[start:start+4], digits, n > 1) && !continuesID(s, start) || sc.topicAt(s, start) == cardTopic {
			return sc.add(paymentCard, s, start, g.end[n-1])
		}
	}
	return 0
}

func isCardLayout(g *groups, n int) bool {
	return n == 1 || g.isEven(n) && (n == 2 && g.hasSizes(0, 8, 8) && g.separator[1] != '.' ||
		n == 3 && g.hasSizes(0, 4, 6) || n == 4 && g.hasSizes(0, 4, 4, 4) || n == 5 && g.hasSizes(0, 4, 4, 4, 4))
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
