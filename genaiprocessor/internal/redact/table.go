package redact

import "strings"

// maxHeading is the length of the longest heading, and maxHeader that of their line.
const maxHeading, maxHeader = 80, 8 << 10

// layout is how a table's line is cut into cells.
type layout struct {
	// separator is a comma, a semicolon, a tab, a bar, or a space for two or more of them.
	separator byte
	// framed is set where every row starts with a bar or, in psql's one column, a space.
	framed bool
	// inString is set where the table is a string in JSON or in code.
	inString bool
	// loose is set where prose or code could have the same form.
	loose bool
}

// findTables finds the cells that a heading shows to be private in CSV, TSV,
// Markdown and the output of database clients. It reads across markers, which cells may hold.
func (r *Redactor) findTables(s string) []match {
	sc := scanner{Redactor: r}
	var separator byte
	for start, count, alike := 0, 0, 0; ; {
		end := lineEnd(s, start)
		if end+1 >= len(s) {
			return sc.matches
		}
		line, next := s[start:end], end+1
		// After two lines of one form, a third with digits is a row of a table that has nothing to hide.
		if count > 0 && strings.Count(line, string(rune(separator))) == count && classesIn(line)&digit != 0 {
			alike++
		} else if separator, alike = lastSeparator(line), 0; separator != 0 && separator != ' ' {
			count = strings.Count(line, string(rune(separator)))
		} else {
			count = 0
		}
		if separator != 0 && alike < 2 && len(line) <= maxHeader {
			next = max(next, sc.table(s, start, end, layout{separator: separator}))
		}
		start = next
	}
}

func lineEnd(s string, i int) int {
	if n := strings.IndexByte(s[min(i, len(s)):], '\n'); n >= 0 {
		return i + n
	}
	return len(s)
}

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

// barAt returns the length of the vertical bar at s[i], or 0.
func barAt(s string, i int) int {
	switch {
	case at(s, i) == '|' && at(s, i-1) != '\\':
		return 1
	case at(s, i) == 0xe2 && (strings.HasPrefix(s[i:], "│") || strings.HasPrefix(s[i:], "┃")):
		return len("│")
	}
	return 0
}

// isRule reports whether line is drawn between rows.
func isRule(line string) bool {
	dashes := 0
	for _, r := range line {
		switch {
		case r == '-' || r == '=' || '─' <= r && r <= '╿' && r != '│':
			dashes++
		case r > '|' && r != '│', r <= '|' && !oneOf(byte(r), "|+: \t\r"):
			return false
		}
	}
	return dashes > 0
}

// cells walks over the cells of one row.
type cells struct {
	layout
	s          string
	start, end int // of the cell, without quotes and padding
	next       int // where the next cell, or after the last one the next row, starts
	done       bool
	closed     bool // the string that holds the table has ended
}

func (l layout) row(s string, start int) cells {
	if i := skip(s, start, blank); l.separator == '|' && barAt(s, i) > 0 {
		start = i + barAt(s, i)
	}
	return cells{layout: l, s: s, next: start}
}

func (c *cells) advance() bool {
	if c.done {
		return false
	}
	s, start := c.s, c.next
	for at(s, start) == ' ' {
		start++
	}
	i := start
	body, end, quoted := 0, 0, false
	if c.separator != '|' {
		if body, end, i, quoted = quotedCell(s, start); !quoted {
			i = start
		}
	}
	size := 0
	for ; i < len(s) && s[i] != '\n'; i++ {
		if size = c.separatorAt(i); size > 0 {
			break
		}
		if c.inString && s[i] == '"' && (i+1 == len(s) || oneOf(s[i+1], "}]),\n")) {
			c.closed = true
			break
		}
	}
	if c.start, c.end = body, end; !quoted {
		c.start, c.end = start, skipBack(s, i, space, i-start)
	}
	if c.closed {
		c.end = trimBackslashes(s, c.start, c.end)
	}
	c.next, c.done = i+size, size == 0
	if after := skip(s, c.next, blank); size > 0 && (c.separator == '|' || c.separator == ' ') && (after == len(s) || is(s, after, lineBreak)) {
		c.done = true
	}
	if c.done && !c.closed {
		c.next = min(len(s), lineEnd(s, c.next)+1)
	}
	return true
}

func (c *cells) separatorAt(i int) int {
	switch {
	case c.separator == '|':
		return barAt(c.s, i)
	case c.s[i] != c.separator || c.separator == ' ' && at(c.s, i+1) != ' ':
		return 0
	}
	return 1
}

// quotedCell reads the cell in double quotes at s[i], which may hold separators, line breaks and doubled quotes.
func quotedCell(s string, i int) (start, end, next int, ok bool) {
	q, ok := openQuote(s, i)
	if !ok || q.mark != '"' {
		return 0, 0, 0, false
	}
	for next = q.body; ; {
		n := strings.IndexByte(s[next:], '"')
		if n < 0 {
			return 0, 0, 0, false
		}
		end, next = next+n, next+n+1
		if again, ok := openQuote(s, next); ok && again.mark == '"' && again.backslashes == q.backslashes {
			next = again.body
			continue
		}
		return q.body, max(q.body, end-q.backslashes), next, next == len(s) || oneOf(s[next], ",;\" \t\r\n")
	}
}

