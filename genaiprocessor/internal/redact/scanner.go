package redact

import (
	"math/bits"
	"unicode/utf8"
)

// A trigger is a short sequence of bytes that makes a detector look closer.
type trigger uint8

const (
	onDigit trigger = iota
	onAt
	onSpelledAt
	onSpelledDot
	onColon
	onEquals
	onJoiner
	onKeyPrefix
	onJWT
	onBearer
	onProse
	onLink
	onPair
	onTag
	onQuote
	onForeignQuote
	onValues
	onRows
)

// nameEnds are the last letters of the common secret names.
const nameEnds = "dnyteDNYTE"

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// continuations are the bytes that end a character beyond ASCII.
var continuations = func() string {
	var all []byte
	for c := range byte(0x40) {
		all = append(all, 0x80|c)
	}
	return string(all)
}()

// sequences gives the bytes that may stand at each position of a trigger. They may have 64 positions in all.
var sequences = []struct {
	trigger trigger
	bytes   []string
}{
	{onDigit, []string{"0123456789"}},
	{onAt, []string{"@"}},
	{onSpelledAt, []string{"[({", "aA", "tT", "])}"}},
	{onSpelledDot, []string{"d", "o", "t", " "}},
	{onColon, []string{":"}},
	{onEquals, []string{"="}},
	{onJoiner, []string{"-_~"}},
	{onKeyPrefix, []string{"A", "IKS", "zI", "aA"}},
	{onKeyPrefix, []string{"S", "G", "."}},
	{onKeyPrefix, []string{"h", "v", "sb", "."}},
	{onJWT, []string{"e", "y", "J"}},
	{onBearer, []string{"rR", "eE", "rR", " "}},
	{onProse, []string{"wW", "oO", "rR", "dDtT", " ,"}},
	{onLink, []string{" ", "ie", "s", " :"}},
	{onLink, []string{"ie", "s", "t", " "}},
	{onLink, []string{" ", "bB", "yY", " "}},
	{onPair, []string{nameEnds + `\`, `"'`, ","}},
	{onTag, []string{nameEnds + "bhrsBHRS12", ">"}},
	{onValues, []string{"uU", "eE", "sS", " (\r\n"}},
	{onRows, []string{"]", ","}},
	{onQuote, []string{letters + continuations + "-", " \n({", "\"'`\\"}},
	// The last bytes of 「 ‘ “ „ «, or a quote in a script without spaces.
	{onForeignQuote, []string{continuations + "\xc2", "\x8c\x98\x9c\x9e\xab\"'"}},
}

// automaton finds all triggers in one pass by the shift-and method: each
// position of each sequence is a bit, which is set while the text agrees with it.
type automaton struct {
	accepts     [256]uint64
	first, last uint64
	triggers    [64]trigger
}

var candidates = func() (a automaton) {
	bit := 0
	for _, sequence := range sequences {
		a.first |= 1 << bit
		for _, set := range sequence.bytes {
			for i := range len(set) {
				a.accepts[set[i]] |= 1 << bit
			}
			bit++
		}
		a.last |= 1 << (bit - 1)
		a.triggers[bit-1] = sequence.trigger
	}
	return a
}()

// next returns the last byte of the first trigger from s[i] on, or len(s).
func (a *automaton) next(s string, i int) (int, trigger) {
	accepts, first, last := &a.accepts, a.first, a.last
	var state uint64
	// Until a last bit is set the sums carry nothing, and they are one instruction less than an OR.
	for ; i+4 <= len(s); i += 4 { // Four bytes share one branch, until they hold a trigger.
		block := s[i : i+4]
		s1 := (state*2 + first) & accepts[block[0]]
		s2 := (s1*2 + first) & accepts[block[1]]
		s3 := (s2*2 + first) & accepts[block[2]]
		s4 := (s3*2 + first) & accepts[block[3]]
		if (s1|s2|s3|s4)&last != 0 {
			break
		}
		state = s4
	}
	for ; uint(i) < uint(len(s)); i++ {
		if state = (state*2 + first) & accepts[s[i]]; state&last != 0 {
			return i, a.triggers[bits.TrailingZeros64(state&last)%64]
		}
	}
	return len(s), 0
}

// scanner runs the built-in detectors. Each returns the position to go on from,
// or 0. To keep time linear, one that reads far must go on from there.
type scanner struct {
	*Redactor
	name    string // of the field that holds the text
	offset  int    // of the part being scanned
	matches []match
	// leavesEnd is the end of the last secret object or array.
	leavesEnd int
	// tuplesEnd is the end of the last row in brackets.
	tuplesEnd int
	recent    recentFields
}

func (sc *scanner) scan(s string) {
	if sc.offset > 0 {
		sc.recent = recentFields{}
	}
	for from := 0; ; {
		i, t := candidates.next(s, from)
		if i == len(s) {
			return
		}
		from = max(i+1, sc.examine(s, i, t))
	}
}

func (sc *scanner) examine(s string, i int, t trigger) (next int) {
	switch t {
	case onDigit:
		return sc.number(s, i)
	case onAt:
		if next = sc.login(s, i); next > 0 {
			return next
		}
		return sc.email(s, i, i+1)
	case onSpelledAt:
		return sc.disguisedEmail(s, i+1-len("[at]"), i+1)
	case onSpelledDot:
		return sc.spelledEmail(s, i+1-len(" dot "))
	case onColon:
		if at(s, i+1) == '/' && at(s, i+2) == '/' {
			return max(sc.userInfo(s, i+len("://")), sc.webhook(s, i+len("://")))
		}
		if is(s, i-1, quote) { // the commonest colon, after a key of JSON
			return sc.assignment(s, i)
		}
		if next = max(sc.ipv6(s, i), sc.botToken(s, i), sc.puttyKey(s, i)); next > 0 {
			return next
		}
		if is(s, i-1, digit) && is(s, i-2, digit) && is(s, i+1, digit) && oneOf(at(s, i-3), " T:") { // a time
			return 0
		}
		return sc.assignment(s, i)
	case onEquals:
		return sc.assignment(s, i)
	case onJoiner:
		if s[i] == '~' {
			return sc.entraSecret(s, i)
		}
		if s[i] == '-' && at(s, i-1) == '<' {
			return sc.assignment(s, i)
		}
		if s[i] == '-' && !is(s, i-1, alphanumeric) {
			return max(sc.privateKey(s, i), sc.flag(s, i))
		}
		return sc.prefixedKey(s, i)
	case onKeyPrefix:
		if s[i] == '.' {
			return sc.dottedKey(s, i)
		}
		return sc.cloudKey(s, i+1-len("AKIA"))
	case onJWT:
		return sc.jwt(s, i+1-len("eyJ"))
	case onBearer:
		return sc.bearer(s, i)
	case onProse:
		return sc.statement(s, i)
	case onLink:
		return sc.link(s, i)
	case onPair:
		return sc.pair(s, i)
	case onValues:
		return sc.insert(s, i)
	case onRows:
		return sc.jsonRows(s, i)
	case onQuote:
		return sc.quotation(s, i)
	case onForeignQuote:
		_, size := utf8.DecodeLastRuneInString(s[:i+1])
		return sc.quotation(s, i+1-size)
	default:
		return sc.element(s, i)
	}
}

// add records a match and returns its end, or 0 if there is nothing to record.
func (sc *scanner) add(k kind, s string, start, end int) int {
	if start >= end || !sc.enabled(k) {
		return 0
	}
	if k == secretField || k == credential {
		k = sc.secretKind(s[start:end], k)
	}
	sc.matches = append(sc.matches, match{sc.offset + start, sc.offset + end, k, isMemberNumber(s, start, end)})
	return end
}

// isMemberNumber reports whether s[start:end] is a number that follows a quoted key.
func isMemberNumber(s string, start, end int) bool {
	colon := skipBack(s, start, blank, maxGap) - 1
	return at(s, colon) == ':' && is(s, colon-1, quote) && isNumber(s[start:end]) &&
		(end == len(s) || oneOf(s[end], ",}] \r\n"))
}

func isNumber(s string) bool {
	if at(s, 0) == '-' {
		s = s[1:]
	}
	return is(s, 0, digit) && skip(s, 0, digit|dot) == len(s)
}
