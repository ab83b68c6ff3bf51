package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// key is an attribute's name with what the tables and the user say of it.
type key struct {
	*lookup.Key
	name string
	// rule is for the record at hand.
	rule                      *lookup.Rule
	inContentKeys, inKeepKeys bool
}

func (c *check) key(name string) key {
	return c.Settings.key(name, c.meta.Dialects, c.meta.Kind == semconv.KindTool)
}

func (s *Settings) key(name string, dialects lookup.Set, onTool bool) key {
	known := s.Lookup.Key(name)
	return key{known, name, known.Rule(dialects, onTool), s.ContentKeys.Match(name), s.KeepKeys.Match(name)}
}

func (k *key) isUser() bool { return k.IsUser || namesUser(k.name) }