// table reads the table whose header may be s[start:end], and returns where it ends, or 0.
func (sc *scanner) table(s string, start, end int, l layout) int {
	body := end + 1
	ruled := isRule(s[body:lineEnd(s, body)])
	l.inString = strings.Count(s[start:end], `"`)%2 == 1
	if !ruled {
		if l.separator != '|' && strings.IndexByte(s[body:lineEnd(s, body)], l.separator) < 0 {
			return 0
		}
		start = headerStart(s, start, end, l)
	}
	header, named := l.row(s[:end], start), 0
	for c := header; c.advance(); {
		if !ruled && !isHeading(s[c.start:c.end], l) {
			return sc.fieldRows(s, start, l)
		}
		if c.start < c.end {
			named++
		}
		l.loose = l.loose || !ruled && (l.separator == ' ' || at(s, c.next) == ' ' && l.separator != '\t')
	}
	if !ruled && (named < 2 || l.separator == ' ' && named < 3) {
		return 0
	}
	var h headings
	for header.advance() {
		h.add(sc.Redactor, s[header.start:header.end])
	}
	columns := h.finish()
	l.framed = l.separator == '|' && isFramed(s[start:end], h.count)
	switch {
	case !ruled && h.count == 2 && l.separator == '|' && (len(columns) == 0 || columns[len(columns)-1].index == 0):
		return sc.fieldRows(s, start, l)
	case len(columns) == 0 || named < 2 && !l.framed:
		return 0
	}
	// DataFrames number their rows under no heading.
	if l.separator == ' ' && s[start] == ' ' && is(s, body, digit) {
		for i := range columns {
			columns[i].index++
		}
		h.count++
	}
	if next := sc.rows(s, body, l, columns, h.count); next > body {
		return next
	}
	return 0
}

func isFramed(line string, count int) bool {
	return barAt(line, skip(line, 0, blank)) > 0 || count == 1 && at(line, 0) == ' '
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

// rows hides the cells of these columns in the rows from s[start] on, and returns where the rows end.
func (sc *scanner) rows(s string, start int, l layout, columns []column, count int) int {
	for isFirst := true; start < len(s); {
		line := s[start:lineEnd(s, start)]
		if isRule(line) {
			start += len(line) + 1
			continue
		}
		c, found, rest, n := l.row(s, start), len(sc.matches), columns, 0
		for ; c.advance(); n++ {
			if len(rest) == 0 || rest[0].index != n {
				continue
			}
			from := c.start
			for !c.done && n == count-1 && l.separator == ',' && !l.loose { // a comma that nobody quoted
				c.advance()
			}
			sure := l // One private cell shows that this is a row.
			sure.loose = l.loose && len(sc.matches) == found
			sc.rowCell(s, from, c.end, sure, rest[0])
			rest = rest[1:]
		}
		// A row may lack its last cells, but a sentence after the table is no row.
		isShort := n < count && (isFirst && c.next < len(s) || l.loose || n < 2 || l.separator == ',' && strings.Contains(line, ", "))
		isOther := l.framed && !isFramed(line, count) || n > count && l.loose
		if isShort || isOther {
			sc.matches = sc.matches[:found]
			return start
		}
		if start, isFirst = c.next, false; c.closed {
			break
		}
	}
	return start
}

func (sc *scanner) rowCell(s string, start, end int, l layout, c column) {
	for end-start > 2 && s[start] == s[end-1] && oneOf(s[start], "`*'") {
		start, end = start+1, end-1
	}
	if l.loose {
		if strings.ContainsAny(s[start:end], "()[]") && !is(s, start+1, digit) {
			return
		}
		if c.secrecy = min(c.secrecy, ambiguous); c.personal > holder && c.personal.bareEnd(s[:end], start) < end {
			c.personal = impersonal
		}
	}
	sc.cell(s, start, end, &c)
}

// fieldRows reads rows of a name and a value, such as "| Date of birth | 1984-03-07 |", and returns where they end.
func (sc *scanner) fieldRows(s string, start int, l layout) int {
	if l.separator != '|' {
		return 0
	}
	l.loose = true
	showsPerson, end := false, start
	for _, hide := range [...]bool{false, true} {
		for end = start; end < len(s); {
			c := l.row(s, end)
			c.advance()
			name := headingName(s[c.start:c.end])
			if len(name) > maxHeading || !c.advance() || !c.done || isRule(s[c.next:lineEnd(s, c.next)]) && isHeading(s[c.start:c.end], l) && countDigits(s[c.start:c.end]) == 0 {
				break
			}
			row := column{field: sc.fieldNamed(name, ""), numbers: true}
			if showsPerson = showsPerson || row.personal.showsPerson(); showsPerson {
				row.personal = row.personal.ofPerson()
			}
			if hide {
				sc.rowCell(s, c.start, c.end, l, row)
			}
			end = c.next
		}
	}
	return end
}
