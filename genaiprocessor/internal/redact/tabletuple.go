package redact

import "strings"

// maxTuple is the length of the longest list of headings or of values.
const maxTuple = 4 << 10

// insert examines the word that ends at s[end] as the VALUES of SQL's INSERT INTO t (a, b) VALUES (1, 2).
func (sc *scanner) insert(s string, end int) int {
	if hasSuffixFold(s[:end], "values") {
		if closing := skipBack(s, end-len("values"), space, maxGap) - 1; at(s, closing) == ')' {
			sc.tuples(s, closing, skip(s, end, space))
		}
	}
	return 0
}

// jsonRows examines the comma at s[i] as the one after the header of [["a", "b"], [1, 2]]
// or of "columns": ["a", "b"], "rows": [[1, 2]], in JSON that is cut or has text around it.
func (sc *scanner) jsonRows(s string, i int) int {
	if !is(s, skipBack(s, i-1, space, maxGap)-1, quote) {
		return 0
	}
	start := skip(s, i+1, space)
	if q, ok := openQuote(s, start); ok {
		end, next := q.end(s[:min(len(s), start+maxWordLength)], false)
		if start = skip(s, next+1, space); at(s, start) != '[' || !equalsAnyFold(s[q.body:end], "rows", "data", "values", "results", "records") {
			return 0
		}
		start = skip(s, start+1, space)
	}
	if at(s, start) == '[' {
		sc.tuples(s, i-1, start)
	}
	return 0
}

// tuples reads the rows from s[start] on, under the headings in the brackets that close at s[closing].
func (sc *scanner) tuples(s string, closing, start int) {
	floor := max(0, closing-maxTuple)
	opening := floor + strings.LastIndexAny(s[floor:closing], "[]()")
	if opening < floor || !oneOf(s[opening], "[(") || sc.offset+opening < sc.tuplesEnd {
		return
	}
	// A list that follows another is a row.
	if before := skipBack(s, opening, space, maxGap); at(s, before-1) == ',' {
		return
	}
	h := headings{mayBePair: s[opening] == '['}
	for heading := range strings.SplitSeq(s[opening+1:closing], ",") {
		h.add(sc.Redactor, strings.TrimSpace(heading))
	}
	columns := h.finish()
	for len(columns) > 0 && at(s, start) == s[opening] {
		end := sc.tuple(s[:min(len(s), start+maxTuple)], start+1, columns)
		sc.tuplesEnd = sc.offset + end
		if at(s, end) != s[closing] || at(s, end+1) != ',' {
			return
		}
		start = skip(s, end+len("),"), space)
	}
}

// tuple hides the literals of one row, which start at s[i], and returns where they end.
func (sc *scanner) tuple(s string, i int, columns []column) int {
	for n, depth := 0, 0; i < len(s); {
		start, end := i, skip(s, i, word|dot|hyphen)
		next := max(end, i+1)
		q, quoted := openQuote(s, i)
		if quoted {
			start = q.body
			end, next = q.end(s, false)
			for q.mark == '\'' && next > end && at(s, next) == q.mark { // SQL doubles a quote.
				end, next = opening{mark: q.mark, body: next + 1}.end(s, false)
			}
			next = max(next, start)
		}
		switch c := s[i]; {
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			if depth--; depth < 0 {
				return i
			}
		case c == ',' && depth == 0:
			if n++; len(columns) > 0 && columns[0].index < n {
				columns = columns[1:]
			}
		case len(columns) > 0 && columns[0].index == n && (quoted || depth == 0 && isNumber(s[start:end]) && !oneOf(s[i-1], "$:?")):
			found := len(sc.matches)
			sc.cell(s, start, end, &columns[0])
			for m := found; m < len(sc.matches); m++ {
				sc.matches[m].number = !quoted
			}
		}
		i = next
	}
	return i
}
