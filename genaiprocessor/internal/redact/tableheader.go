package redact

import "strings"

// maxHeading is the length of the longest heading, and maxHeader that of their line.
const maxHeading, maxHeader = 80, 8 << 10

// lastSeparator returns the separator before the last heading of line, or 0. Most code and prose end this at once.
func lastSeparator(line string) byte {
	const maxWords = 6
	end := skipBack(line, len(line), space, maxHeading)
	switch last := at(line, end-1); {
	case last == '.' && !hasSuffixFold(line[:end], " no."), last == '(', last == '\\',
		at(line, 0) == '\t' && last != '|' && (is(line, 1, blank) || strings.IndexByte(line[1:], '\t') < 0), at(line, 0) == '/',
		(last == ',' || last == ';') && (is(line, 0, blank) || strings.Count(line, line[end-1:end]) < 2):
		return 0
	}
	inBrackets := false
	for i, words := end-1, 0; i >= 0 && i >= end-maxHeading && words < maxWords; i-- {
		c := line[i]
		if classes[c]&(word|dot|hyphen) != 0 {
			continue
		}
		switch c {
		case '=', '{', '}', ':', '<', '>', '&':
			return 0
		case '(', ')':
			if c == '(' && (!inBrackets || is(line, i-1, word) && strings.HasPrefix(line, "    ")) { // a call
				return 0
			}
			inBrackets = c == ')'
		case ',', ';', '|', '\t':
			if inBrackets {
				return 0
			}
			return c
		case 0xe2:
			if barAt(line, i) > 0 {
				return '|'
			}
		case ' ':
			gap := skipBack(line, i, blank, maxHeading)
			switch {
			case gap == 0 && end < len(line): // psql's one column
				return '|'
			case gap == 0:
				return 0
			case gap < i && !oneOf(line[gap-1], ",;|\x82\x83"):
				return c
			}
			i, words = gap, words+1
		}
	}
	return 0
}

// headerStart passes over what leads to a header on its line, as in `Import this: name,ssn` or `"content":"name,ssn`.
func headerStart(s string, start, end int, l layout) int {
	if l.separator == '|' && barAt(s, skip(s, start, blank)) > 0 {
		return start
	}
	for i := end - 1; i >= start; i-- {
		if s[i] != ':' && s[i] != '=' {
			continue
		}
		// A sentence goes on after a space, and a string after its quote. All else is code.
		q, quoted := openQuote(s, skip(s, i+1, blank))
		switch {
		case !quoted && (s[i] == '=' || s[i+1] != ' '):
			return end
		case quoted && q.mark != '"':
			return q.body
		}
		start = i + 1
	}
	if strings.Count(s[start:end], `"`)%2 == 1 {
		start += strings.IndexByte(s[start:end], '"') + 1
	}
	return start
}

// isHeading tells a heading from a piece of code or from data.
func isHeading(s string, l layout) bool {
	if len(s) > maxHeading || at(s, 0) == '/' {
		return false
	}
	depth := 0
	for i := range len(s) {
		switch s[i] {
		case '=', '{', '}', '<', '>', ';', '`', '"', '\t':
			return false
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
	}
	// Declarations are aligned as columns are.
	return depth == 0 && (l.separator != ' ' && l.separator != '\t' || s == "text" || !isTypeName(s))
}
