package redact

import "strings"

// maxGap is how many spaces may align a name with its value.
const maxGap = 32

// slot is a place in a text where a name announces a secret.
type slot struct {
	name    string
	secrecy secrecy
	// member is set after a quoted name, where the value is written as in JSON.
	member bool
	// certain is set where the syntax, as in NAME=value, makes even a plain word the value.
	certain bool
	// prose is set in a sentence, where a plain word is never the value.
	prose bool
}

// assignment examines the colon or equals sign at s[i].
func (sc *scanner) assignment(s string, i int) int {
	end := skipBack(s, i, blank, maxGap)
	for end > i-maxGap && (at(s, end-1) == ']' || at(s, end-1) == '*') { // env["NAME"] = and **Name**:
		end--
	}
	quoted := is(s, end-1, quote)
	if quoted {
		end = trimBackslashes(s, max(0, end-maxGap), end-1)
	}
	name := nameBefore(s, end)
	place := slot{name: name, secrecy: secrecyOf(name), member: quoted}
	start := i + 1
	if place.secrecy == public {
		if s[i] == '=' && isSigningParameter(name) && oneOf(at(s, end-len(name)-1), "?&;") &&
			is(s, start, base64URL|base64Sign|mailboxSign) {
			return sc.signature(s, start)
		}
		return 0
	}
	switch next := at(s, start); {
	case next == ':', next == '=' && s[i] == '=' && !is(s, skip(s, start+1, blank), quote):
		return 0
	case next == '=', next == '>' && s[i] == '=':
		start++
	case strings.HasPrefix(s[start:], "** "):
		start += len("**")
	}
	gap := blank
	if quoted {
		gap = space
	}
	value := skip(s, start, gap)
	place.certain = s[i] == '=' && end == i && value == i+1
	place.prose = s[i] == '=' && !place.certain && !startsLine(s, end-len(name))
	return sc.value(s, value, place)
}

func startsLine(s string, i int) bool { return i == 0 || is(s, i-1, lineBreak) }

// nameBefore returns the name that ends at s[end], with the word before "key" in "API key".
func nameBefore(s string, end int) string {
	if at(s, end-1) >= 0x80 {
		return s[max(0, end-maxWordLength):end]
	}
	start := skipBack(s, end, base64URL|dot, maxNameLength)
	if end-start == len("key") && at(s, start-1) == ' ' && hasSuffixFold(s[:end], "key") {
		start = skipBack(s, start-1, letter, maxWordLength)
	}
	return s[start:end]
}

func (sc *scanner) signature(s string, start int) int {
	end := tokenEnd(s, start)
	if end-start < minTokenLength {
		return 0
	}
	if classesIn(s[start:end])&digit != 0 {
		sc.add(credential, s, start, end)
	}
	return end
}

// statement examines "password is VALUE" and "password VALUE"; s[i] follows "password" or "is".
func (sc *scanner) statement(s string, i int) int {
	end, start := i, i+1
	if strings.HasSuffix(s[:i], " is") {
		end -= len(" is")
	}
	name := nameBefore(s, end)
	level := secrecyOf(name)
	if level == public || level == header {
		return 0
	}
	linked := end < i
	for _, link := range [...]string{"is ", "is:", "was ", "to "} {
		if strings.HasPrefix(s[start:], link) {
			start, linked = start+len(link), true
		}
	}
	if start = skip(s, start, blank); !is(s, start, alphanumeric) && (!linked || !is(s, start, quote)) {
		return 0
	}
	return sc.value(s, start, slot{name: name, secrecy: level, prose: true})
}

// pair examines the comma at s[i] in ["NAME", "VALUE"] and in "NAME", "value": "VALUE".
func (sc *scanner) pair(s string, i int) int {
	end := trimBackslashes(s, max(0, i-maxGap), i-1)
	name := nameBefore(s, end)
	opening := end - len(name) - 1
	place := slot{name: name, secrecy: secrecyOf(name), member: true}
	if place.secrecy == public || !is(s, opening, quote) {
		return 0
	}
	start := skip(s, i+1, space)
	q, ok := openQuote(s, start)
	if !ok {
		return 0
	}
	end, next := q.end(s, false)
	if at(s, next) == ':' {
		if !strings.EqualFold(s[q.body:end], "value") {
			return 0
		}
		return sc.value(s, skip(s, next+1, space), place)
	}
	bracket := skipBack(s, trimBackslashes(s, max(0, opening-maxGap), opening), space, maxGap) - 1
	isPair := oneOf(at(s, bracket), "[(") && at(s, skip(s, next, space)) != ',' &&
		!strings.Contains(s[max(0, bracket-len(`required\\\": `)):bracket], "required")
	if !isPair && !strings.HasPrefix(name, "--") || isSecretWord(s[q.body:end]) {
		return 0
	}
	return sc.value(s, start, place)
}

// element examines the bracket at s[i] in <NAME>VALUE</NAME>.
func (sc *scanner) element(s string, i int) int {
	name := nameBefore(s, i)
	place := field{name, secrecyOf(name)}
	if place.secrecy == public || !oneOf(at(s, i-len(name)-1), "<:") {
		return 0
	}
	length := strings.IndexAny(s[i+1:], "<>\n")
	if length < 0 || !strings.HasPrefix(s[i+1+length:], "</") || !place.hides(s[i+1:i+1+length]) {
		return 0
	}
	return sc.add(place.secrecy.kind(), s, i+1, i+1+length)
}
