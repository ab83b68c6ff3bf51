// Package lookup compiles the dialects' tables into one index, and recognises
// records and keys with it.
package lookup

import (
	"iter"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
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
	Records    []Record

	scopes glob.List
}

// Operation is a compiled dialect.Operation.
type Operation struct {
	*dialect.Operation
	When Condition
}

// Record is a compiled dialect.Record.
type Record struct {
	*dialect.Record
	Name glob.Pattern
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

// Yields reports whether a user's dialect may say otherwise: see dialect.Dialect.Yields.
func (l *Lookup) Yields(name string) bool { return l.Key(name).Rule(l.conventions, false).yields }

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
	return nil, Set{}
}

// Named returns the dialects with a name: a user's may share that of a built-in one.
func (l *Lookup) Named(name string) (found Set) {
	for _, d := range l.dialects {
		if d.Name == name {
			found.Add(d.Self)
		}
	}
	return found
}

// Conventions is the set that holds just the conventions.
func (l *Lookup) Conventions() Set { return l.conventions }

// Applicable widens the dialects that a GenAI record shows signs of to all that
// apply to it.
func (l *Lookup) Applicable(seen Set) Set {
	if seen.without(l.conventions.With(l.fallbacks)).IsEmpty() {
		seen.Add(l.fallbacks)
	}
	return seen.With(l.conventions)
}

// Each yields the dialects in a set, by priority.
func (l *Lookup) Each(set Set) iter.Seq[*Dialect] {
	return func(yield func(*Dialect) bool) {
		for rest := set; !rest.IsEmpty(); {
			d := l.dialects[rest.first()]
			if rest = rest.without(d.Self); !yield(d) {
				return
			}
		}
	}
}

// First returns the position of the dialect in set that has priority.
func (l *Lookup) First(set Set) int { return set.With(l.conventions).first() }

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
