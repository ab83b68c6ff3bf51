package hold

import (
	"container/list"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	// Roughly what a trace and a span's place in it take in memory.
	traceOverhead = 512
	nodeOverhead  = 256
	// minMemory is how long a trace that holds no spans is remembered for those
	// that end after their ancestors.
	minMemory = time.Minute
)

// heldTrace is what is known of a trace, and the spans of it that wait.
type heldTrace struct {
	id      pcommon.TraceID
	tree    inherit.Tree
	rooted  bool
	batches []*batch
	bytes   int
	// It is in one of the store's lists, until its deadline.
	element  *list.Element
	deadline time.Time
}

// store is the Holder's state. The Holder locks it.
type store struct {
	rules    *inherit.Rules
	wait     time.Duration
	maxBytes int

	traces map[pcommon.TraceID]*heldTrace
	// holding has the traces with batches and remembered the others, by deadline.
	holding, remembered list.List
	bytes               int
	// released batches wait for the next component.
	released []*batch
}

type readSpan struct {
	span ptrace.Span
	own  *inherit.Values
}

// arrival is a request's spans of one trace.
type arrival struct {
	spans []readSpan
	// lacks says that a span could inherit, and offers that one could hand down.
	lacks, offers bool
}

// admit learns from a trace's new spans, and reports whether they must wait.
func (s *store) admit(id pcommon.TraceID, a *arrival, now time.Time) (hold bool) {
	t := s.traces[id]
	if t == nil {
		if !a.lacks && !a.offers {
			return false
		}
		t = s.create(id, now)
	}
	for i := range a.spans {
		span, own := a.spans[i].span, a.spans[i].own
		t.tree.Add(span, own)
		t.rooted = t.rooted || span.ParentSpanID().IsEmpty()
		s.charge(t, nodeOverhead+own.Bytes())
	}
	if !t.rooted {
		// Ordinary spans wait behind their children, so that the order is kept.
		return a.lacks || len(t.batches) > 0
	}
	s.release(t, ReasonRoot, now)
	for i := range a.spans {
		s.rules.Fill(a.spans[i].span, t.tree.From(a.spans[i].span.ParentSpanID()))
	}
	return false
}

func (s *store) create(id pcommon.TraceID, now time.Time) *heldTrace {
	t := &heldTrace{id: id}
	s.traces[id] = t
	s.charge(t, traceOverhead)
	s.remember(t, now)
	return t
}

func (s *store) charge(t *heldTrace, bytes int) { t.bytes, s.bytes = t.bytes+bytes, s.bytes+bytes }

func (s *store) remember(t *heldTrace, now time.Time) {
	t.element, t.deadline = s.remembered.PushBack(t), now.Add(max(s.wait, minMemory))
}

// hold keeps a batch. Its root may have come since its spans were admitted.
func (s *store) hold(id pcommon.TraceID, b *batch, now time.Time) {
	t := s.traces[id]
	if t == nil {
		t = s.create(id, now)
	}
	if len(t.batches) == 0 {
		s.remembered.Remove(t.element)
		t.element, t.deadline = s.holding.PushBack(t), now.Add(s.wait)
	}
	t.batches = append(t.batches, b)
	s.charge(t, b.bytes)
	if t.rooted {
		s.release(t, ReasonRoot, now)
	}
}

// release fills a trace's waiting spans with what is known, and lets them go.
func (s *store) release(t *heldTrace, reason Reason, now time.Time) {
	if len(t.batches) == 0 {
		return
	}
	for _, b := range t.batches {
		for span := range genaispan.Spans(b.traces) {
			s.rules.Fill(span, t.tree.From(span.ParentSpanID()))
		}
		b.reason = reason
		s.charge(t, -b.bytes)
	}
	s.released, t.batches = append(s.released, t.batches...), nil
	s.holding.Remove(t.element)
	s.remember(t, now)
}

func (s *store) forget(t *heldTrace) {
	s.remembered.Remove(t.element)
	delete(s.traces, t.id)
	s.bytes -= t.bytes
}

// trim gets below the limit. What is only remembered goes first.
func (s *store) trim(now time.Time) {
	for s.bytes > s.maxBytes {
		if t := oldest(&s.remembered); t != nil {
			s.forget(t)
		} else {
			s.release(oldest(&s.holding), ReasonOverflow, now)
		}
	}
}

func (s *store) expire(now time.Time) {
	for t := oldest(&s.holding); t != nil && !t.deadline.After(now); t = oldest(&s.holding) {
		s.release(t, ReasonTimeout, now)
	}
	for t := oldest(&s.remembered); t != nil && !t.deadline.After(now); t = oldest(&s.remembered) {
		s.forget(t)
	}
}

func (s *store) releaseAll(now time.Time) {
	for t := oldest(&s.holding); t != nil; t = oldest(&s.holding) {
		s.release(t, ReasonShutdown, now)
	}
}

func oldest(traces *list.List) *heldTrace {
	if first := traces.Front(); first != nil {
		return first.Value.(*heldTrace)
	}
	return nil
}
