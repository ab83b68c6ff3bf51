package hold

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	// traceBytes is about what a trace takes in memory before its first span.
	traceBytes = bounded.EntryBytes + 384
	// A trace with no waiting spans is remembered for those that end after their ancestors.
	minMemory          = time.Minute
	maxRememberedBytes = 16 << 20
	// maxLinger is how long a trace waits past its root for log records. SDKs send those every five seconds at most.
	maxLinger = 6 * time.Second
)

// arrival is a request's spans of one trace.
type arrival struct {
	id                      pcommon.TraceID
	spans                   []arrivedSpan
	canInherit, canHandDown bool
	awaitsReview            bool
	// awaiting has the spans that await log records.
	awaiting []pcommon.SpanID
	// lacksKeys is true if a later span may yet give the trace's GenAI spans one of
	// the user's keys. Tenants are told apart by those, so it cannot pass unheld.
	lacksKeys bool
	fate      fate
	// parts has the spans once they are cut out of the request.
	parts []*part
}

type arrivedSpan struct {
	genaispan.Placed
	own, inherited *inherit.Values
}

type fate uint8

const (
	passes fate = iota
	// passesUnheld would wait, if the next component were not refusing.
	passesUnheld
	waits
	// turnedAway can neither wait nor pass. Its sender must repeat it.
	turnedAway
	// joins brings the root, and leaves with the spans that waited for it.
	joins
)

// trace is what is known of a trace, and the spans of it that wait.
type trace struct {
	id        pcommon.TraceID
	tree      inherit.Tree
	treeBytes int
	parts     []*part
	// lacksKeys is true if it was for an arrival among the parts.
	lacksKeys bool
	// awaiting has the spans among the parts that awaited log records when last asked.
	awaiting []pcommon.SpanID
	// offered is closed once the spans that left last have been offered.
	offered <-chan struct{}
}

// store is the Holder's state. A trace is waiting if it has parts, and else remembered.
type store struct {
	// Entries of waiting weigh nothing: what they hold is added as it comes, so
	// that a trace grows without starting its wait again.
	waiting, remembered *bounded.Map[pcommon.TraceID, *trace]
	// lingering has the waiting traces whose root has come.
	lingering *bounded.Map[pcommon.TraceID, *trace]
	records   Records
	// additions is that of records when the lingering traces were last looked at.
	additions uint64
	// scale has the waiting parts.
	scale scale
	// released is what has left since takeRelease.
	released *release
	backlog  backlog

	rules    *inherit.Rules
	maxBytes int
}

func newStore(settings *Settings) *store {
	wait, maxBytes := settings.Wait, settings.MaxBytes
	s := &store{
		scale: newScale(), backlog: backlog{byIdentity: map[string]*queue{}, scale: newScale()},
		rules: settings.Rules, records: settings.Records, maxBytes: maxBytes,
	}
	s.lingering = bounded.New(bounded.Settings[pcommon.TraceID, *trace]{
		MaxAge: maxLinger, OnForget: func(_ pcommon.TraceID, t *trace, _ bounded.Cause) { s.release(t, ReasonRoot) },
	})
	s.waiting = bounded.New(bounded.Settings[pcommon.TraceID, *trace]{
		MaxWeight: maxBytes, MaxAge: wait,
		OnForget: func(_ pcommon.TraceID, t *trace, cause bounded.Cause) {
			switch {
			case t.tree.HasRoot():
				s.release(t, ReasonRoot)
			case cause == bounded.CauseAge:
				s.release(t, ReasonTimeout)
			default:
				s.release(t, ReasonOverflow)
			}
		},
	})
	s.remembered = bounded.New(bounded.Settings[pcommon.TraceID, *trace]{
		MaxWeight: min(maxBytes, maxRememberedBytes), MaxAge: max(wait, minMemory),
	})
	return s
}

func (s *store) find(id pcommon.TraceID) (t *trace, found bool) {
	if t, found = s.waiting.Get(id); !found {
		t, found = s.remembered.Get(id)
	}
	if !found {
		t = &trace{id: id, treeBytes: traceBytes}
	}
	return t, found
}

