package merge

import (
	"cmp"
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

const (
	// traceBytes is about what a trace takes besides its texts, fields and observations.
	traceBytes = 1024
	// maxSharedText and maxSharedBytes bound what is copied to each of a trace's spans.
	maxSharedText, maxSharedBytes = 1024, 16 << 10
	maxTools                      = 512

	unnamedTrace = "trace"
	updateName   = "trace update"
)

// key is one of the application's ids. They are unique only within a project.
type key struct{ publicKey, id string }

// trace is what the events of one trace have said, and its observations that wait.
type trace struct {
	key
	record
	// waiting is of the trace's own span: its root, or after that an update. It is zero if none is owed.
	waiting
	traceID pcommon.TraceID

	observations map[string]*observation
	tools        map[string]bool
	// heldBytes is the size of both.
	heldBytes int

	start, end pcommon.Timestamp
	// firstName is that of the earliest observation at the top, for a trace without a name.
	firstName stated[string]
	// latest is the last trace event that had news.
	latest                   stated[otelid.Digest]
	hasObservations, hasRoot bool
}

func newTrace(k key, id pcommon.TraceID) *trace {
	return &trace{key: k, traceID: id, observations: map[string]*observation{}, tools: map[string]bool{}}
}

func (t *trace) size() int {
	return traceBytes + len(t.publicKey) + len(t.id) + len(t.firstName.value) + t.bytes + t.heldBytes
}

func (t *trace) owesSpan() bool { return !t.since.IsZero() }

func (t *trace) rootID() pcommon.SpanID { return event.DerivedSpanID(t.traceID, "root", "") }

func (t *trace) cover(start, end pcommon.Timestamp) {
	t.start, t.end = min(cmp.Or(t.start, start), cmp.Or(start, t.start)), max(t.end, start, end)
}

func (t *trace) applyOwn(e *event.Event, now time.Time) {
	t.cover(e.Start, 0)
	if changed := t.merge(e); changed || !t.hasRoot {
		t.latest = stated[otelid.Digest]{e.Digest, stamp{at: max(e.At, t.latest.stamp.at)}}
		t.touch(now)
	}
}

func (t *trace) applyObservation(e *event.Event, now time.Time) {
	o := t.observations[e.ID]
	if o == nil {
		o = &observation{id: e.ID}
		t.observations[e.ID] = o
	} else {
		t.heldBytes -= o.size()
	}
	o.apply(e)
	o.touch(now)
	t.heldBytes += o.size()

	t.hasObservations = true
	t.cover(e.Start, e.End)
	for _, tool := range e.Tools {
		if !t.tools[tool] && len(t.tools) < maxTools {
			t.tools[tool] = true
			t.heldBytes += bounded.EntryBytes + len(tool)
		}
	}
	// Observations that all name a parent may hang in a trace whose root comes by OTLP.
	isAtTop := !e.IsUpdate && e.Parent == ""
	if isAtTop {
		t.firstName.keepFirst(e.Name, stamp{at: cmp.Or(e.Start, e.At)})
	}
	if t.owesSpan() || isAtTop && !t.hasRoot {
		t.touch(now)
	}
}

// due is when the trace's own span goes on. An output is the only sign that a trace has ended.
func (t *trace) due(set *Settings) time.Time {
	if t.text(event.KeyOutput) != "" {
		return t.dueAfter(set.Wait, set)
	}
	quiet := set.LateWait
	for _, o := range t.observations {
		quiet = max(quiet, o.due(set).Sub(t.touched))
	}
	return t.dueAfter(quiet, set)
}

func (t *trace) hasDue(by time.Time, set *Settings) bool {
	for _, o := range t.observations {
		if !o.due(set).After(by) {
			return true
		}
	}
	return t.owesSpan() && !t.due(set).After(by)
}

// take appends the spans that are due by then, the trace's own last, and gives the observations that have gone.
func (t *trace) take(spans []Span, by time.Time, set *Settings) (_ []Span, due []*observation) {
	for _, o := range t.observations {
		if !o.due(set).After(by) {
			due = append(due, o)
		}
	}
	ownIsDue := t.owesSpan() && !t.due(set).After(by)
	slices.SortFunc(due, func(a, b *observation) int {
		return cmp.Or(cmp.Compare(a.end.value, b.end.value), cmp.Compare(a.id, b.id))
	})
	shared, rest := t.split()
	for _, o := range due {
		spans = append(spans, t.takeObservation(o, shared))
		if o.parent.value == "" && !t.hasRoot && !t.owesSpan() {
			ownIsDue = true // Its create never came, and it needs a parent all the same.
		}
	}
	if ownIsDue {
		spans = append(spans, t.takeOwn(shared, rest))
	}
	return spans, due
}

// split gives the fields that every span gets, and those that only the trace's own does.
func (t *trace) split() (shared, rest []event.Field) {
	if t.traceID.String() != t.id {
		shared = append(shared, metadata("original_trace_id", jsontree.Str(t.id)))
	}
	room := maxSharedBytes
	for _, f := range t.list() {
		isContent := f.Group == event.GroupAttribute && (f.Key == event.KeyInput || f.Key == event.KeyOutput)
		if isContent || len(f.Key)+len(f.Text) > maxSharedText || f.Bytes() > room {
			rest = append(rest, f)
		} else {
			shared, room = append(shared, f), room-f.Bytes()
		}
	}
	return shared, rest
}

func (t *trace) takeObservation(o *observation, shared []event.Field) Span {
	delete(t.observations, o.id)
	t.heldBytes -= o.size()

	span := Span{
		Source: Source{t.publicKey, serviceOfSDKs},
		ids:    otelid.IDs{Trace: t.traceID, Span: event.SpanID(t.traceID, o.id), Parent: t.rootID()},
		kind:   o.kind, name: cmp.Or(o.name.value, o.kind), ofTrace: shared, fields: o.list(),
	}
	span.start, span.end = o.times()
	t.cover(span.start, span.end)
	if o.parent.value != "" {
		span.ids.Parent = event.SpanID(t.traceID, o.parent.value)
	}
	// The older SDKs have no type for a tool.
	if o.kind == event.TypeSpan && t.tools[o.name.value] {
		span.kind = event.TypeTool
	}
	if span.ids.Span.String() != o.id {
		span.fields = append(span.fields, metadata("original_id", jsontree.Str(o.id)))
	}
	if !o.hasEnded() {
		span.fields = append(span.fields, metadata("unended", jsontree.Node{Kind: jsontree.Bool, Text: "true"}))
	}
	return span
}

// takeOwn gives the root. Langfuse 4 cannot merge into that, so what the trace says later goes in an event below it.
func (t *trace) takeOwn(shared, rest []event.Field) Span {
	for i := range rest {
		t.remove(fieldKey{rest[i].Group, rest[i].Key})
	}
	t.waiting = waiting{}
	at := t.latest.stamp.at
	span := Span{Source: Source{t.publicKey, serviceOfSDKs}, ofTrace: slices.Concat(shared, rest)}

	// The newer SDKs tag a trace this way, and its root comes by OTLP.
	onlyTags := !t.hasObservations && t.traceID.String() == t.id && t.text(event.KeyTraceName) == "" && len(rest) == 0
	if !t.hasRoot && !onlyTags {
		t.hasRoot = true
		span.ids = otelid.IDs{Trace: t.traceID, Span: t.rootID()}
		span.kind, span.name = event.TypeSpan, cmp.Or(t.text(event.KeyTraceName), t.firstName.value, unnamedTrace)
		span.start = cmp.Or(t.start, at)
		span.end = max(span.start, t.end)
		return span
	}
	span.ids = otelid.IDs{Trace: t.traceID, Span: event.DerivedSpanID(t.traceID, "update", string(t.latest.value[:])), Parent: t.rootID()}
	span.kind, span.name, span.start, span.end = event.TypeEvent, updateName, at, at
	for i := range rest {
		if f := &rest[i]; f.Group == event.GroupAttribute && f.Key == event.KeyOutput {
			span.fields = append(span.fields, event.Attribute(event.KeyTraceOutput, f.Text))
		}
	}
	return span
}

func metadata(key string, value jsontree.Node) event.Field {
	return event.Field{Group: event.GroupMetadata, Node: value.Named(key)}
}
