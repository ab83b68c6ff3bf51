package redact

import "strings"

// minTokenLength is where a value that no name vouches for is taken for a token.
const minTokenLength = 16

// userInfo examines the authority of a URL, which starts at s[start].
func (sc *scanner) userInfo(s string, start int) int {
	const maxPortDigits = 5
	colon, sign, hasHost := 0, 0, false
scan:
	for i := start; i < len(s) && !is(s, i, valueEnd); i++ {
		switch s[i] {
		case '@':
			sign, hasHost = i, false
		case '.', ':':
			hasHost = sign > 0
			if s[i] == ':' && colon == 0 && sign == 0 {
				colon = i
			}
		case '/', '?', '#', ',', '[', ')', '<':
			// People leave these unescaped in passwords, but after a host or a port they end the authority.
			if colon == 0 || hasHost || s[i-1] == '/' || isDigits(s[colon+1:min(i, colon+1+maxPortDigits)]) {
				break scan
			}
		}
	}
	if sign == 0 || colon == 0 && (sign-start < minTokenLength || !looksSecret(s[start:sign])) {
		return 0
	}
	if colon > 0 && isExampleLogin(s[start:colon], s[colon+1:sign]) {
		return sign + 1
	}
	if end := sc.add(credential, s, start, sign); end > 0 {
		return end + 1
	}
	return 0
}

// isExampleLogin knows USER:PASSWORD and <user>:${PASSWORD}. A real user's name is still hidden.
func isExampleLogin(user, password string) bool {
	isName := isPlaceholder(user) || strings.EqualFold(user, "user") || strings.EqualFold(user, "username")
	return isName && password != "" && (isPlaceholder(password) || password == "PASSWORD" || password == "PASS")
}

// login examines the at sign at s[i] in the connection strings that have no scheme:
// user:password@tcp(host) of MySQL and user/password@service of Oracle.
func (sc *scanner) login(s string, i int) int {
	isMySQL := strings.HasPrefix(s[i:], "@tcp(") || strings.HasPrefix(s[i:], "@unix(")
	start, separator := wordStart(s, i), byte(':')
	if !isMySQL {
		separator = '/'
	}
	n := strings.IndexByte(s[start:i], separator)
	if n <= 0 || isPlaceholder(s[start+n+1:i]) ||
		!isMySQL && !strings.HasPrefix(s[start:i], "jdbc:oracle:") && !followsProgram(s, start, "sqlplus", "expdp", "impdp", "sqlldr", "rman") {
		return 0
	}
	if end := sc.add(credential, s, start+n+1, i); end > 0 {
		return end + 1
	}
	return 0
}

// bearer examines the space at s[i] as the one after "Bearer".
func (sc *scanner) bearer(s string, i int) int {
	const minLength = 8
	if !hasSuffixFold(s[:i], "bearer") {
		return 0
	}
	end := tokenEnd(s, i+1)
	if token := s[i+1 : end]; len(token) < minLength || classesIn(token)&digit == 0 && (len(token) < minTokenLength || isPlaceholder(token)) {
		return 0
	}
	sc.add(credential, s, i+1, end)
	return 0 // The token may be of a kind with a label of its own.
}

func tokenEnd(s string, start int) int {
	end := start
	for is(s, end, base64URL|dot|base64Sign) || oneOf(at(s, end), "~%|:") {
		end++
	}
	return start + len(strings.TrimRight(s[start:end], ".:"))
}

// header examines the unquoted value at s[i] of an Authorization or a Cookie header.
func (sc *scanner) header(s string, i int, name string) int {
	first := skip(s, i, base64URL|dot)
	switch {
	case hasSuffixFold(name, "cookie") && at(s, first) == '=':
		return sc.lineValue(s, i)
	case !isScheme(s[i:first]):
		return sc.bareValue(s, i, slot{secrecy: header})
	}
	start := skip(s, first, blank)
	if hasPrefixFold(s[i:], "digest") || hasPrefixFold(s[i:], "oauth") || hasPrefixFold(s[i:], "aws") {
		return sc.lineValue(s, start)
	}
	if end := tokenEnd(s, start); start > first && !isPlaceholder(s[start:end]) {
		sc.add(credential, s, start, end)
	}
	return start
}

func isScheme(s string) bool {
	for _, scheme := range [...]string{"bearer", "basic", "token", "digest", "negotiate", "ntlm", "apikey", "api-key", "key", "bot", "oauth", "aws4-hmac-sha256"} {
		if strings.EqualFold(s, scheme) {
			return true
		}
	}
	return false
}

// lineValue hides a list of parameters, up to the end of the line or of the string that holds it.
func (sc *scanner) lineValue(s string, start int) int {
	end := start
	for ; end < len(s) && !is(s, end, lineBreak); end++ {
		if !is(s, end, quote) {
			continue
		}
		before := trimBackslashes(s, start, end)
		q, ok := openQuote(s, before)
		if !ok || at(s, before-1) != '=' || !is(s, end+1, alphanumeric|base64Sign) {
			end = before
			break
		}
		_, end = q.end(s, false)
		end--
	}
	return max(end, sc.add(credential, s, start, end))
}

// isSigningParameter knows the names that are secret in a URL's query only.
func isSigningParameter(name string) bool {
	return name == "key" || name == "sig" || name == "code" || hasSuffixFold(name, "signature")
}
