package summary

import (
	"cmp"
	"slices"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
)

// EverySpan asks Summary.Trace for the details of all spans.
const EverySpan = "all"

// The values of Span.Counting.
const (
	// CountingOnce is a span that stands for a call, or adds tokens to one.
	CountingOnce = "counted"
	// CountingRepeat is a span whose call or tokens another span counts for.
	CountingRepeat = "repeat"
	// CountingUnknown is a span with tokens under a key that nothing counts.
	CountingUnknown = "uncounted"
)

var roleNames = map[genaispan.Role]string{
	genaispan.RoleModel: "model", genaispan.RoleTool: "tool", genaispan.RoleAgent: "agent", genaispan.RoleStep: "step", genaispan.RoleOther: "step",
}

// Trace is the view of one trace.
type Trace struct {
	Status
	Run Run `json:"run"`
	// Spans has each span after its parent.
	Spans []Span `json:"spans"`
	// DroppedSpans are the oldest of a long trace. The run's totals have them.
	DroppedSpans int `json:"dropped_spans"`
}

// Span is one row of the waterfall.
type Span struct {
	SpanID  string `json:"span_id"`
	Depth   int    `json:"depth"`
	Name    string `json:"name"`
	Service string `json:"service"`
	// Role is model, tool, agent or step, or empty for an ordinary span.
	Role string `json:"role"`
	// ParentMissing is true of a span at the top that names a parent.
	ParentMissing bool `json:"parent_missing"`
	// Offset is in seconds from the start of the run.
	Offset  float64 `json:"offset_seconds"`
	Seconds float64 `json:"seconds"`
	Failed  bool    `json:"failed"`

	Counting string `json:"counting"`
	// Input and Output are the tokens that count here, and Stated those that the span reports.
	Input  int64   `json:"input_tokens"`
	Output int64   `json:"output_tokens"`
	Stated int64   `json:"stated_tokens"`
	Cost   float64 `json:"cost_usd"`
	// Detail is set on the spans that were asked for.
	Detail *Detail `json:"detail,omitempty"`
}

// Counted adds up Input and Output.
func (s Span) Counted() int64 { return s.Input + s.Output }

// Trace gives the details of one span, of none, or of EverySpan.
func (s *Summary) Trace(traceID, spanID string) (_ Trace, found bool) {
	var id pcommon.TraceID
	otelid.Decode(id[:], traceID)
	s.mu.Lock()
	kept := s.traces.byID[id]
	if kept == nil || !s.traces.isShown(kept) {
		defer s.mu.Unlock()
		return Trace{Status: s.status(s.traces.crowded)}, false
	}
	view := Trace{Status: s.status(s.traces.crowded), Run: kept.view(s.window), Spans: []Span{}, DroppedSpans: kept.dropped}
	spans, logs, start := make([]outline, len(kept.spans)), slices.Clone(kept.logs), kept.start
	for i, span := range kept.spans {
		spans[i] = *span
	}
	s.mu.Unlock()

	walk(spans, func(span *outline, depth int) {
		row := span.view(start, depth)
		row.SpanID = cmp.Or(row.SpanID, "unnamed-"+strconv.Itoa(len(view.Spans)))
		if spanID == row.SpanID || spanID == EverySpan {
			row.Detail = detailOf(span, logs)
		}
		view.Spans = append(view.Spans, row)
	})
	return view, true
}

// walk visits each span once, parents first and siblings by their start, even if ids form a ring.
func walk(spans []outline, visit func(_ *outline, depth int)) {
	slices.SortStableFunc(spans, func(a, b outline) int { return cmp.Compare(a.start, b.start) })
	children, isThere := map[pcommon.SpanID][]int{}, map[pcommon.SpanID]bool{}
	for i := range spans {
		if isThere[spans[i].id] = !spans[i].id.IsEmpty(); !spans[i].parent.IsEmpty() {
			children[spans[i].parent] = append(children[spans[i].parent], i)
		}
	}
	visited := make([]bool, len(spans))
	var descend func(i, depth int)
	descend = func(i, depth int) {
		if visited[i] {
			return
		}
		visited[i] = true
		visit(&spans[i], depth)
		for _, child := range children[spans[i].id] {
			descend(child, depth+1)
		}
	}
	for _, inRing := range [...]bool{false, true} {
		for i := range spans {
			if inRing || !isThere[spans[i].parent] {
				descend(i, 0)
			}
		}
	}
}

func (o *outline) view(runStart pcommon.Timestamp, depth int) Span {
	row := Span{
		SpanID: o.id.String(), Depth: depth, Name: o.name, Service: o.service, Role: roleNames[o.role], ParentMissing: depth == 0 && !o.parent.IsEmpty(),
		Offset: between(runStart, o.start).Seconds(), Seconds: between(o.start, o.end).Seconds(), Failed: o.failed,
		Input: o.adds.Input.Value(), Output: o.adds.Output.Value(), Stated: o.states.Total(), Cost: finite(o.cost),
	}
	switch isCall := o.role == genaispan.RoleModel || o.role == genaispan.RoleTool; {
	case o.isUncounted:
		row.Counting = CountingUnknown
	case o.adds.HasTokens(), isCall && o.counts:
		row.Counting = CountingOnce
	case o.states.HasTokens(), isCall:
		row.Counting = CountingRepeat
	}
	return row
}
