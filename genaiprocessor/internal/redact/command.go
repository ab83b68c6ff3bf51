package redact

import (
	"slices"
	"strings"
)

// flag examines a command's option at s[i], such as --password VALUE or curl's -u USER:PASSWORD.
func (sc *scanner) flag(s string, i int) int {
	if is(s, i-1, hyphen) || !is(s, i+1, letter|hyphen) {
		return 0
	}
	end := skip(s[:min(len(s), i+maxNameLength)], i, base64URL)
	name, start := s[i:end], end+1
	if s[i+1] == 'p' && !is(s, i+2, space) && followsProgram(s, i, "mysql", "mysqldump", "mysqladmin", "mariadb", "7z") {
		return sc.argument(s, i+len("-p"))
	}
	if at(s, end) != ' ' || at(s, start) == '-' {
		return 0
	}
	if name == "-u" || name == "--user" {
		return sc.userAndPassword(s, skip(s, start, blank))
	}
	if takesPassword(s, i, name) {
		return sc.argument(s, start)
	}
	if level := secrecyOf(name); level != public && name[1] == '-' {
		return sc.value(s, start, slot{name: name, secrecy: level, certain: true})
	}
	return 0
}

// userAndPassword hides the second half of USER:PASSWORD at s[start].
func (sc *scanner) userAndPassword(s string, start int) int {
	if is(s, start, quote) {
		start++
	}
	colon := skip(s, start, base64URL|dot|mailboxSign)
	if at(s, colon) == '@' {
		colon = skip(s, colon+1, base64URL|dot)
	}
	if at(s, colon) != ':' || isDigits(s[start:colon]) || oneOf(at(s, colon+1), "/:") {
		return 0
	}
	sc.argument(s, colon+1)
	return 0 // The user may be an email address.
}

// takesPassword knows the short options at s[i] that mean a password to some programs only.
func takesPassword(s string, i int, option string) bool {
	switch option {
	case "-p":
		return strings.HasSuffix(s[:i], "sshpass ") || followsProgram(s, i, "login", "mongo", "mongosh", "mongodump", "mongorestore")
	case "-P":
		return followsProgram(s, i, "sqlcmd", "bcp", "mosquitto_pub", "mosquitto_sub", "ipmitool") //nolint:misspell // The broker is spelt so.
	case "-a":
		return followsProgram(s, i, "redis-cli", "valkey-cli")
	case "-w":
		return followsProgram(s, i, "ldapsearch", "ldapadd", "ldapmodify")
	}
	return false
}

// argument hides the password at s[i] of a command line.
func (sc *scanner) argument(s string, i int) int {
	place := slot{secrecy: header, certain: true}
	if q, ok := openQuote(s, i); ok {
		return sc.quotedValue(s, q, place)
	}
	return sc.bareValue(s, i, place)
}

// followsProgram reports whether s[i] starts one of the first arguments of one of these programs.
func followsProgram(s string, i int, programs ...string) bool {
	const maxArguments = 10
	for range maxArguments {
		if at(s, i-1) != ' ' {
			return false
		}
		start := wordStart(s, i-1)
		word := s[start : i-1]
		if word == "|" || word == "&&" || strings.HasSuffix(word, ";") {
			return false
		}
		if slices.Contains(programs, word[strings.LastIndexByte(word, '/')+1:]) {
			// In docker run --name mysql -p3306:3306, the word is an option's value.
			return !strings.HasSuffix(s[:start], "--name ")
		}
		i = start
	}
	return false
}
