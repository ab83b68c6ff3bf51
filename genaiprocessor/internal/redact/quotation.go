package redact

import (
	"strings"
	"unicode/utf8"
)

// maxQuotation is the length of the longest secret that a sentence may quote.
const maxQuotation = 512

// quotation examines the quote that opens at s[i], after a word: password 'VALUE',
// "VALUE" as the password, #define API_KEY "VALUE" and setPassword("VALUE").
func (sc *scanner) quotation(s string, i int) int {
	if _, ok := openQuote(s, i); !ok && !isTypographicQuote(s, i) {
		return 0
	}
	name, t := nameOfQuotation(s, i)
	limit := maxQuotation
	if name == "" {
		if at(s, i-1) != ' ' {
			return 0
		}
		limit = maxNameLength
	}
	start, end, next := quotedText(s[:min(len(s), i+limit)], i)
	if start >= end || strings.HasPrefix(s[start:], armor) || is(s, next, alphanumeric) || oneOf(at(s, i-1), "({") && !oneOf(at(s, next), ")}") {
		return 0
	}
	if name == "" {
		name, t = nameAfter(s, next), direct
	}
	// A password is changed from one value to the next, but a column or a module also comes from somewhere.
	isChange := strings.HasSuffix(s[:i], " from ")
	if isChange && !strings.HasPrefix(s[next:], " to ") {
		return 0
	}
	if name == "" || !isQuotedSecret(name, s[start:end], max(t, tieOfQuote(s[i]))) {
		return 0
	}
	sc.add(secretField, s, start, end)
	if isChange {
		start, end, _ = quotedText(s[:min(len(s), next+maxQuotation)], next+len(" to "))
		sc.add(secretField, s, start, end)
	}
	return next
}

// tie is how surely a quotation is the value of the name before it.
type tie uint8

const (
	direct tie = iota
	doubtful
	// distant is a name with other words between, as in "password for jo 'VALUE'".
	distant
)

// tieOfQuote doubts a backtick, in which documentation writes identifiers.
func tieOfQuote(mark byte) tie {
	if mark == '`' {
		return doubtful
	}
	return direct
}

// nameOfQuotation returns the secret's name that leads to the quote at s[i], or "".
func nameOfQuotation(s string, i int) (name string, t tie) {
	const maxWords = 5
	if oneOf(at(s, i-1), "({") && is(s, i-2, word) {
		return calledName(s, i-1)
	}
	end := i
	for _, link := range [...]string{"是", "为", "為", "は", "를", "는", " é ", " è "} {
		if at(s, end-2) >= utf8.RuneSelf {
			end = len(strings.TrimSuffix(s[:end], link))
		}
	}
	for n := range maxWords {
		gap := end
		for end > gap-maxGap && (is(s, end-1, space) || oneOf(at(s, end-1), ":,-(")) {
			switch end--; s[end] {
			case ' ', ':':
			case ',': // as between the arguments of a call
				t = distant
			default:
				t = max(t, doubtful)
			}
		}
		if !endsPublicName(s[:end]) {
			name = nameBefore(s, end)
			if level := secrecyOf(name); level > opaque && level != header || level == opaque && t == direct {
				return name, t
			}
		}
		start := skipBack(s, end, letter, maxWordLength)
		switch word := s[start:end]; {
		case at(s, start-1) != ' ' || word == "" || n == 0 && equalsAnyFold(word, "for", "in", "user", "username", "role", "account", "file", "field"):
			return "", t
		case word == "of":
			t = max(t, doubtful)
		case !isLink(word):
			t = distant
		}
		end = start
	}
	return "", t
}

// calledName returns the secret's name in the call whose bracket is s[i], or "".
func calledName(s string, i int) (string, tie) {
	if endsPublicName(s[:i]) {
		return "", direct
	}
	name := s[skipBack(s, i, word, maxNameLength):i]
	for _, verb := range [...]string{"set", "with"} {
		if hasPrefixFold(name, verb) && secrecyOf(name[len(verb):]) == secret {
			return name[len(verb):], direct
		}
	}
	if secrecyOf(name) != secret || hasPrefixFold(name, "get") {
		return "", direct
	}
	return name, doubtful
}

