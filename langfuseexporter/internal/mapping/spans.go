package mapping

import (
	"cmp"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// maxServiceBytes bounds the service name that an outline keeps.
const maxServiceBytes = 256

// input is an admitted span of the request.
type input struct {
	resource pcommon.Resource
	scope    pcommon.InstrumentationScope
	span     ptrace.Span
	entry    *ledger.Entry
}

// Traces gives the records for traces, which it does not change. The verdicts
// are the ledger's on the same traces.
func (shared *Mapper) Traces(traces ptrace.Traces, verdicts *ledger.Batch) ([]Batch, Stats) {
	m := shared.pool.Get().(*mapper)
	m.collect(traces, verdicts)
	m.placements = m.tree.Place(m.outlines, m.placements)

	// Calls go first, since other spans repeat their tool calls. The spans at the top
	// go last, since they show content from below.
	type waiting struct {
		placement *lineage.Placement
		slot      slot
	}
	var others, tops []waiting
	m.stats.NotGenAI = len(m.inputs)
	for i := range m.placements {
		p := &m.placements[i]
		if p.Outline == nil {
			m.stats.NotGenAI--
		}
		switch {
		case p.Project == lineage.Nowhere:
			m.stats.Unrouted++
			m.stats.UnroutedScores += countEvaluations(m.inputs[p.Index].span)
		case m.standsForTrace(p):
			tops = append(tops, waiting{p, m.slotFor(p)})
		case m.isCall(p):
			m.write(p, m.slotFor(p))
		default:
			others = append(others, waiting{p, m.slotFor(p)})
		}
	}
	for _, list := range [...][]waiting{others, tops} {
		for _, w := range list {
			m.write(w.placement, w.slot)
		}
	}
	return m.finish()
}

func (m *mapper) collect(traces ptrace.Traces, verdicts *ledger.Batch) {
	routing, index := &m.settings.Routing, 0
	// The ledger remembers for longer, but knows nothing of where a trace is cut.
	uncut := routing.Attribute == "" && !m.settings.DetachRemoteParents
	for _, rs := range traces.ResourceSpans().All() {
		attrs := rs.Resource().Attributes()
		deployment, _ := m.context(attrs)
		route := routing.of(attrs, lineage.Undecided)
		service := genaispan.Clip(genaispan.TextOf(attrs, semconv.ServiceName), maxServiceBytes)
		for _, ss := range rs.ScopeSpans().All() {
			for _, span := range ss.Spans().All() {
				entry := cmp.Or(verdicts.At(index), &m.unrelated)
				if index++; !m.admit(span, entry) {
					continue
				}
				own, marked := m.context(span.Attributes())
				m.inputs = append(m.inputs, input{rs.Resource(), ss.Scope(), span, entry})
				m.outlines = append(m.outlines, lineage.Span{
					TraceID: span.TraceID(), ID: span.SpanID(), ParentID: span.ParentSpanID(),
					Start: cmp.Or(span.StartTimestamp(), span.EndTimestamp()), End: span.EndTimestamp(),
					Name: name(span, &entry.Facts), Service: service,
					Own:    lineage.Contexts{Spans: own, Resources: deployment},
					Route:  routing.of(span.Attributes(), route),
					Failed: span.Status().Code() == ptrace.StatusCodeError,
					Selected: m.settings.AllSpans || marked || isNews(span, entry) ||
						uncut && entry.AboveGenAI || hasGenAIEvent(span),
					RemoteParent: genaispan.HasRemoteParent(span),
				})
			}
		}
	}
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

// isNews is true of a GenAI span, but for housekeeping and for a log record's account of a call that another span stands for.
func isNews(span ptrace.Span, entry *ledger.Entry) bool {
	if entry.Facts.Role == genaispan.RoleNone {
		_, migrated := span.Attributes().Get(semconv.Dialect)
		return migrated
	}
	isRepeat := entry.Facts.FromLog && !entry.Primary && !entry.Bill.Known()
	return !entry.Facts.Housekeeping && !isRepeat
}

func hasGenAIEvent(span ptrace.Span) bool {
	for _, e := range span.Events().All() {
		if _, guarded := e.Attributes().Get(semconv.GuardrailDecision); guarded || strings.HasPrefix(e.Name(), semconv.Namespace) {
			return true
		}
	}
	return false
}

// isCall is true of the span that stands for a model call.
func (m *mapper) isCall(p *lineage.Placement) bool {
	return p.Outline == nil && m.inputs[p.Index].entry.Primary && m.inputs[p.Index].entry.Facts.Role == genaispan.RoleModel
}

func (m *mapper) write(p *lineage.Placement, to slot) {
	var o record.Observation
	if p.Outline != nil {
		o = m.observeOutline(p)
	} else {
		o = m.observe(p)
		m.noteResponse(p, &o)
		m.scoreEvents(p, &o)
		m.followWithEarlyScores(p.Project, &o)
	}
	m.relateToTrace(p, &o)
	m.indexToolCallsOnce(&o, m.isCall(p))
	m.trim(&o, to.room)
	o.Store(to.span)
	m.reset()
}

func (m *mapper) observe(p *lineage.Placement) record.Observation {
	in := &m.inputs[p.Index]
	span, entry := in.span, in.entry
	m.source.read(span)
	o := observationOf(&m.outlines[p.Index])
	isTool := entry.Facts.Role == genaispan.RoleTool
	o.Type, o.Input, o.Output = m.observationType(entry), m.input(isTool), m.output(isTool)
	m.markRemoved(&o, &entry.Facts)
	m.takeContext()
	o.Trace = m.trace(p)
	o.Extra = m.extra()
	o.Level, o.StatusMessage = m.outcome(span.Status(), &entry.Facts)
	o.Call = m.call(&o, entry)
	// Last, since it takes whatever the rest has not.
	o.Metadata = m.metadata(&o, in)
	return o
}

func (m *mapper) observeOutline(p *lineage.Placement) record.Observation {
	o := observationOf(p.Outline)
	o.Type, o.Trace, o.Metadata = record.TypeSpan, m.trace(p), m.outlineMetadata()
	if p.Outline.Failed {
		o.Level = record.LevelError
	}
	return o
}

func observationOf(s *lineage.Span) record.Observation {
	return record.Observation{TraceID: s.TraceID, ID: s.ID, ParentID: s.ParentID, Start: s.Start, End: s.End, Name: s.Name}
}
