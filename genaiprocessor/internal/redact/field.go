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

func (p slot) hides(value string) bool { return p.secrecy.hides(p.name, value) }

// assignment examines the colon or equals sign at s[i].
func (sc *scanner) assignment(s string, i int) int {
	sign := i
	if !is(s, i-1, word|blank|quote) {
		sign = operatorStart(s, i)
	}
	end := skipBack(s, sign, blank, maxGap)
	nameEnd := end
	for end > i-maxGap && (at(s, end-1) == ']' || at(s, end-1) == '*') { // env["NAME"] = and **Name**:
		end--
	}
	quoted := is(s, end-1, quote)
	if quoted {
		end = trimBackslashes(s, max(0, end-maxGap), end-1)
	}
	sc.personalField(s, end, i)
	if (quoted || s[i] == ':' && nameEnd == sign) && endsPublicName(s[:end]) {
		if !quoted && at(s, i+1) == ' ' {
			return sc.described(s, end, i+len(": "))
		}
		return 0
	}
	if !quoted && !is(s, nameEnd-1, word|dot|hyphen) && at(s, nameEnd-1) < 0x80 && !oneOf(at(s, nameEnd-1), "]*})?") {
		return 0 // the second sign of an operator, such as == or !=
	}
	name := nameBefore(s, end)
	place := slot{name: name, secrecy: secrecyOf(name), member: quoted}
	start := i + 1
	if !quoted && len(name) == len("value") && strings.EqualFold(name, "value") {
		place.name = entryName(s, end-len(name))
		place.secrecy = secrecyOf(place.name)
	}
	if place.secrecy == public && nameEnd < sign && !quoted && equalsEnd(s, i) < len(s) {
		if declared := declaredName(s, nameEnd); declared != "" && startsLiteral(s, skip(s, equalsEnd(s, i), blank)) {
			place.name, place.secrecy = declared, secrecyOf(declared)
		}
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
	place.certain = s[i] == '=' && end == i && !is(s, start, space) && !oneOf(at(s, start), "=>")
	place.prose = s[i] == '=' && !place.certain && !startsLine(s, end-len(name))
	return sc.assigned(s, sign, i, place)
}

// assigned hides the value after the operator that runs from s[sign] to s[i].
func (sc *scanner) assigned(s string, sign, i int, place slot) int {
	start := i + 1
	switch next := at(s, start); {
	case next == ':', next == '=' && s[i] == '=' && !is(s, skip(s, start+1, blank), quote):
		return 0
	case sign < i && !startsLiteral(s, skip(s, start, blank)) && s[sign] != '?' && s[sign] != ':':
		return 0
	case next == '=', next == '>' && s[i] == '=':
		start++
	case strings.HasPrefix(s[start:], "** "):
		start += len("**")
	}
	gap := blank
	if place.member {
		gap = space
	}
	value := skip(s, start, gap)
	if s[i] == ':' && start == i+1 && !place.member {
		if next := afterType(s, value); next > 0 {
			value, place.prose = skip(s, next, blank), true
		}
	}
	// A formatter moves a long string to the next line.
	if is(s, value, lineBreak) && strings.HasSuffix(s[:value], " =") {
		if next := skip(s[:min(len(s), value+maxGap)], value, space); startsLiteral(s, next) {
			value = next
		}
	}
	return sc.value(s, value, place)
}

// operatorStart returns the start of the operator that ends at s[i], such as ?=, ||=, ::=, ?: or R's <-.
func operatorStart(s string, i int) int {
	const maxSigns = 3
	if s[i] == '-' || s[i] == ':' && at(s, i-1) == '?' {
		return i - 1
	}
	start := i
	for s[i] == '=' && start > i-maxSigns && oneOf(at(s, start-1), ".?+|:") {
		start--
	}
	if start == i-1 && s[start] == ':' { // The colon of := has been examined.
		return i
	}
	return start
}

// equalsEnd returns the end of the = or := at s[i], or len(s).
func equalsEnd(s string, i int) int {
	if s[i] == ':' {
		i++
	}
	if at(s, i) != '=' {
		return len(s)
	}
	return i + 1
}

func startsLiteral(s string, i int) bool {
	_, ok := openQuote(s, literalAt(s, i))
	return ok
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
	if !oneOf(at(s, i-len(name)-1), "<:") {
		return 0
	}
	sc.personalField(s, i, i)
	place := slot{name: name, secrecy: secrecyOf(name)}
	if place.secrecy == public {
		return 0
	}
	start, end := elementText(s, i+1)
	if !place.hides(s[start:end]) {
		return 0
	}
	return sc.add(place.secrecy.kind(), s, start, end)
}

// elementText returns the one line of text between s[i] and a closing tag.
func elementText(s string, i int) (start, end int) {
	start = skip(s, i, space)
	length := strings.IndexAny(s[start:], "<>\r\n")
	if length < 0 || !strings.HasPrefix(s[skip(s, start+length, space):], "</") {
		return 0, 0
	}
	return start, skipBack(s, start+length, blank, length)
}
