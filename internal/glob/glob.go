// Package glob is the one syntax for patterns of keys, scopes and names:
//
//	{a,b}   either alternative, each a pattern
//	*       any run of characters, dots and slashes too
//	?       one character
//	[a-c]   one of these, and [!a-c] one of the others
//	\x      x itself
//
// Keys and names contain such characters too, as in "items[0]" and
// "GET /users/{id}". So a pattern also matches with only its * taken as special.
package glob

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// Pattern is safe to share. The zero value matches only the empty text.
type Pattern struct {
	text string
	// expression is nil if * is all that is special in the text.
	expression *regexp.Regexp
}

// New compiles a pattern. In one that Check turns down, only * is special.
func New(text string) Pattern {
	expression, _ := compile(text)
	return Pattern{text, expression}
}

// Check reports a bracket that is left open, and the like.
func Check(text string) error {
	_, err := compile(text)
	return err
}

// Match reports whether the pattern matches all of s.
func (p Pattern) Match(s string) bool {
	_, ok := p.Capture(s)
	return ok
}

// Capture is Match, and also returns what the last * stood for.
func (p Pattern) Capture(s string) (string, bool) {
	if captured, ok := matchStars(p.text, s); ok || p.expression == nil {
		return captured, ok
	}
	groups := p.expression.FindStringSubmatchIndex(s)
	for i := len(groups) - 2; i > 0; i -= 2 {
		if groups[i] >= 0 {
			return s[groups[i]:groups[i+1]], true
		}
	}
	return "", groups != nil
}

// List matches what one of its patterns does.
type List []Pattern

// NewList compiles each text with New.
func NewList(texts ...string) (list List) {
	for _, text := range texts {
		list = append(list, New(text))
	}
	return list
}

// Match reports whether one of the patterns matches s.
func (l List) Match(s string) bool {
	for i := range l {
		if l[i].Match(s) {
			return true
		}
	}
	return false
}

// Names reports whether one of the patterns is s itself.
func (l List) Names(s string) bool {
	return slices.ContainsFunc(l, func(p Pattern) bool { return p.text == s })
}

func matchStars(pattern, s string) (string, bool) {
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

// token is an escaped character, a class, or any other character.
var token = regexp.MustCompile(`(?s)\\.|\[(?:\\.|[^\]\\])+\]|.`)

func compile(text string) (*regexp.Regexp, error) {
	if !strings.ContainsAny(text, `{?[\`) {
		return nil, nil
	}
	var expression strings.Builder
	depth := 0
	for _, t := range token.FindAllString(text, -1) {
		switch {
		case t == "[":
			return nil, errors.New("a [ has no characters and ] after it")
		case t == "*":
			t = "(.*?)"
		case t == "?":
			t = "."
		case t == "{":
			t, depth = "(?:", depth+1
		case t == "," && depth > 0:
			t = "|"
		case t == "}" && depth > 0:
			t, depth = ")", depth-1
		case t[0] == '[':
			t = class(t[1 : len(t)-1])
		default:
			t = regexp.QuoteMeta(strings.TrimPrefix(t, `\`))
		}
		expression.WriteString(t)
	}
	// Braces that are left open end with the pattern.
	return regexp.Compile("(?s)^" + expression.String() + strings.Repeat(")", depth) + "$")
}

var escape = regexp.MustCompile(`(?s)\\.|[\[^]`)

func class(members string) string {
	members, negated := strings.CutPrefix(members, "!")
	members = escape.ReplaceAllStringFunc(members, func(t string) string {
		if t == `\-` {
			return t
		}
		return regexp.QuoteMeta(strings.TrimPrefix(t, `\`))
	})
	if negated {
		return "[^" + members + "]"
	}
	return "[" + members + "]"
}
