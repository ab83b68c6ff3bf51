package mapping

import (
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// Our keys in an observation's metadata. They are not Langfuse's "attributes"
// and "scope", from which it would guess a framework and misread the chat.
const (
	metadataAttributes = record.MetadataAttributes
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
func (m *mapper) metadata(o *record.Observation, in *input) string {
	chosen := m.chosenMetadata()
	m.lift(chosen)
	m.takeRepeats(o, in.entry)
	w := &m.writer
	w.start()
	if !slices.ContainsFunc(chosen, func(member jsontree.Node) bool { return member.Key == record.MetadataEcho }) {
		w.encoded(record.MetadataEcho, "{}")
	}
	w.members(chosen)
	w.members(m.top)
	m.writeAttributes(m.source.own)
	m.writeEvents()
	m.writeLinks(in.span.Links())
	m.writeScope(in.scope)
	return w.finish()
}

// chosenMetadata takes what the application gave Langfuse as metadata.
func (m *mapper) chosenMetadata() (members []jsontree.Node) {
	if chosen, ok := m.object(fieldMetadata); ok {
		m.source.take(fieldMetadata)
		members = chosen.Items
	}
	for i := range m.source.own {
		a := &m.source.own[i]
		if !a.langfuse || a.taken {
			continue
		}
		if name, ok := cutAnyPrefix(a.key, topLevelPrefixes); ok {
			a.taken = true
			members = append(members, m.node(a.value).Named(name))
		}
	}
	return members
}

func (m *mapper) writeAttributes(attributes []attribute) {
	opened := m.writer.open(metadataAttributes, '{')
	m.writeRemaining(attributes)
	m.writer.closeOrDrop(opened, '}')
}

func (m *mapper) writeEvents() {
	w := &m.writer
	opened := w.open(metadataEvents, '[')
	for i := range m.source.events {
		if e := &m.source.events[i]; !e.taken {
			w.openItem()
			w.text("name", e.Name())
			w.text("time", e.Timestamp().AsTime().Format(time.RFC3339Nano))
			w.open("attributes", '{')
			m.writeRemaining(e.attributes)
			w.close("}}")
		}
	}
	w.closeOrDrop(opened, ']')
}

func (m *mapper) writeLinks(links ptrace.SpanLinkSlice) {
	w := &m.writer
	opened := w.open(metadataLinks, '[')
	for _, link := range links.All() {
		w.openItem()
		w.text("traceId", link.TraceID().String())
		w.text("spanId", link.SpanID().String())
		w.open("attributes", '{')
		m.writeAll(link.Attributes())
		w.close("}}")
	}
	w.closeOrDrop(opened, ']')
}

func (m *mapper) writeScope(scope pcommon.InstrumentationScope) {
	w := &m.writer
	opened := w.open(metadataScope, '{')
	if scope.Name() != "" {
		w.text("name", scope.Name())
	}
	if scope.Version() != "" {
		w.text("version", scope.Version())
	}
	attributes := w.open("attributes", '{')
	m.writeAll(scope.Attributes())
	w.closeOrDrop(attributes, '}')
	w.closeOrDrop(opened, '}')
}

func (m *mapper) writeRemaining(attributes []attribute) {
	for i := range attributes {
		if a := &attributes[i]; !a.taken {
			m.writeValue(a.key, a.value)
		}
	}
}

func (m *mapper) writeAll(attrs pcommon.Map) {
	for key, value := range attrs.All() {
		m.writeValue(key, value)
	}
}

func (m *mapper) writeValue(key string, value pcommon.Value) {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		m.writer.text(key, value.Str())
	case pcommon.ValueTypeInt:
		m.writer.integer(key, value.Int())
	default:
		node := m.node(value)
		m.writer.node(key, &node)
	}
}
