package ledger

import (
	"iter"
	"sort"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// Entry is a span of a GenAI trace with the ledger's verdict on it.
type Entry struct {
	// Index is the span's place among all the spans of its request, from 0.
	Index    int
	Resource pcommon.Resource
	Scope    pcommon.InstrumentationScope
	Span     ptrace.Span
	// Facts are the span's own, except that a span that counts or is billed
	// borrows a missing model or provider from its duplicates in the request,
	// and a call takes on the failure of the step that did its work.
	Facts genaispan.Facts
	Verdict
	// Call is the same on all the spans of a call, in any trace. It is 0 on other spans and on a resend.
	Call CallID
	// Above is the span whose run this one is part of, as far as is known.
	Above Ancestor

	scopeID   uint32 // hash of the service and scope
	processID uint32 // hash of what the resource says of the process
	group     int    // index in Batch.groups
	next      *Entry // of the same trace
	// sameCall leads around a ring of the request's model spans of one call. It is nil on a lone one.
	sameCall *Entry
	// These have a meaning only while its trace is being settled.
	ref, nextOfNode entryRef
	node            nodeRef
	fullness        uint8
	inCall          bool
	wrapper         bool // it wraps several calls

	// joinedLater says that another span was its call's first, and callDuration is that one's.
	joinedLater  bool
	callDuration time.Duration
}

// Verdict says what a span is worth.
type Verdict struct {
	// Counts is true once per call, run or step: on the span whose duration and
	// outcome metrics observe. It is false on a resend.
	Counts bool
	// Adds is the usage that metrics have not seen yet. It can be set on a span
	// that does not count, and is empty on a resend.
	Adds genaispan.Usage
	// Marks are those of the span's that metrics have not seen yet.
	Marks genaispan.Marks

	// Primary is true on the span that stands for its call, run or step. Unlike
	// Counts, it is true again on a resend or a fuller record of that span.
	Primary bool
	// Bill is the usage to report for this span id to a backend that keeps one
	// record per span id and adds them up. Its cache counts fit in its input and
	// its reasoning in its output. A resend gets the same Bill. A span that is
	// not Primary and has no Bill is a duplicate.
	Bill genaispan.Usage
	// Resend is true when a span with these ids and this end time came before.
	Resend bool
	// Superseded is true when the ledger has a fuller record of this span id,
	// which this one should not overwrite. It is not Primary and has no Bill.
	Superseded bool

	// AboveGenAI is true when a GenAI span is known to be below this one. Housekeeping and
	// spans made from log records are left out, since they may be of no interest.
	AboveGenAI bool
	// Run is set on an agent span that counts.
	Run Run
	// RepeatsRun is true on an agent span directly above another
	// span of the same run. Its Run has only what that one left out.
	RepeatsRun bool
	// OnlyDelegates is true on an agent span with runs below it and no calls.
	OnlyDelegates bool
}

// CallID numbers a ledger's calls from 1. The numbers come round again after four billion.
type CallID uint32

// Ancestor is the nearest agent span above a span, or else the nearest that has not
// arrived, which may yet be one. It is zero if the spans up to the root are all others.
type Ancestor struct {
	ID      pcommon.SpanID
	Arrived bool
	// IsAwaited is false of one that is in another process, and so may never come.
	IsAwaited bool
}

// IsMissing reports whether a later span can say more of what is above.
func (a Ancestor) IsMissing() bool { return !a.Arrived && !a.ID.IsEmpty() }

// SpanKey identifies a span among those of all traces.
type SpanKey struct {
	Trace pcommon.TraceID
	Span  pcommon.SpanID
}

// Key identifies the entry's span.
func (e *Entry) Key() SpanKey { return SpanKey{e.Span.TraceID(), e.Span.SpanID()} }

// KeyAbove identifies the span of Above, or the trace alone if there is none.
func (e *Entry) KeyAbove() SpanKey { return SpanKey{e.Span.TraceID(), e.Above.ID} }

// IsBilled reports whether the span stands for a model call or adds tokens.
func (e *Entry) IsBilled() bool {
	return e.Bill.Known() || e.Primary && e.Facts.Role == genaispan.RoleModel
}

// IsBilledWhole is false of a span that only tops up a call.
func (e *Entry) IsBilledWhole() bool { return e.Facts.Usage.SameTotals(e.Bill) }

// Duration gives the length of the span, or 0 if its times give none.
func (e *Entry) Duration() time.Duration { return intervalOf(e).length() }

// CallDuration gives the Duration of the first span of the entry's call, which
// is the same span however the trace is split into requests.
func (e *Entry) CallDuration() time.Duration {
	if e.joinedLater {
		return e.callDuration
	}
	return e.Duration()
}

// SpansOfCall yields e, and then the request's other model spans of its call in its trace.
func (e *Entry) SpansOfCall() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for other := e; yield(other) && other.sameCall != nil && other.sameCall != e; {
			other = other.sameCall
		}
	}
}

// Batch holds the verdicts on one request.
type Batch struct {
	// Entries has, in request order, every span of a trace in which the ledger
	// has seen a GenAI span. Spans of other traces have no entry.
	Entries []Entry

	genAI      []int // indexes of the spans that may be GenAI spans
	groups     []group
	groupOf    map[pcommon.TraceID]int
	reader     genaispan.Reader
	settlement settlement
}

var batches = sync.Pool{New: func() any { return &Batch{groupOf: map[pcommon.TraceID]int{}} }}

// At gives the entry of the request's span with this Index, or nil.
func (b *Batch) At(index int) *Entry {
	i := sort.Search(len(b.Entries), func(i int) bool { return b.Entries[i].Index >= index })
	if i == len(b.Entries) || b.Entries[i].Index != index {
		return nil
	}
	return &b.Entries[i]
}

// Release hands the batch back for reuse. Its entries must not be used again.
func (b *Batch) Release() {
	clear(b.Entries)
	clear(b.groups)
	clear(b.groupOf)
	b.Entries, b.genAI, b.groups = b.Entries[:0], b.genAI[:0], b.groups[:0]
	batches.Put(b)
}
