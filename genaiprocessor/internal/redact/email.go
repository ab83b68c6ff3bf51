package redact

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxAddressPart = 255

func (sc *scanner) email(s string, sign int) int {
	start := mailboxStart(s, sign)
	if start == sign {
		return 0
	}
	end := domainEnd(s[:min(len(s), sign+1+maxAddressPart)], sign+1)
	if end == 0 || s[start:sign] == "git" && oneOf(at(s, end), ":/") {
		return 0
	}
	return sc.add(email, s, start, end)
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
		} else if letters := skipLetters(s, i, letter); !first && letters-i >= 2 {
			if end = letters; isImageExtension(s[i:letters]) {
				end = 0
			}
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

// isImageExtension keeps names such as logo@2x.png.
func isImageExtension(label string) bool {
	switch label {
	case "png", "jpg", "jpeg", "gif", "svg", "webp", "avif":
		return true
	}
	return false
}