// admit learns from a trace's new spans, and decides their fate.
func (s *store) admit(a *arrival) {
	t, found := s.find(a.id)
	if !found && !a.canInherit && !a.canHandDown && !a.awaitsReview {
		return
	}
	grown := 0
	for _, arrived := range a.spans {
		t.tree.Add(arrived.Span, arrived.own)
		grown += inherit.NodeBytes + 2*arrived.own.Bytes() // Its own values, and those merged with its ancestors'.
	}
	t.treeBytes += grown
	a.lacksKeys = t.lacksKeys
	for i := range a.spans {
		arrived := &a.spans[i]
		arrived.inherited = t.tree.From(arrived.Span.ParentSpanID())
		a.lacksKeys = a.lacksKeys || s.rules.LacksKey(arrived.Span, arrived.inherited)
	}
	s.follow(t)

	isWaiting := len(t.parts) > 0
	if isWaiting {
		s.waiting.AddWeight(grown)
	} else {
		s.remembered.Put(a.id, t, t.treeBytes)
	}
	switch {
	case t.tree.HasRoot() && s.backlog.isEmpty() && (len(a.awaiting) > 0 || s.awaitsRecords(t)):
		a.fate = waits
	case t.tree.HasRoot() && isWaiting:
		a.fate = joins
		s.release(t, ReasonRoot).joinedBy = a
	case t.tree.HasRoot(), !a.canInherit && !a.awaitsReview && !isWaiting:
		a.fate = passes
	case s.backlog.isEmpty(), s.hasRoom() && (a.lacksKeys || !s.backlog.refusing):
		a.fate = waits // Ordinary spans too, behind their children.
	case a.lacksKeys:
		a.fate = turnedAway
	default:
		a.fate = passesUnheld
		if isWaiting {
			s.release(t, ReasonUnheld) // So that children stay ahead of their parents.
		}
	}
}

func (s *store) hasRoom() bool { return s.waiting.Weight()+s.backlog.scale.bytes < s.maxBytes }

// hold keeps an arrival's parts. Its root may have come since they were admitted.
func (s *store) hold(a *arrival) {
	if len(a.parts) == 0 {
		return
	}
	t, _ := s.find(a.id)
	if len(t.parts) == 0 {
		s.remembered.Delete(a.id)
		s.waiting.PutWithoutTrim(a.id, t, 0)
		s.waiting.AddWeight(t.treeBytes)
	}
	for _, p := range a.parts {
		s.waiting.AddWeight(s.scale.weigh(p, 1))
	}
	t.parts, t.lacksKeys = append(t.parts, a.parts...), t.lacksKeys || a.lacksKeys
	t.awaiting = append(t.awaiting, a.awaiting...)
	switch _, lingers := s.lingering.Get(t.id); {
	case !t.tree.HasRoot():
	case !s.awaitsRecords(t):
		s.release(t, ReasonRoot)
	case !lingers:
		s.lingering.PutWithoutTrim(t.id, t, 0)
	}
}

// awaitsRecords stops at the first span that still does, so that asking often costs little.
func (s *store) awaitsRecords(t *trace) bool {
	for len(t.awaiting) > 0 && !s.records.Awaits(t.id, t.awaiting[0]) {
		t.awaiting = t.awaiting[1:]
	}
	return len(t.awaiting) > 0
}

// releaseAnswered lets go the traces that have their root, and now their log records too.
func (s *store) releaseAnswered() {
	if s.lingering.Len() == 0 || s.additions == s.records.Additions() {
		return
	}
	s.additions = s.records.Additions()
	for _, t := range s.lingering.Values() {
		if !s.awaitsRecords(t) {
			s.release(t, ReasonRoot)
		}
	}
}

// release lets a trace's waiting spans go, with what they inherit as of now.
func (s *store) release(t *trace, reason Reason) *releasedTrace {
	for _, p := range t.parts {
		s.waiting.AddWeight(s.scale.weigh(p, -1))
		p.reason, p.inherited = reason, make([]*inherit.Values, len(p.parents))
		for i, parent := range p.parents {
			p.inherited[i] = t.tree.From(parent)
		}
	}
	s.waiting.Delete(t.id)
	s.lingering.Delete(t.id)
	s.waiting.AddWeight(-t.treeBytes)
	s.remembered.Put(t.id, t, t.treeBytes)

	s.follow(t)
	released, leaving := s.pendingRelease(), &releasedTrace{parts: t.parts}
	released.traces = append(released.traces, leaving)
	t.parts, t.awaiting, t.lacksKeys, t.offered = nil, nil, false, released.offered
	return leaving
}

// follow keeps the caller from overtaking the spans of a trace that another goroutine is sending.
func (s *store) follow(t *trace) {
	if t.offered == nil || s.released != nil && t.offered == s.released.offered {
		return
	}
	select {
	case <-t.offered:
		t.offered = nil
	default:
		released := s.pendingRelease()
		released.after = append(released.after, t.offered)
	}
}

func (s *store) releaseAll() {
	for _, t := range s.waiting.Values() {
		s.release(t, ReasonShutdown)
	}
}

func (s *store) pendingRelease() *release {
	if s.released == nil {
		s.released = &release{offered: make(chan struct{})}
	}
	return s.released
}

// takeRelease applies the bounds, and returns what has left, or nil.
func (s *store) takeRelease() (released *release) {
	s.lingering.Trim()
	s.waiting.Trim()
	// Remembered traces have the room that waiting ones leave, and a little even when that is none.
	s.remembered.SetMaxWeight(min(max(s.maxBytes-s.waiting.Weight(), s.maxBytes/32), maxRememberedBytes))
	s.remembered.Trim()
	released, s.released = s.released, nil
	return released
}
