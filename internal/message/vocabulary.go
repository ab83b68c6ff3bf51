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

// vocabulary maps words, whatever their case and separators, to a meaning.
type vocabulary[T comparable] map[string]T

// newVocabulary takes each meaning's words, separated by white space.
func newVocabulary[T comparable](words map[T]string) vocabulary[T] {
	v := vocabulary[T]{}
	for meaning, list := range words {
		for word := range strings.FieldsSeq(list) {
			v[strings.ReplaceAll(word, "_", "")] = meaning
		}
	}
	return v
}

// lookup returns the zero T for an unknown word. It does not allocate.
func (v vocabulary[T]) lookup(word string) (meaning T) {
	var folded [40]byte
	if len(word) > len(folded) {
		return meaning
	}
	n := 0
	for i := range len(word) {
		if !isSeparator(word[i]) {
			folded[n] = lower(word[i])
			n++
		}
	}
	return v[string(folded[:n])]
}

// enumMember strips the type from a printed enum, such as "FinishReason.STOP".
func enumMember(s string) string { return s[strings.LastIndexByte(s, '.')+1:] }
