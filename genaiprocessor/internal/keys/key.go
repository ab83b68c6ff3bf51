// Package keys works out, once for each attribute name, all that the dialect
// tables and the user's settings say of it.
package keys

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// Settings are what a Key depends on besides its name.
type Settings struct {
	Lookup *dialect.Lookup
	// Content and Keep are globs of the keys that the user says hold content, or are safe.
	Content, Keep []string
}

// Key is an attribute's name with what is known of it. What most records need
// is copied here from the tables, so that it is read from one place.
type Key struct {
	Name string
	// Marks holds the dialects that it identifies.
	Marks dialect.Set
	// IsTarget says that migration reads it as Target, and HasRoutes that mappings
	// start from it. MayMove is false if it holds no content that moves.
	Target                       dialect.TargetID
	IsTarget, HasRoutes, MayMove bool
	// Listed and Kept say that Settings.Content and Settings.Keep match it.
	Listed, Kept bool
	// Hidden is a Listed key that would be migrated. It is not, since a mapping
	// could copy its value to a key that passes the gate.
	Hidden bool
	// Valid says that the name is UTF-8.
	Valid bool
	// longNumber says that the name has more digits in a row than an index may.
	longNumber bool

	// Metadata says that it is that on every record, whatever the settings.
	Metadata bool

	// Known is nil for a key that no table mentions.
	Known *dialect.Key
	// fixed says that rule applies on every record.
	fixed   bool
	wording wording
	rule    dialect.Rule
}

// describe fills a zero Key.
func (s *Settings) describe(k *Key, name string, known *dialect.Key) {
	k.Name, k.Known, k.Valid = name, known, validtext.Is(name)
	k.Listed, k.Kept = glob.MatchAny(s.Content, name), glob.MatchAny(s.Keep, name)
	k.rule, k.fixed = s.Lookup.FixedRule(known)
	k.Metadata = k.fixed && k.rule.Treatment == dialect.Metadata && k.Valid && !k.Listed
	if known == nil {
		return
	}
	k.Marks, k.longNumber = known.Marks, hasLongNumber(name)
	if k.Hidden = k.Listed && (known.IsTarget || len(known.Routes) > 0); !k.Hidden {
		k.Target, k.IsTarget, k.HasRoutes, k.MayMove = known.Target, known.IsTarget, len(known.Routes) > 0, known.MayMove
	}
}

// Rule returns what applies to the key on a record of the given dialects.
func (k *Key) Rule(dialects dialect.Set, tool bool) *dialect.Rule {
	if k.fixed {
		return &k.rule
	}
	return k.Known.Rule(dialects, tool)
}
