package dialect

import (
	"iter"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// OperationRule is a compiled Operation, with what rules most spans out.
type OperationRule struct {
	*Operation
	// NewKey says that its condition tests another key than the rule before it.
	NewKey bool
	// Length is the number of bytes that a text must have to meet the condition, or 0 for any.
	Length int
}

// Operations yields the rules of the dialects in a set, by priority, with
// their dialect's own set.
func (l *Lookup) Operations(set Set, overridesOnly bool) iter.Seq2[[]OperationRule, Set] {
	rules := l.operations
	if overridesOnly {
		rules, set = l.overrides, set&l.withOverrides
	}
	return func(yield func([]OperationRule, Set) bool) {
		for rest := set; rest != 0; rest &= rest - 1 {
			if i := bits.TrailingZeros64(uint64(rest)); !yield(rules[i], 1<<i) {
				return
			}
		}
	}
}

func (l *Lookup) addOperations(d *Dialect, self Set) {
	var all, overrides []OperationRule
	for i := range d.Operations {
		row := &d.Operations[i]
		if all = appendRule(all, row); row.Override {
			overrides = appendRule(overrides, row)
			l.withOverrides |= self
		}
	}
	l.operations, l.overrides = append(l.operations, all), append(l.overrides, overrides)
	if len(d.Failures) > 0 {
		l.WithFailures |= self
	}
	if d.Quirk != nil {
		l.WithQuirk |= self
	}
}

func appendRule(rules []OperationRule, row *Operation) []OperationRule {
	rule := OperationRule{Operation: row, NewKey: len(rules) == 0 || rules[len(rules)-1].When.Key != row.When.Key}
	// Outside ASCII, the cases of a letter can differ in length. A look-alike
	// of an ASCII letter, such as the Kelvin sign, is not taken for it.
	if is := row.When.Is; !strings.ContainsFunc(is, func(r rune) bool { return r == '*' || r >= utf8.RuneSelf }) {
		rule.Length = len(is)
	}
	return append(rules, rule)
}
