package redact

import "strings"

// column is a table's column whose heading says something about its cells.
type column struct {
	field
	index int
	// numbers is set under a heading such as "phone", which tells the detectors what digits are.
	numbers bool
}

// headings collects the columns of a table that need a look.
type headings struct {
	columns     []column
	count       int
	showsPerson bool
	// mayBePair is set in JSON, where two items that start with "password" are mostly a name and its value.
	mayBePair bool
	// describesColumns is set if the first row is no header, but a name and a type, as in ["surname", "TEXT"].
	describesColumns bool
}

func (h *headings) add(r *Redactor, heading string) {
	c := column{field: r.fieldNamed(headingName(heading), ""), index: h.count}
	if h.count++; h.count == 2 && h.mayBePair {
		h.describesColumns = isTypeName(c.name) && len(h.columns) > 0 && c.name != "text"
		h.mayBePair = c.secrecy == public && c.personal == impersonal && !equalsAnyFold(c.name, "id", "username", "login", "email")
	}
	if c.secrecy == secret && strings.EqualFold(c.name, "token") { // Tokenizers print such tables too.
		c.secrecy = opaque
	}
	t := topicOf(c.name)
	c.numbers = t == phoneTopic || t == ssnTopic || t == cardTopic
	h.showsPerson = h.showsPerson || c.personal.showsPerson()
	if c.secrecy != public || c.personal != impersonal && c.personal != holder || c.numbers {
		h.columns = append(h.columns, c)
	}
}

// finish returns the columns in order, once all headings are known.
func (h *headings) finish() []column {
	if h.describesColumns {
		return nil
	}
	columns := h.columns[:0]
	for _, c := range h.columns {
		if h.showsPerson {
			c.personal = c.personal.ofPerson()
			if c.personal == possibleName { // users.name
				c.personal = likelyName
			}
		}
		if h.mayBePair && h.count == 2 && c.index == 0 {
			c.secrecy = min(c.secrecy, ambiguous)
		}
		if !c.personal.isBare() {
			columns = append(columns, c)
		}
	}
	return columns
}

// headingName drops the emphasis and the remark of "**Date of birth** (UTC)".
func headingName(heading string) string {
	if strings.Contains(heading, labelPrefix) {
		return ""
	}
	if i := strings.IndexByte(heading, '('); i > 0 {
		heading = heading[:i]
	}
	return strings.Trim(heading, " \t*`\"'\\[]:\ufeff")
}

// cell hides s[start:end] if its column calls for it.
func (sc *scanner) cell(s string, start, end int, c *column) {
	value := s[start:end]
	switch k, ok := sc.hidden(c.field, value); {
	case isVacant(value) || sc.isMarker(value) || value[0] == '[' && strings.Contains(value, "]("): // a link
	case ok:
		// A table of settings lists the names of secrets.
		if c.secrecy == public || !isSecretWord(value) || !strings.ContainsAny(value, "_-.") {
			sc.matches = append(sc.matches, match{start: sc.offset + start, end: sc.offset + end, kind: sc.valueKind(value, c.name, k)})
		}
	case c.numbers && len(value) <= maxNameLength:
		inner := scanner{Redactor: sc.Redactor, name: c.name, offset: sc.offset + start, matches: sc.matches}
		inner.scan(value)
		sc.matches = inner.matches
	}
}
