// Package mapping turns spans into observation records. It builds each record
// from nothing: an attribute reaches Langfuse under a key that Langfuse reads
// only if code here puts it there, and as metadata otherwise.
package mapping

import (
	"cmp"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// MinRequestBytes is the least that Settings.MaxRequestBytes may be.
const MinRequestBytes = 64 << 10

// Settings steer the mapping.
type Settings struct {
	// MaxRequestBytes is the size in which a record must fit with its resource.
	MaxRequestBytes int
}

// Stats counts what did not go over as it came.
type Stats struct {
	// MissingID and Superseded spans have no record.
	MissingID, Superseded int
	// RepeatedCalls are model spans of a call that another span is billed for.
	RepeatedCalls int
	// Trimmed spans were too large for a request.
	Trimmed int
	// MalformedContent went as text, and MalformedAttributes as metadata.
	MalformedContent, MalformedAttributes int
}

// mapper holds what the mapping of one request reuses from span to span.
type mapper struct {
	parser  jsontree.Parser
	source  source
	members []jsontree.Node
	stats   Stats
	// unrelated stands in for the entry of a span that the ledger has none for.
	unrelated ledger.Entry
}

var mappers = sync.Pool{New: func() any { return new(mapper) }}

// Map gives the records for traces, which it does not change. The verdicts are
// the ledger's on the same traces.
func Map(traces ptrace.Traces, verdicts *ledger.Batch, set Settings) (ptrace.Traces, Stats) {
	m := mappers.Get().(*mapper)
	defer m.release()

	records, index := ptrace.NewTraces(), 0
	for _, rs := range traces.ResourceSpans().All() {
		out := records.ResourceSpans().AppendEmpty()
		room := set.MaxRequestBytes - m.copyResource(rs.Resource(), out.Resource(), set.MaxRequestBytes/resourceShare)
		defaults := deploymentOf(rs.Resource().Attributes())
		list := record.AppendObservations(out)
		for _, ss := range rs.ScopeSpans().All() {
			for _, span := range ss.Spans().All() {
				if entry := cmp.Or(verdicts.At(index), &m.unrelated); m.admit(span, entry) {
					observation := m.observe(span, ss.Scope(), entry, &defaults)
					m.trim(&observation, room)
					observation.Store(list.AppendEmpty())
					m.reset()
				}
				index++
			}
		}
	}
	records.ResourceSpans().RemoveIf(func(rs ptrace.ResourceSpans) bool { return rs.ScopeSpans().At(0).Spans().Len() == 0 })
	return records, m.stats
}

func (m *mapper) admit(span ptrace.Span, entry *ledger.Entry) bool {
	switch {
	case span.TraceID().IsEmpty() || span.SpanID().IsEmpty():
		// Langfuse would refuse the whole request for it.
		m.stats.MissingID++
	case entry.Superseded:
		m.stats.Superseded++
	default:
		return true
	}
	return false
}

func (m *mapper) observe(span ptrace.Span, scope pcommon.InstrumentationScope, entry *ledger.Entry, defaults *record.Trace) record.Observation {
	m.source.read(span)
	o := record.Observation{
		TraceID:  span.TraceID(),
		ID:       span.SpanID(),
		ParentID: span.ParentSpanID(),
		Start:    span.StartTimestamp(),
		End:      span.EndTimestamp(),
		Type:     m.observationType(entry),
		Name:     name(span, &entry.Facts),
		Input:    m.input(),
		Output:   m.output(),
		Trace:    m.trace(defaults),
		Extra:    m.extra(),
	}
	o.Level, o.StatusMessage = m.outcome(span.Status(), &entry.Facts)
	o.Call = m.call(&o, entry)
	// Last, since it takes whatever the rest has not.
	o.Metadata = m.metadata(span, scope)
	return o
}

// reset lets go of a span, so that a pooled mapper keeps no request alive.
func (m *mapper) reset() {
	m.parser.Reset()
	m.source.reset()
	clear(m.members)
	m.members = m.members[:0]
}

func (m *mapper) release() {
	m.reset()
	m.stats = Stats{}
	mappers.Put(m)
}
