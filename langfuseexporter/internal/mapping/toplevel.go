package mapping

import (
	"cmp"
	"maps"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// maxTopLevel bounds the keys that we lift, since each costs a scan of the others.
const maxTopLevel = 128

// IsReservedMetadata reports whether Langfuse or the exporter uses a top-level key.
func IsReservedMetadata(key string) bool {
	switch key {
	case record.MetadataEcho, "resourceAttributes", "scope", metadataAttributes, metadataEvents, metadataLinks, metadataScope, metadataOutline:
		return true
	}
	return false
}

// topLevelName gives the key under which users can filter on an attribute, or "".
func (m *mapper) topLevelName(key string) string {
	switch key {
	case semconv.CorrelationID:
		return "correlation_id"
	case semconv.InvocationID:
		return "invocation_id"
	case keyExecutor:
		return "executor"
	case keyArgsHash:
		return "args_hash"
	}
	if rest, found := cutAnyPrefix(key, m.prefixes); found {
		return cmp.Or(rest, key)
	}
	return ""
}

// lift fills m.top with caller metadata, then the settings'. An attribute whose
// name is in use stays with the span's other attributes.
func (m *mapper) lift(chosen []jsontree.Node) {
	free := func(name string) bool {
		named := func(n jsontree.Node) bool { return n.Key == name }
		return !IsReservedMetadata(name) && !slices.ContainsFunc(m.top, named) && !slices.ContainsFunc(chosen, named)
	}
	for i := range m.source.own {
		a := &m.source.own[i]
		if a.taken || len(m.top) == maxTopLevel {
			continue
		}
		if name := m.topLevelName(a.key); name != "" && free(name) {
			a.taken = true
			m.top = append(m.top, m.node(a.value).Named(name))
		}
	}
	for _, member := range m.fixedMetadata {
		if free(member.Key) {
			m.top = append(m.top, member)
		}
	}
}

// traceMetadata adds a top span's lifted metadata to its trace's. Before v4,
// that is what the list of traces filters on.
func (m *mapper) traceMetadata(p *lineage.Placement) string {
	lifted := lineage.Context{}
	for i := range m.top {
		lifted.Metadata = append(lifted.Metadata, lineage.Member{Key: m.top[i].Key, JSON: m.top[i].JSON()})
	}
	c := m.resolve(p.Contexts)
	c.Fill(&lifted)
	return m.objectOf(c.Metadata)
}

func (m *mapper) outlineMetadata() string {
	m.lift(nil)
	m.writer.start()
	m.writer.members(m.top)
	m.writer.encoded(metadataOutline, "true")
	return m.writer.finish()
}

func sortedMembers(values map[string]string) (members []jsontree.Node) {
	for _, key := range slices.Sorted(maps.Keys(values)) {
		members = append(members, jsontree.Str(values[key]).Named(key))
	}
	return members
}

func longestFirst(prefixes []string) []string {
	return slices.SortedFunc(slices.Values(prefixes), func(a, b string) int { return cmp.Compare(len(b), len(a)) })
}
