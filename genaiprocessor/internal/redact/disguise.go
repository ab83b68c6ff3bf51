package redact

import "strings"

// atEntity examines the semicolon at s[end] as the end of an at sign in HTML.
func (sc *scanner) atEntity(s string, end int) int {
	for _, entity := range [...]string{"&#64;", "&#064;", "&#x40;"} {
		if strings.HasSuffix(s[:end+1], entity) {
			return sc.email(s, end+1-len(entity), end+1)
		}
	}
	return 0
}

// disguisedEmail examines s[sign:domain] as the "[at]" of jo [at] example [dot] com.
func (sc *scanner) disguisedEmail(s string, sign, domain int) int {
	const maxLabels = 6
	mailboxEnd := skipBack(s, sign, blank, 1)
	start := mailboxStart(s, mailboxEnd)
	for range maxLabels {
		if start == mailboxEnd || !strings.HasSuffix(s[:start], " dot ") {
			break
		}
		start = mailboxStart(s, start-len(" dot "))
	}
	// In rows[at].name the brackets are an index, and no label follows.
	end, i := 0, domain
	if at(s, i) == ' ' {
		i++
	}
	for n := 0; n < maxLabels && is(s, i, alphanumeric); n++ {
		next := skip(s[:min(len(s), i+maxNameLength)], i, alphanumeric|hyphen)
		if n > 0 && next-i >= 2 && skip(s[:next], i, letter) == next {
			end = next
		}
		if i = skipDot(s, next); i == next {
			break
		}
	}
	if start == mailboxEnd {
		return 0
	}
	return sc.add(email, s, start, end)
}

// spelledEmail examines the " dot " at s[i] as the first in the domain of jo at example dot com.
func (sc *scanner) spelledEmail(s string, i int) int {
	if at(s, i) != ' ' {
		return 0
	}
	domain := skipBack(s, i, alphanumeric|hyphen, maxNameLength)
	if !strings.HasSuffix(s[:domain], " at ") {
		return 0
	}
	switch s[domain:i] {
	case "the", "a", "each", "this", "that", "one", "every": // look at the dot product
		return 0
	}
	return sc.disguisedEmail(s, domain-len(" at "), domain)
}

// skipDot returns the end of the dot at s[i], however it is written, or i.
func skipDot(s string, i int) int {
	switch c := at(s, i); {
	case c == '.':
		return i + 1
	case c != ' ' && c != '[' && c != '(':
		return i
	}
	for _, form := range [...]string{"[.]", "(.)", " dot ", "[dot]", "(dot)", " [dot] ", " (dot) "} {
		if hasPrefixFold(s[i:], form) {
			return i + len(form)
		}
	}
	return i
}
