package redact

import "strings"

// maxGap is how many spaces may align a name with its value.
const maxGap = 32

// spelledPassword stands for a name in another language. It is no longer than any that it stands for.
const spelledPassword = "password"

const frenchPassword = "mot de passe"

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
	if quoted && endsPublicName(s[:end]) {
		return 0
	}
	name := nameBefore(s, end)
	place := slot{name: name, secrecy: secrecyOf(name), member: quoted}
	start := i + 1
	if !quoted && len(name) == len("value") && strings.EqualFold(name, "value") {
		place.name = entryName(s, end-len(name))
		place.secrecy = secrecyOf(place.name)
	}
	if place.secrecy == public {
		if s[i] == ':' && !quoted && at(s, start) == ' ' {
			return sc.described(s, end, start+1)
		}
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

// entryName returns the NAME before the word "value" at s[i], in YAML's "name: NAME" or in key="NAME".
func entryName(s string, i int) string {
	end := skipBack(s, skipBack(s, i, space, 2*maxGap), quote, 1)
	if at(s, end-1) == ',' {
		end = skipBack(s, end-1, quote, 1)
	}
	name := nameBefore(s, end)
	sign := skipBack(s, end-len(name), blank|quote, maxGap) - 1
	if !oneOf(at(s, sign), ":=") {
		return ""
	}
	if label := nameBefore(s, skipBack(s, sign, blank, maxGap)); !strings.EqualFold(label, "name") && !strings.EqualFold(label, "key") {
		return ""
	}
	return name
}

func startsLine(s string, i int) bool { return i == 0 || is(s, i-1, lineBreak) }

// nameBefore returns the name that ends at s[end], with the word before "key" in "API key".
func nameBefore(s string, end int) string {
	if at(s, end-1) >= 0x80 {
		return s[max(0, end-maxWordLength):end]
	}
	start := skipBack(s, end, base64URL|dot, maxNameLength)
	// These are not one word of ASCII letters.
	if end-start == 1 && hasSuffixFold(s[:end], "contraseña") || end-start == len("passe") && hasSuffixFold(s[:end], frenchPassword) {
		return spelledPassword
	}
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
