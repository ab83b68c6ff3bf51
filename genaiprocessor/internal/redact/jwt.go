package redact

import (
	"bytes"
	"encoding/base64"
	"strings"
)

// jwt accepts a token whose end was cut off, since its claims are private too.
func (sc *scanner) jwt(s string, start int) int {
	const minHeader, maxParts = 12, 5
	if is(s, start-1, alphanumeric) {
		return 0
	}
	header := skipPadding(s, skip(s, start, base64URL))
	end := header
	for parts := 1; parts < maxParts && at(s, end) == '.'; parts++ {
		next := end + 1
		if parts == 1 && at(s, next) == '.' { // Direct encryption leaves this part empty.
			next++
		}
		if !is(s, next, base64URL) {
			break
		}
		end = skipPadding(s, skip(s, next, base64URL))
	}
	if header-start < minHeader || end == header {
		return header
	}
	return max(header, sc.add(jwt, s, start, end))
}

func skipPadding(s string, i int) int { return len(s) - len(strings.TrimLeft(s[i:], "=")) }

// encodedJWT examines a token in base64 at s[start], as Kubernetes stores them.
func (sc *scanner) encodedJWT(s string, start int) int {
	const encodedStart, head = "ZXlK", 512
	if !strings.HasPrefix(s[start:], encodedStart) {
		return 0
	}
	end := skip(s, start, base64URL|base64Sign)
	token, _ := base64.RawStdEncoding.DecodeString(s[start:min(end, start+head)]) // What decodes is enough.
	if !bytes.Contains(token, []byte(".")) && end-start < head {
		return end
	}
	return max(end, sc.add(jwt, s, start, end))
}
