package record

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

// Bounds on what a sender's scopes can make Scopes hold.
const (
	maxScopes     = 512
	maxScopeBytes = 256
)

// Scope is what an instrumentation scope's name says of its records.
type Scope struct {
	// Dialects are those that it identifies, and Hinted those that it identifies
	// on a span that is GenAI for another reason.
	Dialects, Hinted dialect.Set
}

// Scopes remembers the scopes that it has looked up, which takes a match
// against every dialect's globs.
type Scopes struct {
	Lookup *dialect.Lookup
	known  map[string]Scope
}

// Get returns what a scope's name says.
func (s *Scopes) Get(name string) Scope {
	scope, found := s.known[name]
	if found {
		return scope
	}
	scope = Scope{s.Lookup.Scope(name), s.Lookup.HintedByScope(name)}
	if len(name) <= maxScopeBytes {
		if s.known == nil || len(s.known) == maxScopes {
			s.known = map[string]Scope{}
		}
		s.known[strings.Clone(name)] = scope
	}
	return scope
}
