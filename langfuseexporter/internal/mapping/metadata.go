package mapping

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// Our keys in an observation's metadata. They are not Langfuse's "attributes"
// and "scope", from which it would guess a framework and misread the chat.
const (
	metadataAttributes = "spanAttributes"
	metadataEvents     = "spanEvents"
	metadataLinks      = "spanLinks"
	metadataScope      = "spanScope"
	// metadataOutline marks an ancestor that is sent without its attributes.
	metadataOutline = "spanOutline"
)

// topLevelPrefixes start the attributes that are top-level metadata.
var topLevelPrefixes = []string{record.KeyMetadata + ".", "langfuse.metadata."}

// metadata holds all that has no other place, as JSON that Langfuse shows and
// filters on, but does not look into for a model or usage.
func (m *mapper) metadata(span ptrace.Span, scope pcommon.InstrumentationScope) string {
	chosen := m.chosenMetadata()
	m.lift(chosen)
	ours := [...]jsontree.Node{
		m.remaining(m.source.own).Named(metadataAttributes),
		m.events().Named(metadataEvents),
		m.links(span.Links()).Named(metadataLinks),
		m.scope(scope).Named(metadataScope),
	}
	start := len(m.members)
	m.members = append(append(m.members, chosen...), m.top...)
	for _, member := range ours {
		if len(member.Items) > 0 {
			m.members = append(m.members, member)
		}
	}
	if all := m.membersFrom(start); len(all.Items) > 0 {
		return all.JSON()
	}
	return ""
}

// chosenMetadata takes what the application gave Langfuse as metadata.
func (m *mapper) chosenMetadata() (members []jsontree.Node) {
	if chosen, ok := m.object(fieldMetadata); ok {
		m.source.take(fieldMetadata)
		members = chosen.Items
	}
	for i := range m.source.own {
		a := &m.source.own[i]
		if name, ok := cutAnyPrefix(a.key, topLevelPrefixes); ok && !a.taken {
			a.taken = true
			members = append(members, m.node(a.value).Named(name))
		}
	}
	return members
}

func (m *mapper) remaining(attributes []attribute) jsontree.Node {
	start := len(m.members)
	for i := range attributes {
		if a := &attributes[i]; !a.taken {
			m.members = append(m.members, m.node(a.value).Named(a.key))
		}
	}
	return m.membersFrom(start)
}

func (m *mapper) events() jsontree.Node {
	list := jsontree.List()
	for i := range m.source.events {
		if e := &m.source.events[i]; !e.taken {
			list.Items = append(list.Items, jsontree.Map(
				jsontree.Str(e.Name()).Named("name"),
				jsontree.Str(e.Timestamp().AsTime().Format(time.RFC3339Nano)).Named("time"),
				m.remaining(e.attributes).Named("attributes"),
			))
		}
	}
	return list
}

func (m *mapper) links(links ptrace.SpanLinkSlice) jsontree.Node {
	list := jsontree.List()
	for _, link := range links.All() {
		list.Items = append(list.Items, jsontree.Map(
			jsontree.Str(link.TraceID().String()).Named("traceId"),
			jsontree.Str(link.SpanID().String()).Named("spanId"),
			m.whole(link.Attributes()).Named("attributes"),
		))
	}
	return list
}

func (m *mapper) scope(scope pcommon.InstrumentationScope) jsontree.Node {
	attributes := m.whole(scope.Attributes())
	start := len(m.members)
	for _, member := range [...]jsontree.Node{
		jsontree.Str(scope.Name()).Named("name"),
		jsontree.Str(scope.Version()).Named("version"),
		attributes.Named("attributes"),
	} {
		if member.Text != "" || len(member.Items) > 0 {
			m.members = append(m.members, member)
		}
	}
	return m.membersFrom(start)
}

func (m *mapper) whole(attrs pcommon.Map) jsontree.Node {
	start := len(m.members)
	for key, value := range attrs.All() {
		m.members = append(m.members, m.node(value).Named(key))
	}
	return m.membersFrom(start)
}
