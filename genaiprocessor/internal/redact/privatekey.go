package redact

import (
	"encoding/base64"
	"strings"
)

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

// puttyKey examines the colon at s[i] as the one of a PuTTY file's "Private-Lines: 2".
func (sc *scanner) puttyKey(s string, i int) int {
	if !strings.HasSuffix(s[:i], "Private-Lines") {
		return 0
	}
	start := skip(s, skip(s, skip(s, i+1, blank), digit), space)
	end := cutBlockEnd(s, start)
	// The last line may be short.
	if last := skip(s, end, space); end > start && last > end {
		if next := skip(s, last, alphanumeric|base64Sign); next > last && is(s, next, lineBreak) {
			end = next
		}
	}
	return max(end, sc.add(privateKey, s, start, end))
}

// encodedPrivateKey examines a block in base64 at s[start], as Kubernetes stores them.
func (sc *scanner) encodedPrivateKey(s string, start int) int {
	const encodedArmor, head = "LS0tLS1CRUdJTi", 64
	if !strings.HasPrefix(s[start:], encodedArmor) {
		return 0
	}
	end := skip(s, start, alphanumeric|base64Sign)
	title, _ := base64.RawStdEncoding.DecodeString(s[start:min(end, start+head)]) // What decodes is enough.
	if armorEnd(string(title), 0, armor+"BEGIN ") == 0 {
		return end
	}
	return max(end, sc.add(privateKey, s, start, end))
}
