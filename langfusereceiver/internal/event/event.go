// Package event reads what Langfuse's SDKs post to its batch API, and says it
// in the attributes that its OpenTelemetry SDKs write.
//
// A value of the wrong type is left out, and the rest of its event is kept.
// Nothing that is returned keeps the request's body in memory.
package event

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
)

// Kind is what an event tells of.
type Kind uint8

// The kinds of Event.
const (
	KindTrace Kind = iota
	KindObservation
	KindScore
	// KindHarnCall is an observation that is whole, and has its IDs.
	KindHarnCall
)

// The types of observation that have rules of their own.
const (
	TypeSpan       = "span"
	TypeEvent      = "event"
	TypeGeneration = "generation"
	TypeEmbedding  = "embedding"
	TypeTool       = "tool"
)

// Event is one envelope. What it does not state is zero.
type Event struct {
	Kind Kind
	// EnvelopeID is for the reply. Digest tells repeats, since Harn reuses envelope ids.
	EnvelopeID string
	Digest     otelid.Digest
	// At is when the client made the event.
	At       pcommon.Timestamp
	IsUpdate bool

	// ID, Trace, Parent and Observation are the application's ids. Only a score has the last.
	ID, Trace, Parent, Observation string
	IDs                            otelid.IDs

	Type, Name string
	Start, End pcommon.Timestamp
	Fields     []Field
	// Tools are the names of those that a generation was offered or asked for.
	Tools []string
}

// Group is the part of a body that a Field comes from.
type Group uint8

// The groups. The keys of all but GroupAttribute are the client's.
const (
	GroupAttribute Group = iota
	GroupTag
	GroupMetadata
	GroupUsage
	GroupUsageDetails
	GroupCost
)

// Field is the unit of merging: a later event replaces it, or leaves it alone.
type Field struct {
	Group Group
	jsontree.Node
}

// Attribute gives a field that holds a text.
func Attribute(key, text string) Field { return Field{GroupAttribute, jsontree.Str(text).Named(key)} }

// fieldBytes is about what a field, or a member of one, takes besides its texts.
const fieldBytes = 160

// Bytes is about the memory that the field takes.
func (f *Field) Bytes() int {
	size := fieldBytes + len(f.Key) + len(f.Text)
	for i := range f.Items {
		size += fieldBytes + len(f.Items[i].Key)
	}
	return size
}

// Bytes is about the memory that the event takes.
func (e *Event) Bytes() int {
	const eventBytes = 320
	size := eventBytes + len(e.EnvelopeID) + len(e.ID) + len(e.Trace) + len(e.Parent) + len(e.Name)
	for i := range e.Fields {
		size += e.Fields[i].Bytes()
	}
	for _, tool := range e.Tools {
		size += fieldBytes + len(tool)
	}
	return size
}
