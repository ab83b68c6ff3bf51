package genaiprocessor

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/rules"
)

var contentModes = map[ContentMode]policy.Mode{
	ContentModeNone: policy.None, ContentModeHash: policy.Hash, ContentModeRedact: policy.Redact, ContentModeFull: policy.Full,
}

// policies are the compiled rules.
type policies struct {
	// list has the policy of each rule, and last the default one.
	list []policy.Policy
	// conditions is nil without rules.
	conditions *rules.Conditions
}

func compilePolicies(c *ContentConfig) (*policies, error) {
	tools, err := compileTools(c.Tools)
	errs := []error{err}
	var p policies
	var conditions []string
	for i, rule := range c.Rules {
		modes, err := compileModes(rule.Mode, rule.Classes)
		if rule.Condition == "" {
			err = errors.Join(err, errors.New("condition is missing"))
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("rules[%d]: %w", i, err))
		}
		p.list, conditions = append(p.list, policy.Policy{Modes: modes, Tools: tools, OfRule: true}), append(conditions, rule.Condition)
	}
	modes, err := compileModes(c.Mode, c.Classes)
	fallback := policy.Policy{Modes: modes, Tools: tools}
	for _, mode := range tools {
		fallback.ToolsOpen = fallback.ToolsOpen || mode > min(modes[policy.ToolArguments], modes[policy.ToolResults])
	}
	p.list = append(p.list, fallback)
	if err = errors.Join(append(errs, err)...); err == nil && len(conditions) > 0 {
		p.conditions, err = rules.Compile(conditions)
	}
	return &p, err
}

func compileTools(tools map[string]ContentMode) (map[string]policy.Mode, error) {
	var errs []error
	modes := make(map[string]policy.Mode, len(tools))
	for _, name := range slices.Sorted(maps.Keys(tools)) {
		mode, err := tools[name].compile()
		if name == "" || strings.Contains(name, "*") {
			err = errors.New("give a tool's exact name")
		}
		if modes[name] = mode; err != nil {
			errs = append(errs, fmt.Errorf("tools: %q: %w", name, err))
		}
	}
	return modes, errors.Join(errs...)
}

func compileModes(base ContentMode, classes map[string]ContentMode) (policy.Modes, error) {
	mode, err := base.compile()
	errs := []error{err}
	exceptions := map[policy.Class]policy.Mode{}
	for _, name := range slices.Sorted(maps.Keys(classes)) {
		var class policy.Class
		err := class.UnmarshalText([]byte(name))
		if class == policy.Mixed {
			err = errors.New("it follows the strictest of the classes that a conversation can hold, and cannot be set")
		}
		if err == nil {
			exceptions[class], err = classes[name].compile()
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("classes: %s: %w", name, err))
		}
	}
	return policy.NewModes(mode, exceptions), errors.Join(errs...)
}

func (m ContentMode) compile() (policy.Mode, error) {
	mode, known := contentModes[m]
	if !known {
		return policy.None, fmt.Errorf("unknown mode %q: use none, hash, redact or full", string(m))
	}
	return mode, nil
}

func (p *policies) uses(mode policy.Mode) bool {
	return slices.ContainsFunc(p.list, func(of policy.Policy) bool {
		return slices.Contains(of.Modes[:], mode) || slices.Contains(slices.Collect(maps.Values(of.Tools)), mode)
	})
}

func (p *policies) fallback() policy.Policy { return p.list[len(p.list)-1] }

// strictest is for what no rule is evaluated on, such as a resource or a metric.
func (p *policies) strictest() policy.Modes {
	all := p.fallback().Modes
	for i := range p.list {
		all = policy.Strictest(all, p.list[i].ForTool(""))
	}
	return all
}
