package redact

import "strings"

// minWordKey is the length of the shortest of wordKeys.
const minWordKey = 24

// wordKeys are the keys whose prefix runs into the rest, with the bounds of their whole length.
var wordKeys = [...]struct {
	prefix   string
	alphabet class
	min, max int
}{
	{"dapi", hex, 36, 36},                         // Databricks
	{"dose", hex, 36, 36},                         // Databricks OAuth
	{"SK", hex, 34, 34},                           // Twilio
	{"LTAI", alphanumeric, 24, 24},                // Alibaba Cloud
	{"AKID", alphanumeric, 36, 36},                // Tencent Cloud
	{"AKCp", alphanumeric, 73, 73},                // Artifactory
	{"cmVmdGtu", alphanumeric, 64, 64},            // Artifactory reference token
	{"ABSK", alphanumeric | base64Sign, 100, 300}, // Amazon Bedrock
	{"ATATT3", base64URL | base64Sign, 100, 300},  // Atlassian
	{"ATCTT3", base64URL | base64Sign, 100, 300},
	{"EAA", alphanumeric, 100, 500}, // Meta
}

// wordKey examines the word around the digit at s[i].
func (sc *scanner) wordKey(s string, i int) int {
	const maxLetters = 64
	start := skipBack(s, i, letter, maxLetters)
	if !is(s, start+minWordKey-1, base64URL|base64Sign) || is(s, start-1, alphanumeric) || oneOf(at(s, start-1), "+/") {
		return 0
	}
	for k := range wordKeys {
		key := &wordKeys[k]
		if s[start] != key.prefix[0] || !strings.HasPrefix(s[start:], key.prefix) {
			continue
		}
		end := skip(s[:min(len(s), start+key.max)], start+len(key.prefix), key.alphabet)
		if end-start >= key.min && !is(s, end, alphanumeric) {
			return sc.add(apiKey, s, start, end)
		}
	}
	return max(sc.encodedPrivateKey(s, start), sc.encodedJWT(s, start), sc.twoPartKey(s, start))
}

// twoPartKey examines the word at s[start] as a part of a dotted key of Doppler, Terraform or Airtable.
func (sc *scanner) twoPartKey(s string, start int) int {
	const airtableID, airtableSecret = 17, 64
	if at(s, start-1) == '.' {
		first := skipBack(s, start, alphanumeric|dot, maxGap)
		if prefix := s[first:start]; strings.HasSuffix(prefix, ".atlasv1.") || strings.HasPrefix(prefix, "dp.") && at(prefix, len("dp.pt")) == '.' {
			return sc.keyBody(s, first, start, minWordKey, base64URL)
		}
	}
	if body := start + airtableID + 1; strings.HasPrefix(s[start:], "pat") && at(s, body-1) == '.' &&
		skip(s[:min(len(s), body+airtableSecret+1)], body, hex) == body+airtableSecret {
		return sc.add(apiKey, s, start, body+airtableSecret)
	}
	return 0
}

// entraSecret examines the tilde at s[i] as the one in a client secret of Microsoft Entra: three characters, a digit and Q~.
func (sc *scanner) entraSecret(s string, i int) int {
	const head, minTail, maxTail = 5, 31, 34
	if i < head || s[i-1] != 'Q' || !is(s, i-2, digit) {
		return 0
	}
	end := i - head
	for end <= i+1+maxTail && (is(s, end, base64URL|dot) || at(s, end) == '~') {
		end++
	}
	if end < i+1+minTail || is(s, end-1, alphanumeric) && end > i+1+maxTail {
		return 0
	}
	return sc.add(apiKey, s, i-head, min(end, i+1+maxTail))
}

// botToken examines the colon at s[i] as the one after a Telegram bot's id.
func (sc *scanner) botToken(s string, i int) int {
	const minID, maxID, length = 8, 12, 35
	if at(s, i+1) != 'A' || at(s, i+2) != 'A' {
		return 0
	}
	start, end := skipBack(s, i, digit, maxID), skip(s, i+1, base64URL)
	if i-start < minID || end != i+1+length {
		return 0
	}
	return sc.add(apiKey, s, start, end)
}

// webhook examines the URL whose host starts at s[host]. Whoever knows such a path can post to it.
func (sc *scanner) webhook(s string, host int) int {
	path := skip(s, host, base64URL|dot)
	name := s[host:path]
	if !strings.Contains(name, "hook") && !strings.Contains(name, "discord") {
		return 0
	}
	for _, route := range [...]string{"/services/", "/workflows/", "/triggers/", "/api/webhooks/", "/webhookb2/", "/hooks/catch/"} {
		if !strings.HasPrefix(s[path:], route) {
			continue
		}
		start := path + len(route)
		end := start
		for is(s, end, base64URL) || oneOf(at(s, end), "/@") {
			end++
		}
		if end-start >= minKeyBody && classesIn(s[start:end])&digit != 0 {
			return sc.add(apiKey, s, start, end)
		}
	}
	return 0
}

// secretKind returns the label for a value in a secret's place: its own if it is one key or token.
func (r *Redactor) secretKind(value string, place kind) kind {
	// Without a colon, an equals sign or a space, the scan cannot come back here.
	if len(value) < minKeyBody || skip(value, 0, base64URL|dot) < len(value) {
		return place
	}
	sc := scanner{Redactor: r}
	sc.scan(value)
	for _, m := range sc.matches {
		if (m.kind == apiKey || m.kind == jwt) && m.end-m.start == len(value) {
			return m.kind
		}
	}
	return place
}
