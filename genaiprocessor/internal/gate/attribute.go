package gate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/keys"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// maxIdentifiers keeps a text that is split into words from passing as tags.
const maxIdentifiers = 16

// messageContent is the field of a message event that holds what was said.
const messageContent = "content"

// attribute gates one value in place, and reports whether it stays. The event
// that it is in, if that is a known one, may make all its text content.
func (g *Gate) attribute(key *keys.Key, value pcommon.Value, in *dialect.Event) bool {
	if !key.Valid {
		g.rec.Tally.Malformed[record.FaultUTF8]++
		return false
	}
	rule := g.rec.Rule(key)
	switch {
	case in != nil && key.Name == in.Chunk && key.Name != "" && value.Type() == pcommon.ValueTypeBytes:
		// As a text it would be taken for a chunk that has yet to be joined.
		return g.apply(policy.Output, policy.None, key.Name, value)
	case rule.Treatment == dialect.Sensitive && !g.keepsContent(key, rule):
		return g.content(rule.Class, key.Name, value)
	case key.Listed:
		return g.content(g.classOfUnlisted(key), key.Name, value)
	case g.Strict && rule.Treatment != dialect.Metadata && key.Name != semconv.ExceptionType && !key.Kept:
		g.holdBack(policy.Other, sizeOfValue(value))
		return false
	case g.pseudonymize(key, value):
		return true
	case rule.Treatment == dialect.Metadata:
		return g.metadata(key, value)
	case key.Kept:
		return g.apply(policy.Other, policy.Full, key.Name, value)
	case rule.Treatment == dialect.Caller: // As the application's own, in any event.
	case in != nil && in.Moves() && key.Name == messageContent:
		return g.content(classOfEvent(in), key.Name, value) // Even a number.
	case in != nil && in.HoldsContent():
		return g.unlisted(classOfEvent(in), key, value)
	case rule.Treatment == dialect.Unlisted:
		return g.unlisted(g.classOfUnlisted(key), key, value)
	}
	return g.foreign(key.Name, key, value, 0)
}

// classOfUnlisted is `other`, unless a dialect that the record does not show
// gives the key a stricter class: libraries share namespaces.
func (g *Gate) classOfUnlisted(key *keys.Key) policy.Class {
	rule := key.Rule(^dialect.Set(0), false)
	if rule.Treatment == dialect.Sensitive && g.modeOf(rule.Class, false) < g.modeOf(policy.Other, false) {
		return rule.Class
	}
	return policy.Other
}

// keepsContent wants known content named in full, so that a broad glob cannot
// open the gate. Content that moves is governed by its class alone.
func (g *Gate) keepsContent(key *keys.Key, rule *dialect.Rule) bool {
	return key.Kept && !rule.Moves && slices.Contains(g.rec.Keys.Keep, key.Name)
}

// metadata keeps a value unless it is too long or too deep to be what its key says.
func (g *Gate) metadata(key *keys.Key, value pcommon.Value) bool {
	switch text := value.Str(); {
	case len(text) > policy.MaxMetadataBytes:
	case text != "":
		if !validtext.Is(text) {
			value.SetStr(g.repaired(text))
		}
		return true
	case value.Int() != 0:
		return true
	case value.Type() == pcommon.ValueTypeSlice && all(value.Slice(), isShortText):
		for _, item := range value.Slice().All() {
			g.repair(item)
		}
		return true
	}
	return isHarmless(value) || g.unlisted(policy.Other, key, value)
}

// unlisted keeps numbers and booleans. Any text is content.
func (g *Gate) unlisted(class policy.Class, key *keys.Key, value pcommon.Value) bool {
	switch {
	case isHarmless(value):
		// A PIN is a number too.
		if value.Type() != pcommon.ValueTypeInt || !key.NamesSecret() {
			return true
		}
	case value.Type() == pcommon.ValueTypeSlice && all(value.Slice(), isNumber):
		class = policy.Documents
	}
	return g.content(class, key.Name, value)
}

// foreign gates a key that the application chose: identifiers stay too.
func (g *Gate) foreign(path string, key *keys.Key, value pcommon.Value, depth int) bool {
	if key.NamesContent() {
		return g.unlisted(policy.Other, key, value)
	}
	switch value.Type() {
	case pcommon.ValueTypeStr:
		if g.isIdentifier(value) {
			return true
		}
	case pcommon.ValueTypeSlice:
		if value.Slice().Len() <= maxIdentifiers && all(value.Slice(), g.isIdentifier) {
			return true
		}
	case pcommon.ValueTypeMap:
		if depth < jsontree.MaxDepth {
			return g.foreignMap(path, value.Map(), depth+1)
		}
		g.pastLimit(policy.Other, sizeOfValue(value))
		return false
	}
	return g.unlisted(policy.Other, key, value)
}

func (g *Gate) foreignMap(path string, members pcommon.Map, depth int) bool {
	if hasProseKeys(members) {
		return g.contentMap(policy.Other, members)
	}
	before := members.Len()
	members.RemoveIf(func(name string, value pcommon.Value) bool {
		return !g.member(path, g.rec.Keys.Get(name), value, depth)
	})
	return members.Len() > 0 || before == 0
}

// member gates a value in the map at path. A key that holds content at the top
// does so at any depth, and the user's globs may name it alone or by its path.
func (g *Gate) member(path string, key *keys.Key, value pcommon.Value, depth int) bool {
	if rule := g.rec.Rule(key); rule.Treatment == dialect.Sensitive {
		return g.content(rule.Class, key.Name, value)
	}
	if listed := g.rec.Keys.Content; len(listed) > 0 {
		path += "." + key.Name
		if key.Listed || glob.MatchAny(listed, path) {
			return g.content(policy.Other, key.Name, value)
		}
	}
	return g.pseudonymizeMember(key, value) || g.foreign(path, key, value, depth)
}

// hasProseKeys is true of a map that is content as a whole.
func hasProseKeys(members pcommon.Map) bool {
	for key := range members.All() {
		if !ident.Is(key) {
			return true
		}
	}
	return false
}
