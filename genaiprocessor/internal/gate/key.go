package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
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

// What is no attribute has a name of this form in keep_keys.
const (
	keyOfNames  = "@name"
	keyOfBodies = "@body"
)

func (c *check) key(name string) (k key) {
	c.describe(&k, name, c.meta.Dialects, c.runsTool())
	return k
}

// runsTool is true of a tool's span, and of a record that may be one or be below one.
func (c *check) runsTool() bool { return c.meta.Kind == semconv.KindTool || c.isNearby }

// describe fills k in place, since it is large and this runs for every attribute.
func (s *Settings) describe(k *key, name string, dialects lookup.Set, onTool bool) {
	// Usage that an earlier gen_ai has set aside is gated as it was before.
	if sent, isAside := genaispan.SentKey(name); isAside && genaispan.MeasureOf(sent) != genaispan.MeasureNone {
		name = sent
	}
	known := s.Lookup.Key(name)
	k.Key, k.name, k.rule = known, name, known.Rule(dialects, onTool)
	k.inContentKeys, k.inKeepKeys = s.ContentKeys.Match(name), s.KeepKeys.Match(name)
}

func (k *key) isUser() bool { return k.IsUser || namesUser(k.name) }
