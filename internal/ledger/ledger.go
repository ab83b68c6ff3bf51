// Package ledger decides which span counts for which call and run, across
// requests and without holding spans back. docs/counting.md gives the rules.
package ledger

import (
	"cmp"
	"sync"
	"sync/atomic"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Defaults for Settings.
const (
	DefaultMaxSpans = 200_000
	DefaultMaxAge   = time.Hour
)

// traceWeight is the memory of a trace's own bookkeeping, in span ids.
const traceWeight = 3

// Settings bounds a Ledger. The zero value gives the defaults.
type Settings struct {
	// MaxSpans is the number of span ids remembered over all traces. Each trace
	// counts as traceWeight more.
	MaxSpans int
	// MaxAge is how long a trace is remembered after its latest span.
	MaxAge time.Duration
	// IgnoreScope, if set, picks the scopes whose spans are taken as ordinary ones.
	IgnoreScope func(name string) bool
	// OnEvict is told how many traces were forgotten for lack of room.
	OnEvict func(traces int)
}

// Ledger is safe for concurrent use and runs no goroutine.
type Ledger struct {
	settings Settings
	began    time.Time

	// mu guards the fields below and each trace's listing. It is held for one
	// lookup at a time: the work on a trace is done under the trace's own lock.
	mu             sync.Mutex
	traces         map[pcommon.TraceID]*trace
	oldest, newest *trace
	spans          int
	// inUse lets ordinary requests pass an empty ledger without the lock.
	inUse atomic.Bool
}

// listing is a trace's place in the ledger, which is ordered by latest use.
type listing struct {
	id           pcommon.TraceID
	older, newer *trace
	// used is the time of its latest span, since the ledger began.
	used   time.Duration
	spans  int
	listed bool
}

// New gives an empty ledger.
func New(settings Settings) *Ledger {
	settings.MaxSpans = cmp.Or(settings.MaxSpans, DefaultMaxSpans)
	settings.MaxAge = cmp.Or(settings.MaxAge, DefaultMaxAge)
	return &Ledger{settings: settings, began: time.Now(), traces: map[pcommon.TraceID]*trace{}}
}

// Record enters a request's spans, which it does not change. The caller
// releases the batch.
func (l *Ledger) Record(request ptrace.Traces) *Batch {
	b := batches.Get().(*Batch)
	now := time.Since(l.began)
	l.expire(now)
	l.findGenAI(b, request, now)
	if len(b.genAI) == 0 && !l.inUse.Load() {
		return b
	}
	l.collect(b, request, now)

	evicted := 0
	for i := range b.groups {
		evicted += l.enter(&b.groups[i], b)
	}
	if evicted > 0 && l.settings.OnEvict != nil {
		l.settings.OnEvict(evicted)
	}
	return b
}

// Expire forgets the traces older than MaxAge. Record does so too, so calling
// it only gives memory back sooner when no requests come.
func (l *Ledger) Expire() { l.expire(time.Since(l.began)) }

func (l *Ledger) expire(now time.Duration) {
	if !l.inUse.Load() {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.oldest != nil && now-l.oldest.used > l.settings.MaxAge {
		l.forget(l.oldest)
	}
}

// enter settles a request's share of one trace, and gives the number of traces
// that had to make room for it.
func (l *Ledger) enter(g *group, b *Batch) (evicted int) {
	t := g.trace
	t.mu.Lock()
	defer t.mu.Unlock()
	b.settlement.settle(t, g, b.Entries)
	// One trace gets half the room at most, so that it cannot push out all others.
	if limit := max(l.settings.MaxSpans/2, 1); t.size() > limit {
		t.shrink(limit / 2)
		evicted++
	}

	l.mu.Lock()
	defer l.mu.Unlock()
	if !t.listed {
		return evicted // forgotten since the request found it
	}
	l.spans += t.size() + traceWeight - t.spans
	t.spans = t.size() + traceWeight
	for ; l.spans > l.settings.MaxSpans; evicted++ {
		l.forget(l.oldest)
	}
	return evicted
}

// find gives a trace and marks it as the newest. Unless create is set, an
// unknown trace is nil.
func (l *Ledger) find(id pcommon.TraceID, now time.Duration, create bool) *trace {
	l.mu.Lock()
	defer l.mu.Unlock()
	t := l.traces[id]
	switch {
	case t != nil:
		l.unlist(t)
	case create:
		t = &trace{listing: listing{id: id, listed: true}}
		l.traces[id] = t
		l.inUse.Store(true)
	default:
		return nil
	}
	t.used, t.older = now, l.newest
	if l.newest != nil {
		l.newest.newer = t
	} else {
		l.oldest = t
	}
	l.newest = t
	return t
}

func (l *Ledger) forget(t *trace) {
	l.unlist(t)
	delete(l.traces, t.id)
	t.listed = false
	l.spans -= t.spans
	l.inUse.Store(len(l.traces) > 0)
}

func (l *Ledger) unlist(t *trace) {
	if t.older != nil {
		t.older.newer = t.newer
	} else {
		l.oldest = t.newer
	}
	if t.newer != nil {
		t.newer.older = t.older
	} else {
		l.newest = t.older
	}
	t.older, t.newer = nil, nil
}
