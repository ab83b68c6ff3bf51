package redact

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// secrecy is what a field's name says about its value.
type secrecy uint8

const (
	public secrecy = iota
	// opaque names, such as ACME_KEY, hold a secret only if the value looks generated.
	opaque
	// ambiguous names, such as "pass" and "pin", hold a secret only if the value looks like one.
	ambiguous
	secret
	// header names carry HTTP credentials.
	header
)

func (s secrecy) kind() kind {
	if s == header {
		return credential
	}
	return secretField
}

// hides reports whether the value of a field of this name is a secret.
func (s secrecy) hides(name, value string) bool {
	switch s {
	case public:
		return false
	case opaque:
		return looksGenerated(value)
	case ambiguous:
		return looksSecret(value)
	}
	return !isCaption(value) && !isTicker(name, value)
}

// IsSecretName reports whether a field called key holds a secret. The last
// words decide: db.password and accessToken do, token_count and max_tokens do not.
func IsSecretName(key string) bool { return secrecyOf(key) >= secret }

// maxWordLength is above the length of every word in this file.
const maxWordLength = 32

func secrecyOf(key string) secrecy {
	if at(key, len(key)-1) >= utf8.RuneSelf {
		return foreignSecrecy(key)
	}
	if endsPublicName(key) {
		return public
	}
	var lastBuf [maxWordLength]byte
	rest, last := cutLastWord(key, &lastBuf)
	if endsPublicName(string(last)) {
		return public
	}
	if slices.Contains(formWords, string(last)) {
		rest, last = cutLastWord(rest, &lastBuf)
	}
	level := wordSecrecy(last)
	if level == public && string(last) != "key" && string(last) != "keys" && string(last) != "string" {
		return public
	}
	var previousBuf [maxWordLength]byte
	_, previous := cutLastWord(rest, &previousBuf)
	switch string(previous) {
	case "is", "has", "use", "show", "require", "requires", "include", "allow", "with", "forgot":
		return public
	}
	switch string(last) {
	case "key", "keys":
		return keySecrecy(previous, strings.HasSuffix(key, "_KEY"))
	case "string":
		if string(previous) == "secret" {
			return secret
		}
	case "token":
		if isPublicToken(previous) {
			return public
		}
	case "pass":
		switch string(previous) {
		case "db", "smtp", "mail", "user", "admin", "mysql", "redis", "ftp", "proxy":
			return secret
		}
	}
	return level
}

var secretWords = map[string]secrecy{
	"authorization": header, "cookie": header,
	"token": secret, "secrets": secret, "passwords": secret, "credential": secret, "credentials": secret,
	"passcode": secret, "cvv": secret, "cvc": secret, "mnemonic": secret, "bearer": secret,
	"passwort": secret, "kennwort": secret, "contrasena": secret, "senha": secret, "wachtwoord": secret,
	"pass": ambiguous, "pwd": ambiguous, "pw": ambiguous, "auth": ambiguous, "pin": ambiguous, "otp": ambiguous, "cookies": ambiguous,
}

// formWords may follow a secret's name. Of b64 and base64 only the letters are read.
var formWords = []string{"value", "hash", "b", "base", "confirmation", "confirm", "plain", "header"}

// secretEndings has, by the last two letters of the words that can end a secret's
// name, a bit for each letter that stands before them.
var secretEndings = func() (table [26][26]uint32) {
	words := slices.Concat(formWords, []string{"key", "keys", "string", frenchPassword}, slices.Concat(secretSuffixes[:]...))
	for _, w := range slices.AppendSeq(words, maps.Keys(secretWords)) {
		if n := len(w); n >= 2 {
			table[w[n-2]-'a'][w[n-1]-'a'] |= letterBit(at(w, n-3))
		}
	}
	return table
}()

// letterBit is the same for both cases of a letter, and for all that is no letter.
func letterBit(c byte) uint32 { return 1 << min((c|0x20)-'a', 26) }

// endsPublicName rules out most names by their last three letters.
func endsPublicName(s string) bool {
	a, b := at(s, len(s)-2)-'a', at(s, len(s)-1)-'a'
	return a < 26 && b < 26 && secretEndings[a][b]&letterBit(at(s, len(s)-3)) == 0
}

func wordSecrecy(w []byte) secrecy {
	if level, ok := secretWords[string(w)]; ok {
		return level
	}
	if len(w) < len("secret") {
		return public
	}
	for _, suffix := range secretSuffixes[w[len(w)-1]] {
		if n := len(w) - len(suffix); n >= 0 && string(w[n:]) == suffix {
			return secret
		}
	}
	return public
}

