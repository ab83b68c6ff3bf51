// Package freetext finds the keys that still carry free text. It shares no
// table with the gate, so that it can show what the gate missed.
package freetext

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/tidwall/gjson"
)

// Kinds is a set of reasons to call a value free text.
type Kinds uint8

const (
	kindEmail Kinds = 1 << iota
	kindJSON
	kindLong
	kindProse
)

// IsOnlyProse is false if there is another reason too, such as an email address.
func (k Kinds) IsOnlyProse() bool { return k == kindProse }

// Names lists the reasons.
func (k Kinds) Names() []string {
	var names []string
	for bit, name := range []string{"email", "json", "long", "prose"} {
		if k&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	return names
}

const (
	maxBytes = 256
	// proseWords is lower than proseWordsInName, since a name is often an
	// operation and a target of two words.
	proseWords       = 3
	proseWordsInName = 4
	// proseLetters is for scripts that put no spaces between words.
	proseLetters = 6
)

var (
	digest   = regexp.MustCompile(`hmac-sha256:[0-9a-f]{32}:[0-9]+`)
	email    = regexp.MustCompile(`[\pL\pN_+-](?:@|%40)(?:[\pL\pN-]+\.)+\pL{2,}`)
	unspaced = []*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar}
)

// Is judges a value that is no attribute's, such as a service's name.
func Is(text string) bool { return judgeString(text, place{}) != 0 }

// judgeString judges a string that may hold JSON.
func judgeString(text string, at place) Kinds {
	trimmed := strings.TrimSpace(text)
	if (strings.HasPrefix(trimmed, "{") || strings.HasPrefix(trimmed, "[")) && at.depth < maxDepth && isJSON(trimmed) {
		return judgeJSON(gjson.Parse(trimmed), at)
	}
	found := judgePlain(text, proseWords)
	if at.inObject && (found != 0 || !at.isLabel && withoutDigests(trimmed) != "") {
		found = found&kindEmail | kindJSON
	}
	return found
}

func judgePlain(text string, words int) Kinds {
	text = withoutDigests(text)
	var found Kinds
	if (strings.Contains(text, "@") || strings.Contains(text, "%40")) && email.MatchString(text) {
		found |= kindEmail
	}
	if isProse(text, words) {
		found |= kindProse
	} else if len(text) > maxBytes {
		found |= kindLong
	}
	return found
}

func withoutDigests(text string) string {
	if !strings.Contains(text, "hmac-sha256:") {
		return text
	}
	return digest.ReplaceAllLiteralString(text, "")
}

func isProse(text string, enough int) bool {
	var words, letters int
	counted := false
	for _, c := range text {
		switch {
		case unicode.IsSpace(c):
			counted = false
		case c > unicode.MaxLatin1 && unicode.In(c, unspaced...):
			letters++
		case !counted && unicode.IsLetter(c):
			counted = true
			words++
		}
		if words >= enough || letters >= proseLetters {
			return true
		}
	}
	return false
}
