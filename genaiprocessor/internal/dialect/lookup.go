package dialect

import (
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/nametable"
)

// Set is a set of the dialects in a Lookup.
type Set uint64

// Lookup is a compiled list of dialects. It is read-only and safe to share.
type Lookup struct {
	dialects []*Dialect
	base     Set // the conventions: the last dialect
	loose    Set
	exact    map[string]*Key
	prefixes map[string][]*Key // by first segment, longest first
	events   []eventRule

	// telling passes the keys that mark, roam or quote. They are in tellingExact,
	// or pass tellingPrefixes.
	telling, tellingPrefixes stemFilter
	tellingExact             *nametable.Table[*Key]

	namePrefixes []namePrefix
	ambient      []string

	sharedScopes, spanNames map[string]Set
	// tellingNames passes namePrefixes and spanNames.
	tellingNames stemFilter

	// operations has each dialect's rows, and overrides those that have Override.
	operations, overrides [][]OperationRule
	// These hold the dialects that have overrides, Failures, or a Quirk.
	withOverrides, WithFailures, WithQuirk Set
}

type eventRule struct {
	*Event
	dialect Set
}

// namePrefix is one of a dialect's NamePrefixes.
type namePrefix struct {
	prefix  string
	dialect Set
}

// Key returns what is known of a key, or nil.
func (l *Lookup) Key(key string) *Key {
	if known, ok := l.exact[key]; ok {
		return known
	}
	for _, known := range l.prefixes[firstSegment(key)] {
		if strings.HasPrefix(key, known.prefix) {
			return known
		}
	}
	return nil
}

// KeyAfter is Key, given what is known of the key before. That spares the
// search for all but the first key of an indexed list.
func (l *Lookup) KeyAfter(previous *Key, key string) *Key {
	if previous != nil && previous.ownsIndexes && previous.isIndexed(key) {
		return previous
	}
	return l.Key(key)
}

// MayTell is false for most keys that neither mark, roam nor quote, and for no others.
func (l *Lookup) MayTell(key string) bool { return l.telling.mayHold(key) }

// TellingKey is Key, but may give nil for a key that neither marks, roams nor
// quotes. Ordinary keys such as db.query.text start like some that do.
func (l *Lookup) TellingKey(key string) *Key {
	if known, ok := l.tellingExact.Get(key); ok || !l.tellingPrefixes.mayHold(key) {
		return known
	}
	return l.Key(key)
}

// Scope returns the dialects that an instrumentation scope's name identifies.
func (l *Lookup) Scope(name string) Set {
	var found Set
	for i, d := range l.dialects {
		if glob.MatchAny(d.Scopes, name) {
			found |= 1 << i
		}
	}
	return found
}

// NamePrefix returns the dialects that the name of a span or of a log record's
// event identifies.
func (l *Lookup) NamePrefix(name string) Set {
	if !l.tellingNames.mayHold(name) {
		return 0
	}
	var found Set
	for _, known := range l.namePrefixes {
		if strings.HasPrefix(name, known.prefix) {
			found |= known.dialect
		}
	}
	return found
}

// HintedByScope returns the dialects that the scope of a GenAI span points to.
func (l *Lookup) HintedByScope(scope string) Set { return l.sharedScopes[scope] }

// HintedByName returns the dialects that the name of a GenAI span points to.
func (l *Lookup) HintedByName(name string) Set {
	if !l.tellingNames.mayHold(name) {
		return 0
	}
	return l.spanNames[name]
}

// Named returns the dialect with a name, if there is one.
func (l *Lookup) Named(name string) Set {
	for i, d := range l.dialects {
		if d.Name == name {
			return 1 << i
		}
	}
	return 0
}

// Sources maps to its target each key that fills one of the targets on a
// record of any dialect.
func (l *Lookup) Sources(targets ...string) map[string]string {
	sources := map[string]string{}
	for key, known := range l.exact {
		for _, route := range known.Routes {
			if route.Path == "" && route.On == "" && route.AppliesTo(l.base) && slices.Contains(targets, route.To) {
				sources[key] = route.To
			}
		}
	}
	return sources
}

// Base is the set that holds just the conventions.
func (l *Lookup) Base() Set { return l.base }

// Event returns what is known of an event name and whose it is, or nil.
func (l *Lookup) Event(name string) (*Event, Set) {
	for _, rule := range l.events {
		if glob.Match(rule.Name, name) {
			return rule.Event, rule.dialect
		}
	}
	return nil, 0
}

// Applicable widens the dialects that a GenAI record was seen to have to all
// that apply to it.
func (l *Lookup) Applicable(seen Set) Set {
	if seen&^(l.base|l.loose) == 0 {
		seen |= l.loose
	}
	return seen | l.base
}

// Each yields the dialects in a set, by priority, each with its own set.
func (l *Lookup) Each(set Set) iter.Seq2[*Dialect, Set] {
	return func(yield func(*Dialect, Set) bool) {
		for rest := set; rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros64(uint64(rest))
			if !yield(l.dialects[i], 1<<i) {
				return
			}
		}
	}
}

// First returns the position of the dialect in set that has priority.
func (l *Lookup) First(set Set) int { return bits.TrailingZeros64(uint64(set | l.base)) }

// Dialects returns the dialects by priority.
func (l *Lookup) Dialects() []*Dialect { return l.dialects }

// firstSegment ends at a dot, or at the colon that Genkit uses in its place.
func firstSegment(key string) string {
	for i := range len(key) {
		if key[i] == '.' || key[i] == ':' {
			return key[:i]
		}
	}
	return key
}