// secretSuffixes, by their last letter, also end names that are written as one word, such as PGPASSWORD.
var secretSuffixes = [256][]string{
	'd': {"password", "passwd"},
	'e': {"passphrase"},
	'n': {"accesstoken", "authtoken", "apitoken", "refreshtoken", "sessiontoken", "csrftoken"},
	't': {"secret"},
	'y': {"apikey", "secretkey", "privatekey", "accesskey"},
}

func foreignSecrecy(key string) secrecy {
	for _, password := range [...]string{"密码", "密碼", "密钥", "パスワード", "비밀번호", "пароль", "паролем"} {
		if hasSuffixFold(key, password) {
			return secret
		}
	}
	return public
}

// keySecrecy takes any vendor for a qualifier in the name of an environment variable.
func keySecrecy(qualifier []byte, isVariable bool) secrecy {
	switch string(qualifier) {
	case "api", "secret", "ai", "private", "access", "auth", "signing", "encryption", "master", "account",
		"subscription", "license", "app", "application", "client", "shared", "hmac", "ssh", "admin", "functions",
		"consumer", "deploy", "webhook", "jwt", "openai", "anthropic", "claude", "gemini", "azure", "aws", "mistral", "cohere",
		"groq", "deepseek", "together", "openrouter", "pinecone", "stripe", "sendgrid", "mailgun", "twilio", "datadog":
		return secret
	case "public", "pub", "publishable", "site", "cache", "idempotency", "primary", "foreign", "partition", "sort", "row",
		"object", "storage", "lock", "routing", "dedup", "gpg", "host", "kms":
		return public
	}
	if isVariable {
		return opaque
	}
	return public
}

// isPublicToken knows the tokens of language models, parsers and pagination.
func isPublicToken(qualifier []byte) bool {
	switch string(qualifier) {
	case "max", "min", "num", "total", "per", "first", "last", "next", "prev", "input", "output", "prompt",
		"completion", "reasoning", "cached", "new", "start", "end", "stop", "eos", "bos", "pad", "unk", "sep", "cls", "mask",
		"special", "page", "pagination", "continuation", "sync", "cancellation", "progress", "idempotency", "unexpected":
		return true
	}
	return false
}

// cutLastWord returns the last word of a snake, kebab, dotted or camel case
// name in lower case, without digits and signs after it.
func cutLastWord(name string, buf *[maxWordLength]byte) (rest string, last []byte) {
	const maxTrailer = 8
	end := len(name)
	for end > 0 && end > len(name)-maxTrailer && !is(name, end-1, letter) {
		end--
	}
	start := skipBack(name, end, lower, maxWordLength-1)
	if start == end {
		start = skipBack(name, end, upper, maxWordLength)
	} else if is(name, start-1, upper) {
		start--
	}
	for i := start; i < end; i++ {
		buf[i-start] = name[i] | 0x20
	}
	return name[:start], buf[:end-start]
}

// isSecretWord reports whether s names a secret and is not likely to be one.
func isSecretWord(s string) bool {
	return skip(s, 0, letter|underscore|hyphen|dot) == len(s) && IsSecretName(s)
}

// looksSecret tells a password from a word, a small number or a path.
func looksSecret(value string) bool {
	if len(value) < 4 || oneOf(value[0], "/~") || value[1] == ':' || strings.ContainsAny(value, " \n") {
		return false
	}
	if skip(value, 0, digit|dot) == len(value) {
		return isDigits(value)
	}
	return classesIn(value)&digit != 0 || strings.ContainsAny(value, "!@#$%^&*+=")
}

// looksGenerated tells a key from a name that has a number in it, such as db-login-v2.
func looksGenerated(value string) bool {
	const minLength, minChanges = 12, 3
	changes := 0
	for i := range len(value) {
		if !is(value, i, base64URL|base64Sign|dot) && !oneOf(value[i], "~!@#$%^&*") {
			return false
		}
		if is(value, i, digit) && is(value, i+1, letter) || is(value, i, letter) && is(value, i+1, digit) {
			changes++
		}
	}
	return len(value) >= minLength && changes >= minChanges && value[0] != '/'
}

// isCaption knows the texts of a form, such as "Enter your password".
func isCaption(value string) bool {
	if len(value) > maxNameLength {
		return false
	}
	verb, rest, _ := strings.Cut(value, " your ")
	switch verb {
	case "Enter", "Please enter", "Re-enter", "Type", "Confirm", "Repeat", "Forgot", "Reset", "Change", "Paste":
		rest = strings.TrimRight(rest, ".:?")
		return skip(rest, 0, letter|blank) == len(rest) && IsSecretName(rest)
	}
	return false
}

// isTicker knows a currency's symbol, as in "token": "USDC".
func isTicker(name, value string) bool {
	return name == "token" && len(value) >= 3 && len(value) <= 5 && skip(value, 0, upper) == len(value)
}
