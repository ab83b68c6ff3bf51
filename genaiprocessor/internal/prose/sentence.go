// Package prose tells a name that someone chose from one that a library has made
// of a task, a question or an argument.
package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// The most words that a title has. Tools are often named by what they do, as in
// "Search the internet with Serper".
const (
	MaxNameWords     = 4
	MaxToolNameWords = 5
	// maxCapitalisedWords is for a job title or a heading.
	maxCapitalisedWords = 8
	// maxUnspacedLetters is for scripts that put no space between words.
	maxUnspacedLetters = 12
	maxTitleBytes      = 160
)

// spoken are the words with which people address each other, and titles do not.
var spoken = words.NewSet(`i me my you your he she him his her we our they their please what how why who which is are was can could should
	ich mich mein meine du dein bitte ist wie je mon ma mes vous votre est yo mi mis tu por qué cómo eu meu minha`)

// roles make a title of a few words more.
var roles = words.NewSet("agent assistant analyst researcher writer editor reviewer planner specialist expert manager engineer bot")

const (
	unspacedSigns = "。？！，我你您请請私吗"
	smallWord     = 3
)

var unspaced = []*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar}

// IsSentence reports whether a text reads as something said, and not as a title
// of at most maxWords. It does not allocate.
func IsSentence(text string, maxWords int) bool {
	if IsOneWord(text) {
		return false
	}
	if len(text) > maxTitleBytes || strings.Contains(text, "\n") || isUnspacedSentence(text) {
		return true
	}
	count, capitalised, speaks, stops, namesRole := 0, true, false, false, false
	for field := range strings.FieldsSeq(text) {
		word := strings.TrimFunc(field, func(r rune) bool { return !unicode.IsLetter(r) })
		if word == "" || strings.ContainsAny(field[:1], "{(/") {
			continue // A placeholder, an aside or a route.
		}
		first, _ := utf8.DecodeRuneInString(word)
		count++
		capitalised = capitalised && (unicode.IsUpper(first) || len(word) <= smallWord)
		speaks = speaks || word == field && spoken.Lookup(word)
		namesRole = namesRole || roles.Lookup(word)
		if sign := field[len(field)-1]; sign == '?' || sign == '!' || sign == '.' && len(word) > smallWord {
			stops = stops || strings.HasSuffix(field[:len(field)-1], word)
		}
	}
	if capitalised {
		return count > maxCapitalisedWords || count > 3 && speaks || count > 1 && stops
	}
	if namesRole {
		maxWords = MaxToolNameWords
	}
	return count > maxWords || count > 2 && speaks || count > 1 && stops
}

// IsOneWord is true of ASCII without white space, which most names are.
func IsOneWord(text string) bool {
	for i := range len(text) {
		if text[i] <= ' ' || text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func isUnspacedSentence(text string) bool {
	letters := 0
	for _, r := range text {
		switch {
		case r <= unicode.MaxLatin1:
		case strings.ContainsRune(unspacedSigns, r):
			return true
		case unicode.In(r, unspaced...):
			letters++
		}
	}
	return letters > maxUnspacedLetters
}
