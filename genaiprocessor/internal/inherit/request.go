package inherit

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// Request fills spans from the ancestors that are in the same request. It is
// reused from one request to the next.
type Request struct {
	rules  *Rules
	tree   tree
	heirs  []heir
	traces map[pcommon.TraceID]struct{}
	// added has the spans that Add took, in the order of the request.
	added []ptrace.Span
}

type heir struct {
	span ptrace.Span
	has  presence
}

// NewRequest returns an empty Request.
func NewRequest(rules *Rules) *Request {
	return &Request{rules: rules, traces: map[pcommon.TraceID]struct{}{}}
}

// Add takes a GenAI span that has passed the gate.
func (r *Request) Add(span ptrace.Span) {
	if span.TraceID().IsEmpty() {
		return
	}
	var has reading
	r.rules.read(&has, span.Attributes())
	r.tree.add(r.rules, span, &has.values)
	r.added = append(r.added, span)
	if has.lacks(r.rules) && !span.ParentSpanID().IsEmpty() {
		r.heirs = append(r.heirs, heir{span, has.presence})
	}
}

// Finish fills the spans that were added, and forgets them.
func (r *Request) Finish(traces ptrace.Traces) {
	if len(r.added) == 0 {
		return
	}
	if len(r.heirs) > 0 && traces.SpanCount() > len(r.added) {
		r.addOrdinary(traces)
	}
	for i := range r.heirs {
		h := &r.heirs[i]
		r.rules.fill(h.span.Attributes(), h.has, r.tree.above(r.rules, h.span))
	}
	r.tree.reset()
	clear(r.heirs)
	clear(r.traces)
	clear(r.added)
	r.heirs, r.added = r.heirs[:0], r.added[:0]
}

// addOrdinary adds the other spans of the traces that have heirs.
func (r *Request) addOrdinary(traces ptrace.Traces) {
	var last pcommon.TraceID
	for i := range r.heirs {
		if id := r.heirs[i].span.TraceID(); id != last {
			r.traces[id], last = struct{}{}, id
		}
	}
	added, wanted := r.added, true
	for span := range genaispan.Spans(traces) {
		if len(added) > 0 && span == added[0] {
			added = added[1:]
			continue
		}
		if id := span.TraceID(); id != last {
			_, wanted = r.traces[id]
			last = id
		}
		if wanted {
			r.tree.addUnread(r.rules, span)
		}
	}
}
