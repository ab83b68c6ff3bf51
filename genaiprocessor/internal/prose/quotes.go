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

func isInWord(r rune) bool {
	return r == '_' || r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// Strings yields the strings near the ends of JSON or a repr, each with the key
// that came last. It takes no escapes apart, which suits a search for quotes.
func Strings(structured string) iter.Seq2[string, string] {
	quote := `"`
	if first := strings.IndexAny(structured, `"'`); first >= 0 {
		quote = structured[first : first+1]
	}
	if len(structured) > 2*maxScannedBytes {
		structured = structured[:maxScannedBytes] + structured[len(structured)-maxScannedBytes:]
	}
	return func(yield func(key, text string) bool) {
		var key, previous string
		for piece := range strings.SplitSeq(structured, quote) {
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
