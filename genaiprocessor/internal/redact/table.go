package redact

import "strings"

// findTables finds the cells that a heading shows to be private in CSV, TSV,
// Markdown and the output of database clients. It reads across markers, which cells may hold.
func (r *Redactor) findTables(s string) []match {
	const manyRows = 8
	sc := scanner{Redactor: r}
	var separator byte
	for start, count, alike := 0, 0, 0; ; {
		end := lineEnd(s, start)
		if end+1 >= len(s) {
			return sc.matches
		}
		line, next := s[start:end], end+1
		// After two lines of one form, a third with digits is a row of a table that has nothing to hide. Later ones all are.
		if count > 0 && strings.Count(line, string(rune(separator))) == count {
			alike++
		} else {
			separator, count, alike = lastSeparator(line), 0, 0
			if separator != 0 && separator != ' ' {
				count = strings.Count(line, string(rune(separator)))
			}
		}
		if separator != 0 && len(line) <= maxHeader && (alike < 2 || alike < manyRows && classesIn(line)&digit == 0) {
			next = max(next, sc.table(s, start, end, layout{separator: separator}))
		}
		start = next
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
		if start = headerStart(s, start, end, l); start == end {
			return 0
		}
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
	return sc.rows(s, body, l, columns, h.count)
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
			if len(name) > maxHeading || !c.advance() || !c.done {
				break
			}
			if isRule(s[c.next:lineEnd(s, c.next)]) && countDigits(s[c.start:c.end]) == 0 { // the header of another table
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