// isLink knows the words between a secret's name and its value.
func isLink(word string) bool {
	switch word {
	case "is", "was", "to", "as", "from", "be", "been", "has", "now", "set", "reset", "changed", "should", "will", "still",
		"ist", "lautet", "auf", "es", "est":
		return true
	}
	return false
}

// nameAfter returns the secret's name in the words "as the password" at s[i], or "".
func nameAfter(s string, i int) string {
	rest := s[i:]
	if !strings.HasPrefix(rest, " as ") && !strings.HasPrefix(rest, " is ") && !strings.HasPrefix(rest, " for ") {
		return ""
	}
	const maxWords = 4
	start := skip(s, i+1, letter) + 1
	for range maxWords {
		end := skip(s[:min(len(s), start+maxWordLength)], start, letter)
		// In "'x' is the password field", the name only describes.
		if name := nameBefore(s, end); secrecyOf(name) == secret && !is(s, end, word) && (at(s, end) != ' ' || !is(s, end+1, letter) || continuesSentence(s, end+1)) {
			return name
		}
		switch s[start:end] {
		case "the", "a", "my", "your", "his", "her", "our", "their", "new", "temporary", "admin", "API", "api":
		default:
			return ""
		}
		if start = end + 1; at(s, end) != ' ' {
			return ""
		}
	}
	return ""
}

func continuesSentence(s string, i int) bool {
	word := s[i:skip(s, i, letter)]
	return isQualifier(word) || equalsAnyFold(word, "and", "when", "in", "if", "please")
}

// quotedText returns the text in the quotes that open at s[i] and close on that line, and what follows them.
func quotedText(s string, i int) (start, end, next int) {
	if q, ok := openQuote(s, i); ok {
		// A space or a sign of code after the quote shows that it closes a string.
		if end, next = q.end(s, false); next == end || oneOf(at(s, q.body), " \t)]},;") {
			return 0, 0, 0
		}
		return q.body, end, next
	}
	r, size := utf8.DecodeRuneInString(s[i:])
	start = i + size
	length := strings.IndexAny(s[start:], closingQuotes(r))
	if length < 0 || s[start+length] == '\n' {
		return 0, 0, 0
	}
	_, size = utf8.DecodeRuneInString(s[start+length:])
	next = start + length + size
	start, end = skip(s, start, blank), start+length
	return start, skipBack(s, end, blank, end-start), next
}

// closingQuotes returns what ends a quotation that opens with r.
func closingQuotes(r rune) string {
	switch r {
	case '“', '„':
		return "”“\n"
	case '‘':
		return "’\n"
	case '«':
		return "»\n"
	case '「':
		return "」\n"
	}
	return ""
}

// isQuotedSecret judges a quoted value. Any word may be a password,
// but what is quoted after "token" or "secret" is mostly a symbol or a name.
func isQuotedSecret(name, value string, t tie) bool {
	isJoined := len(value) > 1 && oneOf(value[0], "+.") && value[len(value)-1] == value[0] // "password '"+p+"'"
	switch c := classesIn(value); {
	case isJoined || isPlaceholder(value) || isHash(value) || is(value, 0, quote) || c&alphanumeric == 0 && value[0] < utf8.RuneSelf:
		return false
	case t == distant:
		return isPasswordName(name) && secrecyOf(name) == secret && c&alphanumeric == alphanumeric && looksSecret(value)
	case secrecyOf(name) == ambiguous: // "Pass" and "pin" are also verbs, with options and versions for objects.
		return looksSecret(value) && (isDigits(value) || t == direct && value[0] != '-' && !strings.Contains(value, "="))
	case isPasswordName(name):
		return looksSecret(value) || t == direct && !isKeyword(value)
	}
	return looksGenerated(value)
}

func isPasswordName(name string) bool {
	name = strings.ToLower(name)
	return at(name, len(name)-1) >= utf8.RuneSelf || strings.Contains(name, "pass") ||
		equalsAnyFold(name, "kennwort", "senha", "contrasena", "wachtwoord")
}

func isTypographicQuote(s string, i int) bool {
	r, _ := utf8.DecodeRuneInString(s[i:])
	return closingQuotes(r) != ""
}
