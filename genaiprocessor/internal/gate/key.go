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
	c.describe(&k, name, c.Lookup.Key(name), &c.meta)
	return k
}

// describe fills k in place, since it is large and this runs for every attribute.
func (s *Settings) describe(k *key, name string, known *lookup.Key, meta *migrate.Metadata) {
	k.Key, k.name, k.rule = known, name, known.Rule(meta.Dialects, meta.Kind == semconv.KindTool)
	k.inContentKeys, k.inKeepKeys = s.ContentKeys.Match(name), s.KeepKeys.Match(name)
}

// nextKey is Lookup.Key for the record's own attributes, taken in their order.
func (c *check) nextKey(name string) *lookup.Key {
	for i, known := range c.meta.Keys {
		if known.Name == name {
			c.meta.Keys = c.meta.Keys[i+1:]
			return known.Key
		}
	}
	c.meta.Keys = nil // Or each further name could cost a whole search.
	return c.Lookup.Key(name)
}

func (k *key) isUser() bool { return k.IsUser || namesUser(k.name) }
