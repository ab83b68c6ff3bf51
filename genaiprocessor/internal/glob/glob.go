// Package glob matches keys and names against patterns in which * stands for
// any run of characters, dots and slashes too.
package glob

import "strings"

// Match reports whether pattern matches all of s.
func Match(pattern, s string) bool {
	_, ok := Capture(pattern, s)
	return ok
}

// MatchAny reports whether one of the patterns matches s.
func MatchAny(patterns []string, s string) bool {
	for _, pattern := range patterns {
		if Match(pattern, s) {
			return true
		}
	}
	return false
}

// Capture is Match, and also returns what the last * stood for.
func Capture(pattern, s string) (string, bool) {
	if pattern != "" && pattern[0] != '*' && (s == "" || s[0] != pattern[0]) {
		return "", false
	}
	literal, pattern, wild := strings.Cut(pattern, "*")
	if !wild {
		return "", literal == s
	}
	s, ok := strings.CutPrefix(s, literal)
	for ok {
		literal, pattern, wild = strings.Cut(pattern, "*")
		if !wild {
			return strings.CutSuffix(s, literal)
		}
		_, s, ok = strings.Cut(s, literal)
	}
	return "", false
}
