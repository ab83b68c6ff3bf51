package redact

import "strings"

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

func lineEnd(s string, i int) int {
	if n := strings.IndexByte(s[min(i, len(s)):], '\n'); n >= 0 {
		return i + n
	}
	return len(s)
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

func isFramed(line string, count int) bool {
	return barAt(line, skip(line, 0, blank)) > 0 || count == 1 && at(line, 0) == ' '
}
