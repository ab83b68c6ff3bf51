package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/media"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxIdentifiers keeps a text that is split into words from passing as tags.
const maxIdentifiers = 16

// applicationValue gates a key that the application chose: identifiers stay too.
func (c *check) applicationValue(path, name string, value pcommon.Value, depth int) bool {
	isIdentifier := func(v pcommon.Value) bool { return c.isIdentifier(name, v) && !c.locatesToolData(v.Str()) }
	switch {
	case isHarmless(value), namesContentOrSecret(name):
	case c.isNearby && strings.HasSuffix(name, ".value"): // It says nothing of what it holds.
	case isIdentifier(value):
		return true
	case value.Type() == pcommon.ValueTypeSlice && value.Slice().Len() <= maxIdentifiers && all(value.Slice(), isIdentifier):
		return true
	case value.Type() == pcommon.ValueTypeMap && depth < jsontree.MaxDepth:
		return c.applicationMap(path, value.Map(), depth+1)
	case value.Type() == pcommon.ValueTypeMap:
		c.pastLimit(policy.Other, sizeOfValue(value))
		return false
	}
	return c.textIsContent(policy.Other, name, value)
}

// isIdentifier turns down what redaction would mask under the key, a sentence
// in a URL's encoding and a tiny inline image, though each is one short word.
func (s *Settings) isIdentifier(name string, v pcommon.Value) bool {
	text := v.Str()
	return v.Type() == pcommon.ValueTypeStr && ident.Is(text) && strings.Count(text, "+") < 2 &&
		!s.Redactor.FindsIn(name, text) && media.StripText(text) == text
}

// locatesToolData is true of a file's URI, and of any URI that a tool or an MCP request has.
func (c *check) locatesToolData(text string) bool {
	if c.TrustsWording || !strings.Contains(text, "://") {
		return false
	}
	_, isMCP := c.record.Get(semconv.MCPMethodName)
	return isMCP || c.meta.Kind == semconv.KindTool || strings.Contains(text, "file://")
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
	if c.ContentKeys != nil || c.Pseudonymize {
		if path += "." + name; key.inContentKeys || c.ContentKeys.Match(path) {
			return c.content(policy.Other, name, value)
		}
	}
	if c.namesToolData(name, value) {
		return c.content(policy.Other, name, value)
	}
	// By the words alone: in an application's map, a dialect's key may mean anything.
	return c.Pseudonymize && namesUser(path) && c.replaceWithPseudonym(value) || c.applicationValue(path, name, value, depth)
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
