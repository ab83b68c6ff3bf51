package redact

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxAddressPart = 255

// email examines the at sign, or what stands for it, in s[sign:domain].
func (sc *scanner) email(s string, sign, domain int) int {
	start := mailboxStart(s, sign)
	if start == sign {
		return 0
	}
	end := domainEnd(s[:min(len(s), domain+maxAddressPart)], domain)
	if end == 0 || s[start:sign] == "git" && oneOf(at(s, end), ":/") || isRemoteLogin(s, start) || isProduct(s, start, sign, end) {
		return 0
	}
	return sc.add(email, s, start, end)
}

// isRemoteLogin knows the user@host at s[i] of a command such as ssh -p 22 user@host.
func isRemoteLogin(s string, i int) bool {
	const maxArguments = 6
	for range maxArguments {
		if at(s, i-1) != ' ' {
			return false
		}
		start := wordStart(s, i-1)
		switch word := s[start : i-1]; {
		case word == "ssh", word == "sftp", word == "scp", word == "mosh", word == "ssh-copy-id":
			return true
		case at(word, 0) != '-' && !isDigits(word) && !strings.Contains(word, "/"):
			return false
		}
		i = start
	}
	return false
}

// isProduct knows a product of matrices with a call, such as q@k.transpose(1, 2).
func isProduct(s string, start, sign, end int) bool {
	const maxVariable = 2
	isCall := at(s, end) == '(' && (is(s, end+1, digit|hyphen) || at(s, end+1) == ')')
	return isCall && sign-start <= maxVariable && at(s, skip(s, sign+1, word)) == '.' && skip(s, sign+1, word)-sign-1 <= maxVariable
}

func mailboxStart(s string, sign int) int {
	i := sign
	for i > 0 && sign-i < maxAddressPart {
		if is(s, i-1, base64URL|dot|mailboxSign) || isNameApostrophe(s, i-1) && i < sign {
			i--
			continue
		}
		r, size := utf8.DecodeLastRuneInString(s[:i])
		if !isSpacedLetter(r) {
			break
		}
		i -= size
	}
	for i < sign && oneOf(s[i], ".-%") {
		i++
	}
	return i
}

// isNameApostrophe accepts o'brien and d'angelo, but no opening quote.
func isNameApostrophe(s string, i int) bool {
	return s[i] == '\'' && oneOf(at(s, i-1), "oOdD") && !is(s, i-2, letter)
}

// isSpacedLetter accepts the non-ASCII letters of scripts that put spaces between
// words. In the others, an address cannot be told from the sentence around it.
func isSpacedLetter(r rune) bool {
	return r >= utf8.RuneSelf && (r < 0x800 || 0x1e00 <= r && r < 0x2000) && (unicode.IsLetter(r) || unicode.IsMark(r))
}

// domainEnd returns the end of the last label that can be a top-level domain, or 0.
func domainEnd(s string, i int) (end int) {
	for first := true; ; first = false {
		next := skipLetters(s, i, alphanumeric|hyphen|underscore)
		if next == i {
			return end
		}
		if strings.HasPrefix(s[i:], "xn--") && !first {
			end = next
		} else if letters := skipLetters(s, i, letter); !first && letters-i >= 2 && !isFileExtension(s[i:letters]) {
			end = letters
		}
		if at(s, next) != '.' {
			return end
		}
		i = next + 1
	}
}

func skipLetters(s string, i int, ascii class) int {
	for {
		i = skip(s, i, ascii)
		r, size := utf8.DecodeRuneInString(s[i:])
		if !isSpacedLetter(r) {
			return i
		}
		i += size
	}
}

// isFileExtension keeps names such as logo@2x.png and getty@tty1.service. None is a top-level domain.
func isFileExtension(label string) bool {
	switch label {
	case "png", "jpg", "jpeg", "gif", "svg", "webp", "avif", "service", "socket", "timer", "mount", "slice", "js", "css", "json", "yaml", "tgz":
		return true
	}
	return false
}
