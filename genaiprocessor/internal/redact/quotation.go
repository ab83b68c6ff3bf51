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
	name, isCall := "", at(s, i-1) == '('
	if isCall {
		name = setterName(s, i-1)
	} else {
		name = quotedName(s, i)
	}
	limit := maxQuotation
	if name == "" {
		if isCall {
			return 0
		}
		limit = maxNameLength
	}
	start, end, next := quotedText(s[:min(len(s), i+limit)], i)
	if start >= end || is(s, next, alphanumeric) || isCall && at(s, next) != ')' {
		return 0
	}
	if name == "" {
		name = nameAfter(s, next)
	}
	if name == "" || !isQuotedSecret(name, s[start:end], s[i] == '`' || hasSuffixFold(s[:i], " of ")) {
		return 0
	}
	return sc.add(secretField, s, start, end)
}

// setterName returns the secret's name in the call whose bracket is s[i], or "".
func setterName(s string, i int) string {
	if endsPublicName(s[:i]) {
		return ""
	}
	name := s[skipBack(s, i, word, maxNameLength):i]
	for _, verb := range [...]string{"set", "with"} {
		if hasPrefixFold(name, verb) && secrecyOf(name[len(verb):]) == secret {
			return name[len(verb):]
		}
	}
	return ""
}

// quotedName returns the secret's name that leads to the quote at s[i], or "".
func quotedName(s string, i int) string {
	const maxLinks = 4
	end := i
	for range maxLinks + 1 {
		if end = skipBack(s, end, blank, maxGap); at(s, end-1) == ':' {
			end = skipBack(s, end-1, blank, 1)
		}
		start := skipBack(s, end, letter, maxWordLength)
		if start == end {
			for _, link := range [...]string{"是", "为", "為", "は", "를", "는", " é"} {
				end = len(strings.TrimSuffix(s[:end], link))
			}
			break
		}
		if !isLink(s[start:end]) || at(s, start-1) != ' ' {
			break
		}
		end = start
	}
	name := nameBefore(s, end)
	if level := secrecyOf(name); level == public || level == header {
		return ""
	}
	return name
}

// isLink knows the words between a secret's name and its value.
func isLink(word string) bool {
	switch word {
	case "is", "was", "to", "as", "of", "be", "been", "has", "now", "set", "reset", "changed", "should", "will", "still",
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
		if name := nameBefore(s, end); secrecyOf(name) == secret && !(at(s, end) == ' ' && is(s, end+1, letter) && !continuesSentence(s, end+1)) {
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

// isQuotedSecret judges a quoted value. Any word may be a password, unless the quote is doubtful,
// but what is quoted after "token" or "secret" is mostly a symbol or a name.
func isQuotedSecret(name, value string, doubtful bool) bool {
	isJoined := len(value) > 1 && oneOf(value[0], "+.") && value[len(value)-1] == value[0] // "password '"+p+"'"
	switch {
	case isJoined || isPlaceholder(value) || isHash(value) || is(value, 0, quote) || classesIn(value)&alphanumeric == 0 && value[0] < utf8.RuneSelf:
		return false
	case secrecyOf(name) == ambiguous: // "Pass" and "pin" are also verbs, with options and versions for objects.
		return looksSecret(value) && (isDigits(value) || !doubtful && value[0] != '-' && !strings.Contains(value, "="))
	case isPasswordName(name):
		return looksSecret(value) || !doubtful && !isKeyword(value)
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
