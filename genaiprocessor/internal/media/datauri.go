package media

import "strings"

// maxHeader bounds a data: URI's type and parameters.
const maxHeader = 256

func findDataURI(s string) match {
	const scheme = "data"
	for colon := 0; ; colon++ {
		i := strings.IndexByte(s[colon:], ':')
		if i < 0 {
			return match{}
		}
		colon += i
		start := colon - len(scheme)
		if start < 0 || s[colon-1]|0x20 != 'a' || !hasPrefixFold(s[start:], scheme) || endsInOpenEscape(s[:start]) {
			continue
		}
		if end, replacement := readDataURI(s, colon+1); replacement != "" {
			return match{start, end, replacement}
		}
	}
}

// endsInOpenEscape reports whether s ends within a \uXXXX escape.
func endsInOpenEscape(s string) bool {
	tail := s[max(0, len(s)-len(`\u000`)):]
	i := strings.LastIndex(tail, `\u`)
	return i >= 0 && skipEscape(tail, i) == len(tail)
}

// readDataURI reads what follows "data:" at s[i]. A URI with no payload, as in
// source code that builds one, gets no replacement.
func readDataURI(s string, i int) (end int, replacement string) {
	comma := i
	for comma < min(len(s), i+maxHeader) && isHeaderByte(s, comma) {
		comma++
	}
	if comma == len(s) || s[comma] != ',' {
		return 0, ""
	}
	header, payload := s[i:comma], s[comma+1:]
	if hasPrefixFold(header[strings.LastIndexByte(header, ';')+1:], "base64") {
		r := scanRun(payload, 0)
		if r.symbols == 0 {
			return 0, ""
		}
		return comma + 1 + r.end, base64Placeholder(header, payload, r)
	}
	mimeType := cleanType(header)
	if mimeType == "" {
		return 0, ""
	}
	if first, _ := unescape(payload, 0); mimeType == "image/svg+xml" && (first == '<' || hasPrefixFold(payload, "%3C")) {
		payload = payload[:svgLength(payload)]
	} else if n := strings.IndexAny(payload, " \t\r\n\"'\\<>()[]{}`"); n >= 0 {
		payload = payload[:n]
	}
	if payload == "" {
		return 0, ""
	}
	return comma + 1 + len(payload), placeholder(mimeType, percentDecodedLength(payload))
}

func isHeaderByte(s string, i int) bool {
	c := s[i]
	return classes[c]&(symbol|backslash) != 0 || strings.IndexByte(".;=%*", c) >= 0 || (c == ' ' && s[i-1] == ';')
}

// svgLength returns the length of the markup that starts s, which may hold
// spaces. Markup that was cut short runs to the end of its string.
func svgLength(s string) int {
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '"' && endsJSONString(s[i+1:]):
			return i
		case c == '\\' && i+1 < len(s) && s[i+1] != '/':
			i++
		case c == '/' || c == '%':
			for _, closer := range []string{"/svg>", "/svg%3E", "%2Fsvg%3E", `/svg\u003e`} {
				if hasPrefixFold(s[i:], closer) {
					return i + len(closer)
				}
			}
		}
	}
	return len(s)
}

// endsJSONString reports whether a quote before rest may close a JSON string,
// and not open or close an XML attribute.
func endsJSONString(rest string) bool {
	i := skipAny(rest, 0, whiteSpace)
	return i == len(rest) || strings.IndexByte(",:]}", rest[i]) >= 0
}

func percentDecodedLength(s string) int {
	size := 0
	for i := 0; i < len(s); i++ {
		if _, ok := hexByte(s, i+1); ok && s[i] == '%' {
			i += 2
		}
		size++
	}
	return size
}
