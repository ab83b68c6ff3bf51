package dialect

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/filter"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
)

// Treatment is what the gate knows of a key.
type Treatment uint8

const (
	// Foreign keys are the application's own.
	Foreign Treatment = iota
	// Unlisted keys are in a dialect's namespace, but not in its table.
	Unlisted
	// Caller keys hold metadata that the application chose.
	Caller
	// Metadata keys are safe to keep.
	Metadata
	// Sensitive keys hold content.
	Sensitive
)

// Rule is what one dialect says of a key.
type Rule struct {
	Treatment Treatment
	// Class and Content are set for Sensitive keys. Moves says that the content has
	// an attribute to go to, and Indexed that it is spread over the keys of a prefix.
	Class          policy.Class
	Moves, Indexed bool
	Content        *Content
	// Rank orders the sources of content, the best first.
	Rank int32

	specificity int32
	dialects    Set // the rule applies to records of any of these
}

// Route is a compiled Mapping. Of two values for a target the lower Rank wins.
type Route struct {
	*Mapping
	Target TargetID
	// Direct says that the source's value is taken as it is, on any operation.
	Direct bool
	Rank   int32
	// Member holds the first step of the Path, and is empty without one.
	Member filter.Names

	dialects Set
}

// Ranks of values that no Route gave. Overriding routes rank below RankPresent.
const (
	RankPresent = 0
	RankLast    = 1 << 30
)

// Key is what all dialects say of one key, or of the keys under one prefix.
type Key struct {
	// Marks holds the dialects that the key identifies.
	Marks Set
	// Routes lists the mappings from the key.
	Routes []Route
	// IsTarget says that the key is itself Target.
	IsTarget bool
	Target   TargetID
	// MayMove says that some dialect moves its content.
	MayMove bool
	// User says that the key identifies a person.
	User bool
	// Roams says that the key is gated even on an ordinary span, and Quotes
	// that it is error text, which is gated there when the trace has failed.
	Roams, Quotes bool

	prefix string
	// ownsIndexes says that no table names an index under the prefix.
	ownsIndexes bool
	rules       []Rule
}

func (k *Key) tells() bool { return k.Marks != 0 || k.Roams || k.Quotes }

// isIndexed reports whether a name has a digit after the prefix.
func (k *Key) isIndexed(name string) bool {
	rest, ok := strings.CutPrefix(name, k.prefix)
	return ok && rest != "" && '0' <= rest[0] && rest[0] <= '9'
}

var foreign Rule

// Rule returns what applies to the key on a record of the given dialects.
func (k *Key) Rule(dialects Set, tool bool) *Rule {
	if k == nil {
		return &foreign
	}
	for i := range k.rules {
		rule := &k.rules[i]
		if rule.dialects&dialects != 0 && (tool || rule.Content == nil || !rule.Content.ToolOnly) {
			return rule
		}
	}
	return &foreign
}

// FixedRule returns the rule for a key if it is the same on every record.
func (l *Lookup) FixedRule(k *Key) (rule Rule, fixed bool) {
	if k == nil || len(k.rules) == 0 {
		return foreign, true
	}
	rule = k.rules[0]
	return rule, rule.dialects&l.base != 0 && (rule.Content == nil || !rule.Content.ToolOnly)
}

// AppliesTo reports whether the route is for a record of the given dialects.
func (r *Route) AppliesTo(dialects Set) bool { return r.dialects&dialects != 0 }
