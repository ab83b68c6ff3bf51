// Package lookup compiles the dialects' tables into one index, and recognises
// records and keys with it.
package lookup

import (
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// Set is a set of the dialects in a Lookup, with a bit for each by priority.
type Set uint64

const (
	// MaxDialects is the number of dialects that fit in a Set.
	MaxDialects = 64
	// EveryDialect holds them all.
	EveryDialect = ^Set(0)
)

// Lookup is a compiled list of dialects. It is read-only and safe to share.
type Lookup struct {
	dialects []*Dialect
	// conventions is the last dialect, and fallbacks are those with Fallback set.
	conventions, fallbacks Set

	exact map[string]*Key
	// prefixes is by first segment, with the longest first.
	prefixes map[string][]*Key
	// signSegments has the first segments of the keys that Signs reports.
	signSegments map[string]bool

	events       []event
	namePrefixes []namePrefix
	spanNames    map[string]Set
}

// Dialect is a table with its globs compiled.
type Dialect struct {
	*dialect.Dialect
	// Self holds just this dialect.
	Self       Set
	Operations []Operation
	Failures   []Condition

	scopes glob.List
}

// Operation is a compiled dialect.Operation.
type Operation struct {
	*dialect.Operation
	When Condition
}

// Condition is a compiled dialect.Condition.
type Condition struct {
	dialect.Condition
	Pattern glob.Pattern
}

type event struct {
	*dialect.Event
	name  glob.Pattern
	owner Set
}

type namePrefix struct {
	prefix string
	owner  Set
}

// Key returns what the tables say of a key, which is Unknown if none mentions it.
func (l *Lookup) Key(name string) *Key {
	if key, ok := l.exact[name]; ok {
		return key
	}
	for _, key := range l.prefixes[firstSegment(name)] {
		if strings.HasPrefix(name, key.prefix) {
			return key
		}
	}
	return Unknown
}

// IsContent reports whether a key is content on every GenAI record, whatever its dialect.
func (l *Lookup) IsContent(name string) bool {
	return l.Key(name).Rule(l.conventions, false).Category == CategoryContent
}

// Sources maps to its target each key that fills one of the targets on a
// record of any dialect.
func (l *Lookup) Sources(targets ...string) map[string]string {
	sources := map[string]string{}
	for name, key := range l.exact {
		for _, route := range key.Routes {
			if route.Path == "" && route.On == "" && route.AppliesTo(l.conventions) && slices.Contains(targets, route.To) {
				sources[name] = route.To
			}
		}
	}
	return sources
}

// Event returns what is known of an event name and whose it is, or nil.
func (l *Lookup) Event(name string) (*dialect.Event, Set) {
	for i := range l.events {
		if e := &l.events[i]; e.name.Match(name) {
			return e.Event, e.owner
		}
	}
	return nil, 0
}

// Named returns the dialect with a name, if there is one.
func (l *Lookup) Named(name string) Set {
	for _, d := range l.dialects {
		if d.Name == name {
			return d.Self
		}
	}
	return 0
}

// Conventions is the set that holds just the conventions.
func (l *Lookup) Conventions() Set { return l.conventions }

// Applicable widens the dialects that a GenAI record shows signs of to all that
// apply to it.
func (l *Lookup) Applicable(seen Set) Set {
	if seen&^(l.conventions|l.fallbacks) == 0 {
		seen |= l.fallbacks
	}
	return seen | l.conventions
}

// Each yields the dialects in a set, by priority.
func (l *Lookup) Each(set Set) iter.Seq[*Dialect] {
	return func(yield func(*Dialect) bool) {
		for rest := set; rest != 0; rest &= rest - 1 {
			if !yield(l.dialects[l.First(rest)]) {
				return
			}
		}
	}
}

// First returns the position of the dialect in set that has priority.
func (l *Lookup) First(set Set) int { return bits.TrailingZeros64(uint64(set | l.conventions)) }

// Dialects returns the dialects by priority.
func (l *Lookup) Dialects() []*Dialect { return l.dialects }

// firstSegment ends at a dot, or at the colon that some libraries use in its place.
func firstSegment(key string) string {
	for i := range len(key) {
		if key[i] == '.' || key[i] == ':' {
			return key[:i]
		}
	}
	return key
}
