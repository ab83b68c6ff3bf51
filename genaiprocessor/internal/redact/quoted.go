package redact

// opening is the first quote of a string. In JSON that was escaped k times it has 2^k-1 backslashes.
type opening struct {
	mark        byte
	backslashes int
	body        int
	triple      bool
}

func openQuote(s string, i int) (q opening, ok bool) {
	const maxBackslashes = 15
	for q.backslashes < maxBackslashes && at(s, i+q.backslashes) == '\\' {
		q.backslashes++
	}
	q.mark, q.body = at(s, i+q.backslashes), i+q.backslashes+1
	return q, classes[q.mark]&quote != 0
}

// openString is openQuote for source code, where three quotes may open a string.
func openString(s string, i int) (q opening, ok bool) {
	if q, ok = openQuote(s, i); ok && at(s, q.body) == q.mark && at(s, q.body+1) == q.mark {
		q.body, q.triple = skip(s, q.body+2, space), true
	}
	return q, ok
}

// end returns where the string's text ends and what follows its closing quote.
// A string that is not closed ends with the text, the line or the string around it.
func (q opening) end(s string, multiline bool) (end, next int) {
	outer := -1
	for end = q.body; end < len(s) && (multiline || !is(s, end, lineBreak)); end++ {
		if !is(s, end, quote) {
			continue
		}
		before := trimBackslashes(s, q.body, end)
		switch n := end - before; {
		case s[end] != q.mark:
			if outer < 0 && s[end] == '"' {
				outer = before
			}
		case n < q.backslashes:
			return before, before
		case n%(2*q.backslashes+2) == q.backslashes:
			return end - q.backslashes, end + 1
		}
	}
	if outer >= 0 {
		end = outer
	}
	return end, end
}

// trimBackslashes returns the end of s[start:end] without its last backslashes.
func trimBackslashes(s string, start, end int) int {
	for end > start && s[end-1] == '\\' {
		end--
	}
	return end
}
