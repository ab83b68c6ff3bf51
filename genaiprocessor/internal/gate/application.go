package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/media"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// maxIdentifiers keeps a text that is split into words from passing as tags.
const maxIdentifiers = 16

// applicationValue gates a key that the application chose: identifiers stay too.
func (c *check) applicationValue(path, name string, value pcommon.Value, depth int) bool {
	switch {
	case isHarmless(value), namesContentOrSecret(name):
	case c.isIdentifier(value):
		return true
	case value.Type() == pcommon.ValueTypeSlice && value.Slice().Len() <= maxIdentifiers && all(value.Slice(), c.isIdentifier):
		return true
	case value.Type() == pcommon.ValueTypeMap && depth < jsontree.MaxDepth:
		return c.applicationMap(path, value.Map(), depth+1)
	case value.Type() == pcommon.ValueTypeMap:
		c.pastLimit(policy.Other, sizeOfValue(value))
		return false
	}
	return c.textIsContent(policy.Other, name, value)
}

// isIdentifier turns down a card number, an API key or a tiny inline image,
// though each is one short word.
func (s *Settings) isIdentifier(v pcommon.Value) bool {
	text := v.Str()
	return v.Type() == pcommon.ValueTypeStr && ident.Is(text) && !s.Redactor.Finds(text) && media.StripText(text) == text
}

func (c *check) applicationMap(path string, members pcommon.Map, depth int) bool {
	if hasProseKeys(members) {
		return c.contentMap(policy.Other, members)
	}
	members.RemoveIf(func(name string, value pcommon.Value) bool { return !c.member(path, name, value, depth) })
	return members.Len() > 0
}

// member gates a value in the map at path. A key that holds content at the top
// does so at any depth, and the user's globs may name it alone or by its path.
func (c *check) member(path, name string, value pcommon.Value, depth int) bool {
	key := c.key(name)
	if key.rule.Category == lookup.CategoryContent {
		return c.content(key.rule.Content.Class, name, value)
	}
	if c.ContentKeys != nil {
		if path += "." + name; key.inContentKeys || c.ContentKeys.Match(path) {
			return c.content(policy.Other, name, value)
		}
	}
	// By the name alone: in an application's map, a dialect's key may mean anything.
	return c.Pseudonymize && namesUser(name) && c.replaceWithDigest(value) || c.applicationValue(path, name, value, depth)
}

// hasProseKeys is true of a map that is content as a whole.
func hasProseKeys(members pcommon.Map) bool {
	for name := range members.All() {
		if !ident.Is(name) {
			return true
		}
	}
	return false
}
