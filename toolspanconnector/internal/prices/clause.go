package prices

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dlclark/regexp2/v2"
)

// clause is a match rule of the file. It takes a name in lower case. The zero value matches nothing.
type clause struct{ test func(name string) bool }

func (c clause) matches(name string) bool { return c.test != nil && c.test(name) }

var textTests = map[string]func(name, text string) bool{
	"equals":      func(name, text string) bool { return name == text },
	"starts_with": strings.HasPrefix,
	"ends_with":   strings.HasSuffix,
	"contains":    strings.Contains,
}

// UnmarshalJSON turns down a rule that it does not know, since skipping it would give a later model's price.
func (c *clause) UnmarshalJSON(data []byte) error {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(data, &members); err != nil || members == nil {
		return err
	}
	if len(members) != 1 {
		return errors.New("a match rule must have exactly one member")
	}
	for kind, operand := range members {
		if err := c.compile(kind, operand); err != nil {
			return fmt.Errorf("match rule %q: %w", kind, err)
		}
	}
	return nil
}

func (c *clause) compile(kind string, operand json.RawMessage) error {
	switch kind {
	case "or", "and":
		var parts []clause
		deciding := kind == "or"
		c.test = func(name string) bool {
			return slices.ContainsFunc(parts, func(part clause) bool { return part.matches(name) == deciding }) == deciding
		}
		return json.Unmarshal(operand, &parts)
	case "regex":
		var p pattern
		c.test = func(name string) bool { return p.find(name) >= 0 }
		return json.Unmarshal(operand, &p)
	}
	test, text := textTests[kind], ""
	if test == nil {
		return errors.New("unknown kind")
	}
	err := json.Unmarshal(operand, &text)
	text = strings.ToLower(text)
	c.test = func(name string) bool { return test(name, text) }
	return err
}

// pattern is a regular expression. The published file has lookaheads, which Go's own lack.
type pattern struct{ compiled *regexp2.Regexp }

func (p *pattern) UnmarshalText(text []byte) (err error) {
	if len(text) > 0 {
		p.compiled, err = regexp2.Compile(string(text), regexp2.RE2)
	}
	return err
}

// find gives the position of the first match, or -1.
func (p pattern) find(text string) int {
	if p.compiled == nil {
		return -1
	}
	match, err := p.compiled.FindStringMatch(text)
	if match == nil || err != nil {
		return -1
	}
	return match.RuneIndex
}
