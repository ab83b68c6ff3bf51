package redact

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// maxPasses bounds how often a changed text is read again. A label can free a
// neighbour that the replaced text had made part of a longer word.
const maxPasses = 8

// Text returns s with each match replaced by its label, and adds the matches
// to counts. It reads through JSON escapes and percent-encoding.
func (r *Redactor) Text(s string, counts []int64) string { return r.text(s, "", counts) }

// Finds reports whether Text would change s.
func (r *Redactor) Finds(s string) bool { return len(r.find(s, "")) > 0 }

// FindsIn reports whether Tree would change a text, or a whole number's digits, in a field of this name.
func (r *Redactor) FindsIn(name, s string) bool {
	if _, ok := r.hidden(r.fieldNamed(name, ""), s); ok {
		return !r.isMarker(s)
	}
	if mayEmbed(s) {
		n := jsontree.Str(s).Named(name)
		changed, err := r.Tree(&jsontree.Parser{}, &n, nil)
		return changed || err != nil
	}
	return len(r.find(s, name)) > 0
}

// text is Text for the value of a field, whose name may say what a number is.
func (r *Redactor) text(s, name string, counts []int64) string {
	for range maxPasses {
		matches := r.find(s, name)
		if len(matches) == 0 {
			break
		}
		s = r.replace(s, matches, counts)
	}
	return s
}

// match is a part of a text to replace.
type match struct {
	start, end int
	kind       kind
	number     bool // a JSON number, which becomes 0
}

// find returns the matches in s, in order and apart from each other.
func (r *Redactor) find(s, name string) (matches []match) {
	if s = withoutTruncation(s); len(r.patterns) == 0 && isPlainWord(s) || isHash(s) {
		return nil
	}
	if nextEscapeStart(s, 0) == len(s) {
		return merge(r.findPlain(s, name))
	}
	if hasEscapes(s) {
		// A pattern may spell out a backslash or a full-width sign, so it also reads s as it is.
		matches = r.findPatternsAsWritten(s)
		matches = append(matches, r.findDecoded(s, name, false)...)
	} else {
		matches = r.findPlain(s, name)
	}
	// Both readings count: %26 is a part of a password, and also ends a parameter of a nested URL.
	if hasPercentEscapes(s) {
		matches = append(matches, r.findDecoded(s, name, true)...)
	}
	return merge(matches)
}

// isPlainWord is true of most keys and roles. Letters alone make no match this short.
func isPlainWord(s string) bool {
	return len(s) < minTokenLength && skip(s, 0, letter|underscore) == len(s)
}

// findPlain finds matches between the markers of a text that needs no decoding.
func (r *Redactor) findPlain(s, name string) []match {
	sc := scanner{Redactor: r, name: name}
	for sc.offset < len(s) {
		start, end := r.nextMarker(s, sc.offset)
		sc.scan(s[sc.offset:start])
		sc.offset = end
	}
	if strings.IndexByte(s, '\n') >= 0 {
		sc.matches = append(sc.matches, r.outsideMarkers(s, merge(r.findTables(s)))...)
	}
	if len(r.patterns) == 0 {
		return sc.matches
	}
	return append(sc.matches, r.outsideMarkers(s, r.findPatterns(s))...)
}

func (r *Redactor) findPatternsAsWritten(s string) []match {
	splitsEscape := func(m match) bool { return at(s, m.start-1) == '\\' || at(s, m.end-1) == '\\' }
	return r.outsideMarkers(s, slices.DeleteFunc(r.findPatterns(s), splitsEscape))
}

// merge orders matches and joins those that overlap, under the first one's kind.
func merge(matches []match) []match {
	if len(matches) < 2 {
		return matches
	}
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(a.start-b.start, b.end-a.end, a.kind.rank()-b.kind.rank())
	})
	merged := matches[:0]
	for _, m := range matches {
		if last := len(merged) - 1; last >= 0 && m.start < merged[last].end {
			merged[last].end = max(merged[last].end, m.end)
			continue
		}
		merged = append(merged, m)
	}
	return merged
}

// rank decides between the labels of one text. That of personal_field says least.
func (k kind) rank() int {
	if k == personalField {
		return math.MaxInt32
	}
	return int(k)
}

func (r *Redactor) replace(s string, matches []match, counts []int64) string {
	size := len(s)
	for _, m := range matches {
		size += len(r.labels[m.kind]) - (m.end - m.start)
	}
	var out strings.Builder
	out.Grow(size)
	end := 0
	for _, m := range matches {
		out.WriteString(s[end:m.start])
		if m.number {
			out.WriteByte('0')
		} else {
			out.WriteString(r.labels[m.kind])
		}
		r.count(m.kind, counts)
		end = m.end
	}
	out.WriteString(s[end:])
	return out.String()
}
