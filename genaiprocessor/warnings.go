package genaiprocessor

import (
	"maps"
	"slices"

	"go.opentelemetry.io/collector/pipeline"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// warnOfSettings logs what is valid, but may not do what it seems to.
func (p *genAIProcessor) warnOfSettings(logger *zap.Logger, c *ContentConfig) {
	for _, pattern := range slices.Concat(c.ContentKeys, c.KeepKeys) {
		// Not an error, since a key may really have such a name.
		if err := glob.Check(pattern); err != nil {
			logger.Warn("A pattern in content_keys or keep_keys is no valid glob, so only its * is special.", zap.String("pattern", pattern), zap.Error(err))
		}
	}
	if c.PseudonymizeUsers && p.gating.PseudonymKey == p.gating.HashKey && p.policies.uses(policy.Hash) {
		logger.Warn("Pseudonyms and the hash mode share a key, so a message that is just a user's id shows that user's pseudonym. Set pseudonym_key.")
	}
	for i, rule := range c.Rules {
		for _, class := range slices.Sorted(maps.Keys(c.Classes)) {
			_, chosen := rule.Classes[class]
			if closed := contentModes[c.Classes[class]]; !chosen && closed <= contentModes[c.Mode] && contentModes[rule.Mode] > closed {
				logger.Warn("A rule reopens a class that content::classes closes, since rules inherit no classes. List the class in the rule too.",
					zap.Int("rule", i), zap.String("class", class))
			}
		}
		if key := p.policies.conditions.UnguardedInequality(i); key != "" && p.policies.differs(i, opens) {
			logger.Warn("A rule opens the gate for records that lack a key, since != is true of a missing one. Also test that the key != nil.",
				zap.Int("rule", i), zap.String("key", key))
		}
	}
}

// warnOfRules logs the closing rules that records of one signal can slip past.
func (p *genAIProcessor) warnOfRules(logger *zap.Logger, cfg *Config, signal pipeline.Signal) {
	for i := range cfg.Content.Rules {
		switch conditions := p.policies.conditions; {
		case !p.policies.differs(i, closes):
		case signal == pipeline.SignalLogs && conditions.SkipsLogs(i):
			logger.Warn("A rule that closes the gate is skipped for log records, which hold prompts too, since its condition is on a span. "+
				"Write attributes[...] without span., or add a rule for logs.", zap.Int("rule", i))
		case signal == pipeline.SignalTraces && cfg.Inherit.Wait == 0 && conditions.Reads(i, p.inheritance.AllKeys()):
			logger.Warn("A rule that closes the gate tests an inherited key, and misses the spans that arrive before the ancestor that has it. "+
				"Set inherit::wait, or put the key on every span.", zap.Int("rule", i))
		}
	}
}

func opens(rule, otherwise policy.Modes) bool  { return policy.Strictest(rule, otherwise) != rule }
func closes(rule, otherwise policy.Modes) bool { return opens(otherwise, rule) }

// differs compares a rule with each policy that a record can get instead.
func (p *policies) differs(position int, how func(rule, otherwise policy.Modes) bool) bool {
	return slices.ContainsFunc(p.list[position+1:], func(later policy.Policy) bool { return how(p.list[position].Modes, later.Modes) })
}
