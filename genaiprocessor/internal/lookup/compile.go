package lookup

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

const (
	// ranksPerDialect keeps the rows of one dialect ahead of the next one's.
	ranksPerDialect = 1 << 16
	ranksPerTier    = 2 * MaxDialects * ranksPerDialect
)

// Compile indexes the built-in dialects, with the custom ones ahead of them.
func Compile(custom ...*dialect.Dialect) (*Lookup, error) {
	tables := slices.Concat(custom, dialect.BuiltIn)
	if len(tables) > MaxDialects {
		return nil, fmt.Errorf("at most %d custom dialects are possible", MaxDialects-len(dialect.BuiltIn))
	}
	l := &Lookup{
		conventions:  setOf(len(tables) - 1),
		exact:        map[string]*Key{},
		prefixes:     map[string][]*Key{},
		signSegments: map[string]bool{},
		spanNames:    map[string]Set{},
	}
	patterns := []string{semconv.UserEmail}
	for _, target := range dialect.Targets {
		if !target.Internal {
			patterns = append(patterns, target.Key)
		}
	}
	var ambient []string
	for _, table := range tables {
		if err := Validate(table); err != nil {
			return nil, fmt.Errorf("dialect %q: %w", table.Name, err)
		}
		if !table.Yields && !l.Named(table.Name).IsEmpty() {
			return nil, fmt.Errorf("dialect %q: the name is taken", table.Name)
		}
		l.addDialect(table)
		patterns, ambient = append(patterns, patternsOf(table)...), append(ambient, table.Ambient...)
	}
	// Longest first, which is the order in which prefixes are tried.
	slices.SortFunc(patterns, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	for _, pattern := range slices.Compact(patterns) {
		l.addKey(pattern, ambient)
	}
	return l, nil
}

func (l *Lookup) addDialect(table *dialect.Dialect) {
	d := &Dialect{Dialect: table, Self: setOf(len(l.dialects)), scopes: glob.NewList(table.Scopes...)}
	l.dialects = append(l.dialects, d)
	if table.Fallback {
		l.fallbacks.Add(d.Self)
	}
	for i := range table.Operations {
		row := &table.Operations[i]
		d.Operations = append(d.Operations, Operation{row, Condition{row.When, glob.New(row.When.Is)}})
	}
	for _, row := range table.Failures {
		d.Failures = append(d.Failures, Condition{row, glob.New(row.Is)})
	}
	for i := range table.Records {
		d.Records = append(d.Records, Record{&table.Records[i], glob.New(table.Records[i].Name)})
	}
	for _, name := range table.SpanNames {
		l.spanNames[name] = l.spanNames[name].With(d.Self)
	}
	for _, prefix := range table.NamePrefixes {
		l.namePrefixes = append(l.namePrefixes, namePrefix{prefix, d.Self})
	}
	for i := range table.Events {
		l.events = append(l.events, event{&table.Events[i], glob.New(table.Events[i].Name), d.Self})
	}
}

// patternsOf lists every key and prefix that a table mentions.
func patternsOf(d *dialect.Dialect) []string {
	patterns := slices.Concat(d.Markers, d.Ambient, d.Namespaces, d.Metadata, d.Caller)
	for _, row := range d.Mappings {
		patterns = append(patterns, row.From)
	}
	for _, row := range d.Content {
		patterns = append(patterns, row.Key)
	}
	return patterns
}

// addKey gathers what every dialect says of a pattern, so that one look-up
// gives it all.
func (l *Lookup) addKey(pattern string, ambient []string) {
	key := &Key{IsUser: pattern == semconv.UserID || pattern == semconv.UserEmail}
	if id, ok := targetIDs[pattern]; ok && !dialect.Targets[id].Internal {
		key.IsTarget, key.Target = true, id
		key.rules = append(key.rules, Rule{Category: CategoryMetadata, dialects: EveryDialect, specificity: math.MaxInt32})
	}
	ambientCoverage := coverage(ambient, pattern)
	for _, d := range l.dialects {
		if coverage(d.Markers, pattern) > ambientCoverage {
			key.Identifies.Add(d.Self)
		}
		l.addRows(key, pattern, d)
	}
	key.MayBeProse = key.IsUser || fills(key, pattern, semconv.RequestStopSequences) || coverage(semconv.Plumbing, pattern) > 0
	_, lastWord := words.CutLast(pattern)
	key.IsName = !key.MayBeProse && (nameWords.Lookup(lastWord) || fills(key, pattern, semconv.AgentName, semconv.ToolName))
	slices.SortStableFunc(key.rules, func(a, b Rule) int { return cmp.Compare(b.specificity, a.specificity) })

	segment := firstSegment(pattern)
	if key.isSign() {
		l.signSegments[segment] = true
	}
	if prefix, ok := strings.CutSuffix(pattern, "*"); ok {
		key.prefix = prefix
		l.prefixes[segment] = append(l.prefixes[segment], key)
	} else {
		l.exact[pattern] = key
	}
}

var nameWords = words.NewSet("name names path msg")

// fills reports whether a key is one of the targets, or is mapped to one as a whole.
func fills(key *Key, pattern string, targets ...string) bool {
	return slices.Contains(targets, pattern) ||
		slices.ContainsFunc(key.Routes, func(route Route) bool { return route.Path == "" && slices.Contains(targets, route.To) })
}

// addRows adds what one dialect says of a pattern.
func (l *Lookup) addRows(key *Key, pattern string, d *Dialect) {
	firstRank := int32(l.First(d.Self) * ranksPerDialect)
	owned := coverage(d.Namespaces, pattern) > 0
	appliesTo := d.Self
	if owned {
		appliesTo = EveryDialect
	}
	for i := range d.Mappings {
		row := &d.Mappings[i]
		if row.From != pattern {
			continue
		}
		rank := firstRank + int32(1+i)
		if row.Override {
			rank -= RankLast
		}
		key.Routes = append(key.Routes, Route{Mapping: row, Target: targetIDs[row.To], IsOwn: IsOwnKey(row.To), Rank: rank, dialects: appliesTo})
		key.IsUser = key.IsUser || row.To == semconv.UserID && row.Path == ""
	}

	rule := ruleFor(d.Dialect, pattern)
	if rule.Category == CategoryApplication {
		return
	}
	rule.dialects, rule.yields = appliesTo, d.Yields || rule.Content != nil && rule.Content.Yields
	key.IsCallerMetadata = key.IsCallerMetadata || owned && coverage(d.Caller, pattern) > 0
	if row := rule.Content; row != nil {
		rule.Rank += firstRank
		if row.Key == row.To {
			rule.Rank = -1 // the target attribute is its own best source
		}
		rule.Rank += tierOf(row) * ranksPerTier
		switch {
		case owned:
			key.Identifies.Add(d.Self)
		case row.Anywhere:
			key.Identifies.Add(l.conventions)
			rule.dialects = EveryDialect
		case row.Class == policy.Errors && d.Self == l.conventions:
			key.IsErrorText = true
		}
	}
	key.rules = append(key.rules, rule)
}

// tierOf puts raw requests and responses last: other sources say what they hold.
func tierOf(c *dialect.Content) int32 {
	switch c.To {
	case semconv.Input, semconv.Output:
		return 2
	case semconv.InputMessages, semconv.OutputMessages:
		return 1
	}
	return 0
}

// ruleFor picks the table's most specific row for a pattern. In a tie the
// stricter category wins.
func ruleFor(d *dialect.Dialect, pattern string) Rule {
	var best Rule
	consider := func(category Category, specificity int) bool {
		if specificity <= int(best.specificity) {
			return false
		}
		best = Rule{Category: category, specificity: int32(specificity)}
		return true
	}
	for i := range d.Content {
		if consider(CategoryContent, covers(d.Content[i].Key, pattern)) {
			best.Content, best.Rank = &d.Content[i], int32(i)
		}
	}
	consider(CategoryCaller, coverage(d.Caller, pattern))
	consider(CategoryMetadata, coverage(d.Metadata, pattern))
	for _, row := range d.Mappings {
		if row.Path == "" {
			consider(CategoryMetadata, covers(row.From, pattern))
		}
	}
	consider(CategoryUndescribed, coverage(d.Namespaces, pattern))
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

// Covers reports whether a key of a table, exact or a prefix, applies to this one.
func Covers(pattern, key string) bool { return covers(pattern, key) > 0 }
