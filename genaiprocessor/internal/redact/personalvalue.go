package redact

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// hides reports whether value can be what a field of this kind is named for.
func (p personal) hides(value string) bool {
	if p <= holder {
		return false
	}
	if value = strings.TrimSpace(value); isVacant(value) || strings.Contains(value, "://") {
		return false
	}
	switch p {
	case possibleName:
		return isFullName(value)
	case likelyName:
		return !isTechnicalName(value) && !hasSuffixFold(value, "name")
	case heldName, ownName:
		return !hasSuffixFold(value, "name") // a form's caption
	case address:
		return !isMachineAddress(value) && !hasSuffixFold(value, "address") && (!hasPrefixFold(value, "street") || strings.Contains(value, " "))
	case birthDate:
		return countDigits(value) > 0
	case document: // The "passport" of a package.json is a version.
		digits := countDigits(value)
		return digits >= 5 || digits > 0 && len(value) >= 6 && skip(value, 0, upper|digit|hyphen|blank) == len(value)
	case socialSecurity:
		return countDigits(value) >= 7
	}
	return true
}

// isVacant knows what stands in a field or a cell that has no value.
func isVacant(value string) bool {
	return strings.Trim(value, "-—–✓✔✅❌") == "" || value == "0" || value == "0.0" || isKeyword(value) || isPlaceholder(value) || isTypeName(value) ||
		equalsAnyFold(value, "n/a", "na", "nan", "unknown", "date", "object", "number", `\N`)
}

// isFullName wants two words or more, with capitals at both ends.
func isFullName(s string) bool {
	last := strings.LastIndexByte(s, ' ')
	return last > 0 && startsCapital(s) && startsCapital(s[last+1:]) && !isTechnicalName(s) && !hasSuffixFold(s, "name")
}

// startsCapital is also true of a letter of a script without case.
func startsCapital(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLetter(r) && !unicode.IsLower(r)
}

// isTechnicalName knows get_weather, owner/repo, os.path and gpt-4o.
func isTechnicalName(s string) bool {
	c := classesIn(s)
	return c&(digit|underscore) != 0 || strings.ContainsAny(s, "/:=<{$\n") || c&blank == 0 && (c&dot != 0 || c&hyphen != 0 && c&upper == 0)
}

// isMachineAddress knows hosts, URLs, mailboxes and places in memory.
func isMachineAddress(s string) bool {
	return !strings.Contains(s, " ") && (strings.ContainsAny(s, ".:@/") || strings.HasPrefix(s, "0x") || s == "localhost")
}

// maxPersonalValue bounds a value that no quotes enclose.
const maxPersonalValue = 160

// bareEnd returns the end of the unquoted value at s[start], or start if it reads as code or as a sentence.
func (p personal) bareEnd(s string, start int) int {
	window := s[:min(len(s), start+maxPersonalValue)]
	end := start
	for i := start; i < len(window); {
		stop := i
		for is(window, stop, alphanumeric|hyphen|dot) || at(window, stop) >= utf8.RuneSelf && !endsClause(window[stop:]) ||
			oneOf(at(window, stop), "/#+") || at(window, stop) == '\'' && is(window, stop+1, letter) ||
			at(window, stop) == ':' && is(window, stop-1, digit) && is(window, stop+1, digit) {
			stop++
		}
		if stop == len(window) && stop < len(s) {
			break
		}
		word, next := strings.TrimRight(s[i:stop], "."), at(s, stop)
		if word == "" || oneOf(next, ":=([{<_") && !strings.HasPrefix(s[stop:], "</") {
			break
		}
		belongs, ends := p.takes(word)
		// In "surname: The name to look up", a sentence describes the field.
		if !belongs && p < birthDate && is(word, 0, lower) && word != "and" && word != "with" && !startsLabel(window, stop) {
			return start
		}
		if ends {
			end = i + len(word)
		}
		if next == ',' && (p == address || p == birthDate && countDigits(s[start:stop]) < len("1984")) {
			stop++
		}
		// After an initial or a short form the value goes on, but not after a sentence.
		if i = stop + 1; !belongs || at(s, stop) != ' ' || s[stop-1] == '.' && len(word) > len("Blvd") {
			break
		}
	}
	if digits := countDigits(s[start:end]); p == birthDate && digits < len("1984") || p == address && digits == 0 && is(s, end+1, lower) && s[end] == ' ' {
		return start
	}
	return end
}

// startsLabel reports whether the words from s[i] on end in a colon, as the rest of "date of birth:" does.
func startsLabel(s string, i int) bool { return at(s, skip(s, i, letter|blank)) == ':' }

// endsClause knows the punctuation of Chinese and Japanese.
func endsClause(s string) bool {
	return strings.HasPrefix(s, "，") || strings.HasPrefix(s, "。") || strings.HasPrefix(s, "；") || strings.HasPrefix(s, "、")
}

// takes reports whether word can be a part of an unquoted value, and whether it can be the last.
func (p personal) takes(word string) (belongs, ends bool) {
	hasDigit := classesIn(word)&digit != 0
	switch p {
	case birthDate:
		return hasDigit && !strings.HasPrefix(word, "0x") || startsCapital(word) || isParticle(word), hasDigit
	case document, socialSecurity:
		belongs = classesIn(word)&lower == 0 && word[0] < utf8.RuneSelf || hasDigit && is(word, 0, alphanumeric) && !strings.HasPrefix(word, "0x")
		return belongs, belongs && (hasDigit || len(word) == 1)
	case address:
		return true, hasDigit || startsCapital(word)
	}
	// FirstName and c.Name are code, but McLeod is a name.
	ends = startsCapital(word) && !hasDigit && !strings.Contains(word, "/") && (len(word) <= len("J.R") || !strings.Contains(word, "."))
	return ends || isParticle(word), ends
}

func isParticle(word string) bool {
	switch word {
	case "of", "de", "da", "di", "del", "dos", "du", "la", "le", "van", "von", "der", "den", "bin", "al", "y":
		return true
	}
	return false
}
