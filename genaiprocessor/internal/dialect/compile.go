package dialect

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/filter"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/nametable"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// MaxDialects is the number of dialects that fit in a Set.
const MaxDialects = 64

const (
	everyDialect = ^Set(0)
	// ranksPerDialect keeps the rows of one dialect ahead of the next one's.
	ranksPerDialect = 1 << 16
	ranksPerTier    = 2 * MaxDialects * ranksPerDialect
)

// Compile indexes the built-in dialects, with the custom ones ahead of them.
func Compile(custom ...*Dialect) (*Lookup, error) {
	all := slices.Concat(custom, builtIn)
	if len(all) > MaxDialects {
		return nil, fmt.Errorf("at most %d custom dialects are possible", MaxDialects-len(builtIn))
	}
	l := &Lookup{
		dialects: all,
		base:     1 << (len(all) - 1),
		exact:    map[string]*Key{},
		prefixes: map[string][]*Key{},

		sharedScopes: map[string]Set{},
		spanNames:    map[string]Set{},
	}
	patterns := []string{semconv.UserEmail}
	for _, target := range Targets {
		if !target.Internal {
			patterns = append(patterns, target.Key)
		}
	}
	for i, d := range all {
		if err := d.Validate(); err != nil {
			return nil, fmt.Errorf("dialect %q: %w", d.Name, err)
		}
		if slices.ContainsFunc(all[:i], func(other *Dialect) bool { return other.Name == d.Name }) {
			return nil, fmt.Errorf("dialect %q: the name is taken", d.Name)
		}
		if d.Loose {
			l.loose |= 1 << i
		}
		for _, scope := range d.SharedScopes {
			l.sharedScopes[scope] |= 1 << i
		}
		for _, name := range d.SpanNames {
			l.spanNames[name] |= 1 << i
			l.tellingNames.add(name)
		}
		l.ambient = append(l.ambient, d.Ambient...)
		for _, prefix := range d.NamePrefixes {
			l.namePrefixes = append(l.namePrefixes, namePrefix{prefix, 1 << i})
			l.tellingNames.add(prefix)
		}
		for e := range d.Events {
			l.events = append(l.events, eventRule{&d.Events[e], 1 << i})
		}
		l.addOperations(d, 1<<i)
		patterns = append(patterns, d.patterns()...)
	}
	// Longest first, which is the order in which prefixes are tried.
	slices.SortFunc(patterns, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	patterns = slices.Compact(patterns)
	for _, pattern := range patterns {
		l.index(pattern, patterns)
	}
	telling := maps.Clone(l.exact)
	maps.DeleteFunc(telling, func(_ string, key *Key) bool { return !key.tells() })
	l.tellingExact = nametable.New(telling)
	return l, nil
}

// patterns lists every key and prefix that the table mentions.
func (d *Dialect) patterns() []string {
	patterns := slices.Concat(d.Markers, d.Ambient, d.Namespaces, d.Metadata, d.Caller)
	for _, row := range d.Mappings {
		patterns = append(patterns, row.From)
	}
	for _, row := range d.Content {
		patterns = append(patterns, row.Key)
	}
	return patterns
}

// index gathers what every dialect says of a pattern, so that one look-up
// gives it all.
func (l *Lookup) index(pattern string, all []string) {
	key := &Key{User: pattern == semconv.UserID || pattern == semconv.UserEmail}
	if id, ok := targetIDs[pattern]; ok && !Targets[id].Internal {
		key.IsTarget, key.Target = true, id
		key.rules = append(key.rules, Rule{Treatment: Metadata, dialects: everyDialect, specificity: math.MaxInt32})
	}
	for i, d := range l.dialects {
		l.addDialect(key, pattern, i, d)
	}
	slices.SortStableFunc(key.rules, func(a, b Rule) int { return cmp.Compare(b.specificity, a.specificity) })

	stem, isPrefix := strings.CutSuffix(pattern, "*")
	if key.tells() {
		l.telling.add(stem)
		if isPrefix {
			l.tellingPrefixes.add(stem)
		}
	}
	if isPrefix {
		key.prefix = stem
		key.ownsIndexes = !slices.ContainsFunc(all, key.isIndexed)
		l.prefixes[firstSegment(stem)] = append(l.prefixes[firstSegment(stem)], key)
	} else {
		l.exact[pattern] = key
	}
}

func (l *Lookup) addDialect(key *Key, pattern string, position int, d *Dialect) {
	self := Set(1) << position
	owned := coverage(d.Namespaces, pattern) > 0
	scope := self
	if owned {
		scope = everyDialect
	}
	for i := range d.Mappings {
		row := &d.Mappings[i]
		if row.From != pattern {
			continue
		}
		rank := int32(1 + position*ranksPerDialect + i)
		if row.Override {
			rank -= RankLast
		}
		direct := row.Path == "" && row.On == "" && row.Unit == "" && row.Values == nil && !row.Retired
		route := Route{Mapping: row, Target: targetIDs[row.To], Direct: direct, Rank: rank, dialects: scope}
		if member, _, _ := strings.Cut(row.Path, "."); row.Path != "" {
			route.Member = filter.Of(member)
		}
		key.Routes = append(key.Routes, route)
		key.User = key.User || row.To == semconv.UserID && row.Path == ""
	}
	if coverage(d.Markers, pattern) > coverage(l.ambient, pattern) {
		key.Marks |= self
	}

	rule := d.ruleFor(pattern)
	if rule.Treatment == Foreign {
		return
	}
	rule.dialects = scope
	key.Roams = key.Roams || owned && coverage(d.Caller, pattern) > 0
	if row := rule.Content; row != nil {
		rule.Class, rule.Moves, rule.Indexed = row.Class, row.To != "", strings.HasSuffix(row.Key, "*")
		key.MayMove = key.MayMove || rule.Moves
		rule.Rank += int32(position * ranksPerDialect)
		if row.Key == row.To {
			rule.Rank = -1 // the target attribute is its own best source
		}
		rule.Rank += row.tier() * ranksPerTier
		switch {
		case owned:
			key.Marks |= self
		case row.Anywhere:
			key.Marks |= l.base
			rule.dialects = everyDialect
		case row.Class == policy.Errors && self == l.base:
			key.Quotes = true
		}
	}
	key.rules = append(key.rules, rule)
}

// tier puts raw requests and responses last: other sources say what they hold.
func (c *Content) tier() int32 {
	switch c.To {
	case semconv.Input, semconv.Output:
		return 2
	case semconv.InputMessages, semconv.OutputMessages:
		return 1
	}
	return 0
}

// ruleFor picks the table's most specific row for a pattern. In a tie the
// stricter treatment wins.
func (d *Dialect) ruleFor(pattern string) Rule {
	var best Rule
	consider := func(treatment Treatment, specificity int) bool {
		if specificity <= int(best.specificity) {
			return false
		}
		best = Rule{Treatment: treatment, specificity: int32(specificity)}
		return true
	}
	for i := range d.Content {
		if consider(Sensitive, covers(d.Content[i].Key, pattern)) {
			best.Content, best.Rank = &d.Content[i], int32(i)
		}
	}
	consider(Caller, coverage(d.Caller, pattern))
	consider(Metadata, coverage(d.Metadata, pattern))
	for _, row := range d.Mappings {
		if row.Path == "" {
			consider(Metadata, covers(row.From, pattern))
		}
	}
	consider(Unlisted, coverage(d.Namespaces, pattern))
	return best
}

// covers says how closely outer matches every key that inner does: 0 when it
// does not, and most when it is exact.
func covers(outer, inner string) int {
	if stem, isPrefix := strings.CutSuffix(outer, "*"); isPrefix {
		if strings.HasPrefix(inner, stem) {
			return len(stem)
		}
	} else if outer == inner {
		return len(outer) + 1
	}
	return 0
}

func coverage(outers []string, inner string) (best int) {
	for _, outer := range outers {
		best = max(best, covers(outer, inner))
	}
	return best
}
