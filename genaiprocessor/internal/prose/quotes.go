package prose

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// A shorter text is in many a name by chance.
	minQuoteBytes = 5
	// enoughBytes of a text's start show that it is quoted, since libraries cut what they quote.
	enoughBytes = 16
	// maxScannedBytes bounds the look at each end of a structured value.
	maxScannedBytes = 8 << 10
)

// Quotes reports whether a text holds another as words of its own: all of it, or its start.
func Quotes(text, other string) bool {
	if len(other) >= enoughBytes {
		return strings.Contains(text, other[:enoughBytes])
	}
	if len(other) < minQuoteBytes {
		return false
	}
	before, after, found := strings.Cut(text, other)
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	return found && !isInWord(last) && !isInWord(next)
}

// IsCutFrom reports whether a name is the first words of a text, and is not written as a title.
func IsCutFrom(name, text string) bool {
	if name == "" || text == "" || name[0] != text[0] {
		return false
	}
	start := strings.TrimRight(name, ".… ")
	if len(start) < minQuoteBytes || !strings.HasPrefix(text, start) {
		return false
	}
	_, rest, _ := strings.Cut(start, " ")
	for word := range strings.FieldsSeq(rest) {
		if first, _ := utf8.DecodeRuneInString(word); len(word) > smallWord && !unicode.IsUpper(first) {
			return true
		}
	}
	return false
}

func isInWord(r rune) bool {
	return r == '_' || r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// Strings yields the strings near the ends of JSON or a repr, each with the key that came
// last, unless there is no word of a name in them. It takes no escapes apart.
func Strings(structured, name string) iter.Seq2[string, string] {
	return func(yield func(key, text string) bool) {
		if len(structured) > 2*maxScannedBytes {
			structured = structured[:maxScannedBytes] + structured[len(structured)-maxScannedBytes:]
		}
		first := strings.IndexAny(structured, `"'`)
		if first < 0 || !sharesWord(structured, name) {
			return
		}
		var key, previous string
		for piece := range strings.SplitSeq(structured, structured[first:first+1]) {
			switch piece = strings.TrimRight(piece, `\`); {
			case strings.HasPrefix(piece, ":"):
				key = previous
			case strings.IndexAny(piece, ",]}") == 0 && !yield(key, previous):
				return
			}
			previous = piece
		}
	}
}

func sharesWord(text, name string) bool {
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r < utf8.RuneSelf && !isInWord(r) }) {
		if len(word) > smallWord && strings.Contains(text, word) {
			return true
		}
	}
	return false
}
