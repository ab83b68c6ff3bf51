package redact

import "strings"

const (
	armor         = "-----"
	maxArmorTitle = 48
	maxKeyBlock   = 32 << 10
)

// privateKey examines a PEM, OpenSSH or PGP block at s[start].
func (sc *scanner) privateKey(s string, start int) int {
	body := armorEnd(s, start, armor+"BEGIN ")
	if body == 0 {
		return 0
	}
	if i := strings.Index(s[body:min(len(s), body+maxKeyBlock)], armor); i >= 0 {
		if end := armorEnd(s, body+i, armor+"END "); end > 0 {
			return sc.add(privateKey, s, start, end)
		}
	}
	if end := cutBlockEnd(s, body); end > body {
		return max(end, sc.add(privateKey, s, start, end))
	}
	return 0
}

// armorEnd returns the end of the line that opens or closes a private key at s[i], or 0.
func armorEnd(s string, i int, opening string) int {
	if !strings.HasPrefix(s[i:], opening) {
		return 0
	}
	i += len(opening)
	title, _, ok := strings.Cut(s[i:min(len(s), i+maxArmorTitle)], armor)
	if !ok || !strings.Contains(title, "PRIVATE KEY") {
		return 0
	}
	return i + len(title) + len(armor)
}

// cutBlockEnd returns the end of the headers and base64 lines of a block without a last line.
func cutBlockEnd(s string, end int) int {
	const minLine = 16
	for {
		start := skip(s, end, space)
		next := skip(s, start, alphanumeric|base64Sign)
		switch s[start:next] {
		case "Proc", "DEK", "Version", "Comment":
			for is(s, next, base64URL|blank|dot) || oneOf(at(s, next), ":,") {
				next++
			}
		default:
			if next == start || next-start < minLine && next < len(s) && !is(s, next, quote) {
				return end
			}
		}
		end = next
	}
}
