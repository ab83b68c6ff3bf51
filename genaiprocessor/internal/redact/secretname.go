package redact

import (
	"strings"
	"unicode/utf8"
)

// secrecy is what a field's name says about its value.
type secrecy uint8

const (
	public secrecy = iota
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

// IsSecretName reports whether a field called key holds a secret. The last
// words decide: db.password and accessToken do, token_count and max_tokens do not.
func IsSecretName(key string) bool { return secrecyOf(key) >= secret }

// maxWordLength is above the length of every word in this file.
const maxWordLength = 32

func secrecyOf(key string) secrecy {
	if at(key, len(key)-1) >= utf8.RuneSelf {
		return foreignSecrecy(key)
	}
	var lastBuf, previousBuf [maxWordLength]byte
	rest, last := cutLastWord(key, &lastBuf)
	switch string(last) {
	case "value", "hash", "b", "base", "confirmation", "confirm", "plain", "header": // b64 and base64 lose their digits.
		rest, last = cutLastWord(rest, &lastBuf)
	}
	level := wordSecrecy(last)
	if level == public && string(last) != "key" && string(last) != "keys" && string(last) != "string" {
		return public
	}
	_, previous := cutLastWord(rest, &previousBuf)
	switch string(previous) {
	case "is", "has", "use", "show", "require", "requires", "include", "allow", "with", "forgot":
		return public
	}
	switch string(last) {
	case "key", "keys":
		return keySecrecy(previous)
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

func wordSecrecy(w []byte) secrecy {
	switch string(w) {
	case "authorization", "cookie":
		return header
	case "token", "secrets", "passwords", "credential", "credentials", "passcode", "cvv", "cvc", "mnemonic",
		"passwort", "kennwort", "contrasena", "senha", "bearer":
		return secret
	case "pass", "pwd", "pw", "auth", "pin", "otp", "cookies":
		return ambiguous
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
	for _, password := range [...]string{"密码", "密碼", "密钥", "パスワード", "비밀번호", "пароль"} {
		if hasSuffixFold(key, password) {
			return secret
		}
	}
	return public
}

func keySecrecy(qualifier []byte) secrecy {
	switch string(qualifier) {
	case "api", "secret", "private", "access", "auth", "signing", "encryption", "master", "account",
		"subscription", "license", "app", "application", "client", "shared", "hmac", "ssh", "admin", "functions":
		return secret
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
