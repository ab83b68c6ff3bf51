// Package words reads the words of keys, in whatever case and style they are written.
package words

import (
	"iter"
	"strings"
)

// Vocabulary maps words, whatever their case and separators, to a meaning.
type Vocabulary[T comparable] map[string]T

// NewVocabulary takes each meaning's words, separated by white space.
func NewVocabulary[T comparable](words map[T]string) Vocabulary[T] {
	v := Vocabulary[T]{}
	for meaning, list := range words {
		for word := range strings.FieldsSeq(list) {
			v[strings.ToLower(strings.ReplaceAll(word, "_", ""))] = meaning
		}
	}
	return v
}

// NewSet is a Vocabulary whose words all mean true.
func NewSet(list string) Vocabulary[bool] { return NewVocabulary(map[bool]string{true: list}) }

// Lookup returns the zero T for an unknown word. It does not allocate.
func (v Vocabulary[T]) Lookup(word string) (meaning T) {
	var folded [40]byte
	if len(word) > len(folded) {
		return meaning
	}
	n := 0
	for i := range len(word) {
		if c := word[i]; c != '_' && c != '-' && c != '.' {
			if isUpper(c) {
				c |= caseBit
			}
			folded[n] = c
			n++
		}
	}
	return v[string(folded[:n])]
}

// Backward yields the words of a key, the last one first: app.finalAnswer_2 has
// Answer, final and app.
func Backward(key string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest, word := CutLast(key); word != "" && yield(word); {
			rest, word = CutLast(rest)
		}
	}
}

// CutLast returns the last run of ASCII letters that is one word, and what is before it.
func CutLast(key string) (before, word string) {
	end := len(key)
	for end > 0 && !isUpper(key[end-1]&^caseBit) {
		end--
	}
	start := end
	for start > 0 && isUpper(key[start-1]^caseBit) {
		start--
	}
	if start == end {
		for start > 0 && isUpper(key[start-1]) {
			start--
		}
	} else if start > 0 && isUpper(key[start-1]) {
		start--
	}
	return key[:start], key[start:end]
}

const caseBit = 'a' - 'A'

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
