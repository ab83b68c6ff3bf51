package message

import "strings"

const caseBit = 'a' - 'A'

func isSeparator(c byte) bool { return c == '_' || c == '-' || c == '.' }

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c | caseBit
	}
	return c
}

// sameName reports whether key is some spelling of the snake_case name.
func sameName(key, name string) bool {
	if key == name {
		return true
	}
	j := 0
	for i := range len(key) {
		if isSeparator(key[i]) {
			continue
		}
		if j < len(name) && name[j] == '_' {
			j++
		}
		if j == len(name) || lower(key[i]) != name[j] {
			return false
		}
		j++
	}
	return j == len(name)
}

// enumMember strips the type from a printed enum, such as "FinishReason.STOP".
func enumMember(s string) string { return s[strings.LastIndexByte(s, '.')+1:] }
