package redact

import "strings"

// statement examines "password VALUE" and "password was VALUE"; s[i] follows "password".
func (sc *scanner) statement(s string, i int) int {
	if s[i] == ',' || at(s, i+1) == '(' {
		return sc.quotation(s, min(len(s), i+2))
	}
	start, linked := i+1, false
	for _, link := range [...]string{"is ", "is:", "was ", "was:", "to ", "ist ", "lautet "} {
		if strings.HasPrefix(s[start:], link) {
			start, linked = start+len(link), true
		}
	}
	if next := sc.stated(s, i, start, linked); next > 0 || linked {
		return next
	}
	return sc.quotation(s, start)
}

// link examines the word before s[i]: "is" in one of a few languages, or SQL's IDENTIFIED BY.
func (sc *scanner) link(s string, i int) int {
	start := skip(s, i+1, blank)
	if strings.HasSuffix(s[:i], " is") && !is(s, start, lower) {
		sc.personalStatement(s, i-len(" is"), start)
	}
	if startsPlainWord(s, start) {
		return 0
	}
	if s[i-1]|0x20 == 'y' {
		if !hasSuffixFold(s[:i], "identified by") {
			return 0
		}
		return sc.value(s, start, slot{secrecy: secret, prose: true})
	}
	end := skipBack(s, i, letter, len("est")) - 1
	if at(s, end) != ' ' {
		return 0
	}
	if next := max(sc.stated(s, end, start, true), sc.described(s, end, start)); next > 0 {
		return next
	}
	return sc.quotation(s, start)
}

// stated hides the value at s[start] if a secret's name ends at s[end].
func (sc *scanner) stated(s string, end, start int, linked bool) int {
	if start = skip(s, start, blank); !is(s, start, alphanumeric) && (!linked || !is(s, start, quote)) {
		return 0
	}
	name := nameBefore(s, end)
	level := secrecyOf(name)
	if level == public || level == header {
		return 0
	}
	return sc.value(s, start, slot{name: name, secrecy: level, prose: true})
}

// described hides the value at s[start] if the words that end at s[end] describe
// a secret, as in "the password for the staging box".
func (sc *scanner) described(s string, end, start int) int {
	const minLength, maxWords = 6, 8
	if start >= len(s) || startsPlainWord(s, start) {
		return 0
	}
	window := s[:min(len(s), start+maxNameLength)]
	body, stop, _ := quotedText(window, start)
	quoted := body < stop
	value := s[body:max(body, stop)]
	if !quoted {
		if is(s, start, quote) {
			start++
		}
		value = strings.TrimRight(s[start:bareEnd(window, start, false)], ".,;:")
		if len(value) < minLength || classesIn(value)&letter == 0 || !looksSecret(value) || strings.Contains(value, "://") {
			return 0
		}
	}
	t := tieOfQuote(at(s, start))
	if at(s, end) == ':' { // The key for user: "jo".
		t = doubtful
	}
	for range maxWords {
		first := skipBack(s, end, base64URL|dot, maxNameLength)
		if first == end || at(s, first-1) != ' ' || s[end-1] == '.' {
			return 0
		}
		word := s[first:end]
		if end = first - 1; !isQualifier(word) {
			continue
		}
		switch name := nameBefore(s, end); {
		case secrecyOf(name) != secret:
		case quoted:
			if isQuotedSecret(name, value, t) {
				return sc.add(secretField, s, body, stop)
			}
		// A token or a key is long, and so is not the 128k of "the token of this model is".
		case isPasswordName(name), len(value) >= minTokenLength && looksRandom(value):
			return sc.bareValue(s, start, slot{name: name, secrecy: secret, prose: true})
		}
	}
	return 0
}

// startsPlainWord is true of most of what follows "is" or a colon in a sentence.
func startsPlainWord(s string, i int) bool {
	end := skip(s, i, letter)
	if c := at(s, end); c == '.' || c == ',' {
		end++
	}
	return is(s, end, space)
}

// isQualifier knows the words that lead from a secret's name to what it is for.
func isQualifier(word string) bool {
	switch word {
	case "for", "of", "to", "on", "from", "that", "which", "I", "we", "you", "they":
		return true
	}
	return false
}
