package lookup

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Key is what all dialects say of one key, or of the keys under one prefix.
type Key struct {
	// Identifies holds the dialects that the key is a sign of.
	Identifies Set
	// Routes lists the mappings from the key.
	Routes []Route
	// IsTarget says that the key is itself Target.
	IsTarget bool
	Target   TargetID
	// IsUser says that the key identifies a person.
	IsUser bool
	// IsName says that the key names an agent, a tool or a step, which a library may
	// do with the task's text. MayBeProse says that no text is too wordy for it.
	IsName, MayBeProse bool
	// IsCallerMetadata says that a dialect copies the key to ordinary records, so
	// that it is gated there too.
	IsCallerMetadata bool
	// IsErrorText says that it is gated on the ordinary spans of a trace that failed.
	IsErrorText bool

	prefix string
	// rules has the most specific first.
	rules []Rule
}

// Unknown stands for every key that no table mentions.
var Unknown = new(Key)

func (k *Key) isSign() bool { return !k.Identifies.IsEmpty() || k.IsCallerMetadata || k.IsErrorText }

// IsMapped reports whether migration reads the key as metadata.
func (k *Key) IsMapped() bool { return k.IsTarget || len(k.Routes) > 0 }

// IsExact is true of a key that a table names in full.
func (k *Key) IsExact() bool { return k != Unknown && k.prefix == "" }

// Rule returns what applies to the key on a record of the given dialects.
func (k *Key) Rule(dialects Set, onTool bool) *Rule {
	for i := range k.rules {
		rule := &k.rules[i]
		if rule.dialects.Meets(dialects) && (onTool || rule.Content == nil || !rule.Content.ToolOnly) {
			return rule
		}
	}
	return &applicationRule
}

// CanBeContent reports whether some dialect says that the key holds content.
func (k *Key) CanBeContent(onTool bool) bool {
	return slices.ContainsFunc(k.rules, func(rule Rule) bool { return rule.Content != nil && (onTool || !rule.Content.ToolOnly) })
}

// Category is what a key holds, as far as the tables know.
type Category uint8

const (
	// CategoryApplication is for the application's own keys.
	CategoryApplication Category = iota
	// CategoryUndescribed keys are in a dialect's namespace, but not in its table.
	CategoryUndescribed
	// CategoryCaller keys hold metadata that the application gave to a library.
	CategoryCaller
	// CategoryMetadata keys are safe to keep.
	CategoryMetadata
	// CategoryContent keys hold content.
	CategoryContent
)

// Rule is what one dialect says of a key.
type Rule struct {
	Category Category
	// Content is the table's row, in CategoryContent.
	Content *dialect.Content
	// Rank orders the sources of content, the best first.
	Rank int32

	specificity int32
	yields      bool
	dialects    Set // the rule applies to records of any of these
}

var applicationRule Rule

// Moves reports whether the key holds content that has an attribute to go to.
func (r *Rule) Moves() bool { return r.Content != nil && r.Content.To != "" }

// Route is a compiled dialect.Mapping. Of two values for a target the lower Rank wins.
type Route struct {
	*dialect.Mapping
	// Target has no meaning if IsOwn, which says that To is a key of the user's.
	Target TargetID
	IsOwn  bool
	Rank   int32

	dialects Set
}

// Ranks of values that no Route gave. Overriding routes rank below RankPresent.
const (
	RankPresent = 0
	RankLast    = 1 << 30
)

// AppliesTo reports whether the route is for a record of the given dialects.
func (r *Route) AppliesTo(dialects Set) bool { return r.dialects.Meets(dialects) }

// TargetID is a position in dialect.Targets.
type TargetID uint8

// Type returns the target's type.
func (id TargetID) Type() dialect.Type { return dialect.Targets[id].Type }

var targetIDs = func() map[string]TargetID {
	ids := make(map[string]TargetID, len(dialect.Targets))
	for i, target := range dialect.Targets {
		ids[target.Key] = TargetID(i)
	}
	return ids
}()

// IsOwnKey reports whether a mapping to this key fills one of the user's own. An
// unknown key among the conventions' is a slip.
func IsOwnKey(key string) bool {
	_, isTarget := targetIDs[key]
	return !isTarget && key != "" && ident.Is(key) && !strings.Contains(key, "*") &&
		!strings.HasPrefix(key, semconv.Namespace) && !strings.HasPrefix(key, semconv.AgenticNamespace)
}

// MustTarget returns the id of a target that code names.
func MustTarget(key string) TargetID {
	id, ok := targetIDs[key]
	if !ok {
		panic("not a target attribute: " + key)
	}
	return id
}
