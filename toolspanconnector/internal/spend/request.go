package spend

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// maxAncestors bounds the walk up from a span, which ids that form a ring would never end.
const maxAncestors = 256

// request is the book at work on one request, under its lock.
type request struct {
	*Book
	entries []ledger.Entry
	owners  owner.Reader
	now     time.Time
	// parents is nil until a bill has to look above its span.
	parents map[ledger.SpanKey]*ledger.Entry
}

// enter adds a span to its call's bill, and gives the change in cost.
func (r *request) enter(e *ledger.Entry, adds bool) float64 {
	id := billID(e.Call)
	if id == 0 {
		r.lastOwnUsage--
		id = r.lastOwnUsage
	}
	open := r.waiting(id)
	if open == nil {
		earlier, wasPosted := r.posted.Get(id)
		if !adds && (!wasPosted || e.Facts.Cost == 0) {
			return 0
		}
		open = &bill{account: earlier, id: id, clues: clues{payer: r.owners.Read(e)}, opened: r.now}
		open.tokens.IsSum = id < 0
	}
	var before float64
	if open.model != nil {
		charge, _ := open.charge()
		before = charge.Cost
	}
	open.tokens.Usage, open.unposted = open.tokens.Usage.Plus(e.Adds), open.unposted.Plus(e.Adds)
	open.describe(e, r.settings.Prices)
	r.findPayer(open, e)
	after, _ := open.charge()
	return after.Cost - before
}

// arrive shows a span to the bills that wait for it.
func (r *request) arrive(e *ledger.Entry) {
	if e.Facts.Role == genaispan.RoleAgent && e.Counts && !e.Span.SpanID().IsEmpty() {
		agent := &lead{clues: clues{payer: r.owners.Read(e)}}
		agent.next = r.climb(&agent.clues, e)
		r.agents.Put(e.Key(), agent, nil)
	}
	queue := r.queues[e.Key()]
	if queue == nil {
		return
	}
	for range queue.Len() {
		first := queue.Front().Value.(*bill)
		r.leaveQueue(first)
		r.findPayer(first, e)
	}
}

// source is a span that a payer may take more from.
type source struct {
	key ledger.SpanKey
	ledger.Ancestor
}

// lead is what an agent's span, and those above it, say of the calls that come after it.
type lead struct {
	clues
	next source
}

// clues are what has been found out of who pays.
type clues struct {
	payer owner.Owner
	// lostText is true if the gate removed an application's text from a span that was asked.
	lostText bool
}

// climb fills a payer from a span and those above it that are known, and gives the next one up.
func (r *request) climb(found *clues, from *ledger.Entry) source {
	payer, top := &found.payer, from
	for steps := 0; from != nil && steps < maxAncestors; steps++ {
		top = from
		if r.owners.Fill(payer, from); payer.IsComplete() {
			break
		}
		found.lostText = found.lostText || len(payer.Values) > 0 && lostText(from.Span.Attributes())
		from = r.parentOf(from)
	}
	next := source{top.KeyAbove(), top.Above}
	// The ledger may have forgotten an agent's span, or have seen it in a request that overtook this one.
	for steps := 0; !payer.IsComplete() && steps < maxAncestors; steps++ {
		agent, known := r.agents.Get(next.key)
		if !known {
			break
		}
		payer.Fill(&agent.payer)
		next, found.lostText = agent.next, found.lostText || agent.lostText
	}
	return next
}

// findPayer climbs for a bill, and queues it for the next span up.
func (r *request) findPayer(open *bill, from *ledger.Entry) {
	// A span of the call in another trace or process does not end the wait in this one.
	if next := r.climb(&open.clues, from); next.IsMissing() && (open.place == nil || next.IsAwaited) {
		r.leaveQueue(open)
		r.joinQueue(open, next.key)
	}
	r.schedule(open)
}

func (r *request) schedule(open *bill) {
	room, wait := r.awaitingParts, min(partsWait, r.settings.FlushInterval)
	switch {
	case open.place != nil && !open.payer.IsComplete():
		room, wait = r.awaitingOwner, r.settings.MaxWait
	case open.place != nil:
		wait = partsWait
	}
	open.due = open.opened.Add(min(wait, r.settings.MaxWait))
	if open.room != room {
		if open.room != nil {
			open.room.Delete(open.id)
		}
		open.room = room
		room.PutWithoutTrim(open.id, open, 1)
	}
}

// parentOf gives nil if the parent is not in the request.
func (r *request) parentOf(e *ledger.Entry) *ledger.Entry {
	if e.Span.ParentSpanID().IsEmpty() || e.Span.TraceID().IsEmpty() {
		return nil
	}
	if r.parents == nil {
		r.parents = make(map[ledger.SpanKey]*ledger.Entry, len(r.entries))
		for i := range r.entries {
			r.parents[r.entries[i].Key()] = &r.entries[i]
		}
	}
	return r.parents[ledger.SpanKey{Trace: e.Span.TraceID(), Span: e.Span.ParentSpanID()}]
}

// lostText reports whether the gate removed something of the class that an application's own keys have.
func lostText(attributes pcommon.Map) bool {
	for class := range genaispan.RemovedClasses(attributes) {
		if class == semconv.ClassOther {
			return true
		}
	}
	return false
}
