package media

import "strings"

const (
	// minRun is the shortest run that is sniffed. The smallest GIF is longer.
	minRun = 32
	// minUnknownRun is where a run of no known type stops being taken for a
	// hash, a key or an id.
	minUnknownRun = 1024
	// maxLookBack bounds the search for the URL or JWT that a run is part of.
	maxLookBack = 4096
)

// findBareRun finds base64 or hexadecimal media that nothing announces.
func findBareRun(s string) match {
	for i := nextLongWord(s, 0); i < len(s); i = nextLongWord(s, i) {
		for i < len(s) && classes[s[i]]&(symbol|backslash) != 0 {
			r := scanRun(s, i)
			if r.symbols == 0 {
				i = skipEscape(s, i)
				continue
			}
			if replacement := describeRun(s, i, r); replacement != "" {
				return match{i, r.end, replacement}
			}
			i = r.end
		}
	}
	return match{}
}

// nextLongWord returns where minRun symbols or backslashes in a row start, or
// len(s). It reads each window from its end, and so skips most of any prose.
func nextLongWord(s string, start int) int {
	for checked := start; start+minRun <= len(s); {
		end := start + minRun
		i := end
		for i > checked && classes[s[i-1]]&(symbol|backslash) != 0 {
			i--
		}
		if i == checked {
			return start
		}
		start, checked = i, end
	}
	return len(s)
}

// skipEscape steps over the backslashes at s[i] and the JSON escape they start.
func skipEscape(s string, i int) int {
	i = skipAny(s, i, `\`)
	switch {
	case i == len(s):
		return i
	case s[i] == 'u':
		return skipAny(s[:min(len(s), i+5)], i+1, "0123456789abcdefABCDEF")
	case strings.IndexByte("bfnrt/", s[i]) >= 0:
		return i + 1
	}
	return i
}

// describeRun returns the placeholder for the run at s[start], or "" to keep it.
func describeRun(s string, start int, r run) string {
	if r.symbols < minRun {
		return ""
	}
	text := s[start:r.end]
	if r.seen&notHex == 0 {
		return describeHex(text, r)
	}
	var buf [headSize]byte
	if mimeType := sniff(decodeHead(buf[:0], text)); mimeType != "" {
		return placeholder(mimeType, r.size())
	}
	if r.symbols < minUnknownRun || !r.looksEncoded() || inURLOrJWT(s, start, r.end) {
		return ""
	}
	return placeholder(unknownType, r.size())
}

func describeHex(text string, r run) string {
	var head [headSize]byte
	for i := range head {
		head[i], _ = hexByte(text, 2*i)
	}
	// Without one of these letters the run may be a number.
	if mimeType := sniff(head[:]); mimeType != "" && strings.ContainsAny(text, "abcdfABCDF") {
		return placeholder(mimeType, r.symbols/2)
	}
	return ""
}

// looksEncoded rules out long words, numbers, rulers and gene sequences.
func (r run) looksEncoded() bool {
	return r.seen&upper != 0 && r.seen&lower != 0 && r.seen&(digit|standardSign) != 0
}

func inURLOrJWT(s string, start, end int) bool {
	const jsonObject = "eyJ" // `{"` in base64
	word := s[max(0, start-maxLookBack):start]
	word = word[strings.LastIndexAny(word, " \t\r\n\"'<>")+1:]
	if i := strings.LastIndex(word, `\n`); i >= 0 {
		word = word[i:]
	}
	// The run may start at the URL's own slashes.
	url := s[start-len(word) : start+len(`\/`)]
	switch {
	case strings.Contains(url, "://"), strings.Contains(url, `:\/`):
		return true
	case strings.HasSuffix(word, "."):
		return strings.Contains(word, jsonObject)
	}
	return strings.HasPrefix(s[start:], jsonObject) && strings.HasPrefix(s[end:], ".")
}
