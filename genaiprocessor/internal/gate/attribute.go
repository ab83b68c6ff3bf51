package gate

import (
	"slices"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxIdentifiers keeps a text that is split into words from passing as tags.
const maxIdentifiers = 16

// messageContent is the field of a message event that holds what was said.
const messageContent = "content"

// attribute gates one value in place, and reports whether it stays. The event
// that it is in, if that is a known one, may make all its text content.
func (g *Gate) attribute(key string, value pcommon.Value, known *dialect.Key, in *dialect.Event) bool {
	if (known == nil || !known.Exact) && !utf8.ValidString(key) {
		g.rec.Tally.Malformed[record.FaultUTF8]++
		return false
	}
	rule := g.rec.Rule(known)
	switch {
	case in != nil && key == in.Chunk && key != "" && value.Type() == pcommon.ValueTypeBytes:
		// As a text it would be taken for a chunk that has yet to be joined.
		return g.apply(policy.Output, policy.None, key, value)
	case rule.Treatment == dialect.Sensitive && !g.keepsContent(key, rule.Content):
		return g.content(rule.Content.Class, key, value)
	case glob.MatchAny(g.rec.ContentKeys, key):
		// The record may have hidden what is known of the key, which can be stricter.
		return g.content(g.classOfUnlisted(g.rec.Key(key)), key, value)
	case g.Strict && rule.Treatment != dialect.Metadata && key != semconv.ExceptionType && !glob.MatchAny(g.KeepKeys, key):
		g.holdBack(policy.Other, sizeOfValue(value))
		return false
	case g.pseudonymize(key, value, known):
		return true
	case rule.Treatment == dialect.Metadata:
		return g.metadata(key, value)
	case glob.MatchAny(g.KeepKeys, key):
		return g.apply(policy.Other, policy.Full, key, value)
	case rule.Treatment == dialect.Caller: // As the application's own, in any event.
	case in != nil && in.Moves() && key == messageContent:
		return g.content(classOfEvent(in), key, value) // Even a number.
	case in != nil && in.HoldsContent():
		return g.unlisted(classOfEvent(in), key, value)
	case rule.Treatment == dialect.Unlisted:
		return g.unlisted(g.classOfUnlisted(known), key, value)
	}
	return g.holdsIdentifier(key, value) || g.foreign(key, key, value, 0)
}

// classOfUnlisted is `other`, unless a dialect that the record does not show
// gives the key a stricter class: libraries share namespaces.
func (g *Gate) classOfUnlisted(known *dialect.Key) policy.Class {
	row := known.Rule(^dialect.Set(0), false).Content
	if row != nil && g.modeOf(row.Class, false) < g.modeOf(policy.Other, false) {
		return row.Class
	}
	return policy.Other
}

// keepsContent wants known content named in full, so that a broad glob cannot
// open the gate. Content that moves is governed by its class alone.
func (g *Gate) keepsContent(key string, row *dialect.Content) bool {
	return row.To == "" && slices.Contains(g.KeepKeys, key)
}

// metadata keeps a value unless it is too long or too deep to be what its key says.
func (g *Gate) metadata(key string, value pcommon.Value) bool {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		if len(value.Str()) > policy.MaxMetadataBytes {
			break
		}
		g.repair(value)
		return true
	case pcommon.ValueTypeSlice:
		if !all(value.Slice(), isShortText) {
			break
		}
		for _, item := range value.Slice().All() {
			g.repair(item)
		}
		return true
	}
	return isHarmless(value) || g.unlisted(policy.Other, key, value)
}

// unlisted keeps numbers and booleans. Any text is content.
func (g *Gate) unlisted(class policy.Class, key string, value pcommon.Value) bool {
	switch {
	case isHarmless(value):
		// A PIN is a number too.
		if value.Type() != pcommon.ValueTypeInt || !redact.IsSecretName(key) {
			return true
		}
	case value.Type() == pcommon.ValueTypeSlice && all(value.Slice(), isNumber):
		class = policy.Documents
	}
	return g.content(class, key, value)
}

// foreign gates a key that the application chose: identifiers stay too.
func (g *Gate) foreign(path, key string, value pcommon.Value, depth int) bool {
	if isContentName(key) {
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
	members.RemoveIf(func(key string, value pcommon.Value) bool { return !g.member(path, key, value, depth) })
	return members.Len() > 0 || before == 0
}

// member gates a value in the map at path. A key that holds content at the top
// does so at any depth, and the user's globs may name it alone or by its path.
func (g *Gate) member(path, key string, value pcommon.Value, depth int) bool {
	if rule := g.rec.Rule(g.rec.Key(key)); rule.Treatment == dialect.Sensitive {
		return g.content(rule.Content.Class, key, value)
	}
	if len(g.rec.ContentKeys) > 0 {
		path += "." + key
		if glob.MatchAny(g.rec.ContentKeys, key) || glob.MatchAny(g.rec.ContentKeys, path) {
			return g.content(policy.Other, key, value)
		}
	}
	return g.pseudonymize(key, value, nil) || g.foreign(path, key, value, depth)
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
