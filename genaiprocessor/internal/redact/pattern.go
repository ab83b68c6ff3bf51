package redact

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
)

// Pattern is a user's own detector. Name becomes the label. If Regex has
// capture groups, only the first one is replaced.
type Pattern struct{ Name, Regex string }

type pattern struct {
	regex   *regexp.Regexp
	literal string // part of every match
}

const maxNameLength = 64

func compile(p Pattern, taken []string) (pattern, error) {
	if !isIdentifier(p.Name) {
		return pattern{}, fmt.Errorf("the name must be a letter, then letters, digits or underscores, at most %d in all", maxNameLength)
	}
	if slices.Contains(taken, p.Name) {
		return pattern{}, errors.New("the name is already used by another pattern or an enabled detector")
	}
	tree, err := syntax.Parse(p.Regex, syntax.Perl)
	if err != nil {
		return pattern{}, err
	}
	if matchesEmpty(tree) {
		return pattern{}, errors.New("the regex matches the empty string")
	}
	regex, err := regexp.Compile(p.Regex)
	return pattern{regex, requiredLiteral(tree)}, err
}

func isIdentifier(name string) bool {
	return name != "" && len(name) <= maxNameLength && is(name, 0, letter) && skip(name, 0, word) == len(name)
}

// matchesEmpty also sees through assertions: `\b` does not match "", yet all its matches are empty.
func matchesEmpty(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpNoMatch:
		return false
	case syntax.OpCapture, syntax.OpPlus, syntax.OpAlternate:
		return slices.ContainsFunc(re.Sub, matchesEmpty)
	case syntax.OpRepeat:
		return re.Min == 0 || matchesEmpty(re.Sub[0])
	case syntax.OpConcat:
		return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !matchesEmpty(sub) })
	default:
		return true
	}
}

// requiredLiteral returns the longest text that every match holds, or "".
func requiredLiteral(re *syntax.Regexp) (longest string) {
	switch {
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0:
		// In a regex U+FFFD also stands for any invalid byte.
		longest, _, _ = strings.Cut(string(re.Rune), "\uFFFD")
	case re.Op == syntax.OpConcat, re.Op == syntax.OpCapture, re.Op == syntax.OpPlus, re.Op == syntax.OpRepeat && re.Min > 0:
		for _, sub := range re.Sub {
			if literal := requiredLiteral(sub); len(literal) > len(longest) {
				longest = literal
			}
		}
	}
	return longest
}

// findPatterns returns the matches of the user's patterns, in order.
func (r *Redactor) findPatterns(s string) (matches []match) {
	for i, p := range r.patterns {
		if !strings.Contains(s, p.literal) {
			continue
		}
		for _, m := range p.regex.FindAllStringSubmatchIndex(s, -1) {
			if len(m) > 2 && m[2] >= 0 {
				m = m[2:]
			}
			matches = append(matches, match{start: m[0], end: m[1], kind: builtins + kind(i)})
		}
	}
	return merge(matches)
}
