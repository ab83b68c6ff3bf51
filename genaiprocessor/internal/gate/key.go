package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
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

func (c *check) key(name string) (k key) {
	c.describe(&k, name, &c.meta)
	return k
}

// describe fills k in place, since it is large and this runs for every attribute.
func (s *Settings) describe(k *key, name string, meta *migrate.Metadata) {
	known := s.Lookup.Key(name)
	k.Key, k.name, k.rule = known, name, known.Rule(meta.Dialects, meta.Kind == semconv.KindTool)
	k.inContentKeys, k.inKeepKeys = s.ContentKeys.Match(name), s.KeepKeys.Match(name)
}

func (k *key) isUser() bool { return k.IsUser || namesUser(k.name) }
