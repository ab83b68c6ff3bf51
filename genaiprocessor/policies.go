package genaiprocessor

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/rules"
)

var contentModes = map[ContentMode]policy.Mode{
	ContentModeNone: policy.None, ContentModeHash: policy.Hash, ContentModeRedact: policy.Redact, ContentModeFull: policy.Full,
}

// policies chooses the modes of a record.
type policies struct {
	// modes has those of each rule, and last the default ones.
	modes []policy.Modes
	// conditions is nil without rules.
	conditions *rules.Conditions
	// onFailure is told of a rule whose condition could not be evaluated.
	onFailure func(ctx context.Context, position int)
}

func compilePolicies(c *ContentConfig) (*policies, error) {
	var p policies
	var errs []error
	var conditions []string
	for i, rule := range c.Rules {
		modes, err := compileModes(rule.Mode, rule.Classes)
		if rule.Condition == "" {
			err = errors.Join(err, errors.New("condition is missing"))
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("rules[%d]: %w", i, err))
		}
		p.modes, conditions = append(p.modes, modes), append(conditions, rule.Condition)
	}
	modes, err := compileModes(c.Mode, c.Classes)
	p.modes = append(p.modes, modes)
	if err = errors.Join(append(errs, err)...); err == nil && len(conditions) > 0 {
		p.conditions, err = rules.Compile(conditions)
	}
	return &p, err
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
	return slices.ContainsFunc(p.modes, func(modes policy.Modes) bool { return slices.Contains(modes[:], mode) })
}

func (p *policies) fallback() policy.Modes { return p.modes[len(p.modes)-1] }

func (p *policies) forSpan(ctx context.Context, s placedSpan, retired []migrate.Attribute) policy.Modes {
	if p.conditions == nil {
		return p.fallback()
	}
	defer showRetired(s.span.Attributes(), retired)()
	position, ok := p.conditions.Span(ctx, s.resource, s.scope, s.span)
	return p.ofRule(ctx, position, ok)
}

func (p *policies) forLog(ctx context.Context, resource plog.ResourceLogs, scope plog.ScopeLogs, log plog.LogRecord, retired []migrate.Attribute) policy.Modes {
	if p.conditions == nil {
		return p.fallback()
	}
	defer showRetired(log.Attributes(), retired)()
	position, ok := p.conditions.Log(ctx, resource, scope, log)
	return p.ofRule(ctx, position, ok)
}

// showRetired puts back, until hide is called, the attributes that migration took
// off a record. Without them a rule that closes on gen_ai.system would let all through.
func showRetired(attributes pcommon.Map, retired []migrate.Attribute) (hide func()) {
	count := attributes.Len()
	for _, a := range retired {
		if _, has := attributes.Get(a.Name); !has {
			a.Value.CopyTo(attributes.PutEmpty(a.Name))
		}
	}
	return func() {
		position := 0
		attributes.RemoveIf(func(string, pcommon.Value) bool {
			position++
			return position > count
		})
	}
}

// ofRule gives the modes that the rules chose. A rule that failed closes the gate.
func (p *policies) ofRule(ctx context.Context, position int, ok bool) policy.Modes {
	switch {
	case !ok:
		p.onFailure(ctx, position)
		return policy.Modes{}
	case position == rules.None:
		return p.fallback()
	}
	return p.modes[position]
}

// strictest is for what several records share, such as their resource.
func (p *policies) strictest() policy.Modes {
	all := p.fallback()
	for _, modes := range p.modes {
		all = policy.Strictest(all, modes)
	}
	return all
}
