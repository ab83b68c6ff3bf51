package ledger

import (
	"cmp"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Defaults for Settings.
const (
	DefaultMaxSpans = 200_000
	DefaultMaxAge   = time.Hour
)

// Settings bounds a Ledger. The zero value gives the defaults.
type Settings struct {
	// MaxSpans is the number of span ids remembered over all traces. Each trace
	// counts as traceWeight more.
	MaxSpans int
	// MaxAge is how long a trace's span ids are remembered after its latest span.
	MaxAge time.Duration
	// IgnoreScope, if set, picks the scopes whose spans are taken as ordinary ones.
	IgnoreScope func(name string) bool
	// OnEvict is told what was forgotten for lack of room.
	OnEvict func(Losses)
}

// Losses counts what had to make room.
type Losses struct {
	// Traces lost their span ids, which is routine on a busy collector.
	Traces int
	// OpenRuns lost their totals too, and will report too little if their span comes.
	OpenRuns int
}

// Ledger is safe for concurrent use and runs no goroutine.
type Ledger struct {
	settings Settings
	window   *window

	// mu guards traces. It is held for one lookup at a time: the work on a trace
	// is done under the trace's own lock, which is taken first.
	mu     sync.Mutex
	traces *store
}

// New gives an empty ledger.
func New(settings Settings) *Ledger {
	settings.MaxSpans = cmp.Or(settings.MaxSpans, DefaultMaxSpans)
	return &Ledger{
		settings: settings,
		window:   newWindow(settings.MaxSpans / spansPerSighting),
		traces:   newStore(settings.MaxSpans, cmp.Or(settings.MaxAge, DefaultMaxAge)),
	}
}

// Record enters a request's spans, which it does not change. The caller
// releases the batch.
func (l *Ledger) Record(request ptrace.Traces) *Batch {
	b := batches.Get().(*Batch)
	l.Expire()
	l.findGenAI(b, request)
	if len(b.genAI) == 0 && l.isEmpty() {
		return b
	}
	l.collect(b, request)
	for i := range b.groups {
		l.enter(&b.groups[i], b)
	}
	l.Expire()
	return b
}

// Expire forgets what is past the bounds. Record does so too, so calling it
// only gives memory back sooner when no requests come.
func (l *Ledger) Expire() {
	for {
		l.mu.Lock()
		losses, retired := l.traces.trim()
		l.mu.Unlock()
		l.report(losses)
		if len(retired) == 0 {
			return
		}
		for _, t := range retired {
			l.retire(t)
		}
	}
}

func (l *Ledger) report(losses Losses) {
	if losses != (Losses{}) && l.settings.OnEvict != nil {
		l.settings.OnEvict(losses)
	}
}

func (l *Ledger) isEmpty() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.traces.isEmpty()
}

// enter settles a request's share of one trace.
func (l *Ledger) enter(g *group, b *Batch) {
	t := g.trace
	t.mu.Lock()
	defer t.mu.Unlock()
	b.settlement.settle(t, g, b.Entries, l.window)
	// One trace gets half the room at most, so that it cannot push out all others.
	if t.size() > max(l.settings.MaxSpans/2, 1) {
		l.report(Losses{Traces: 1, OpenRuns: t.shrink(l.settings.MaxSpans / 4)})
	}
	at := place{shelf: finished, weight: weightOf(t.size())}
	if t.awaited > 0 {
		at.shelf = open
	}

	l.mu.Lock()
	defer l.mu.Unlock()
	// It may have been forgotten since the request found it.
	if l.traces.get(t.id) == t {
		l.traces.put(t, at)
	}
}

// retire takes the span ids from a trace that is still dormant.
func (l *Ledger) retire(t *trace) {
	t.mu.Lock()
	defer t.mu.Unlock()
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.traces.get(t.id) == t && t.place.shelf == dormant {
		l.traces.losses.OpenRuns += t.shrink(l.settings.MaxSpans / 4)
		l.traces.put(t, place{shelf: dormant, weight: weightOf(max(t.size(), leastDormant)), hasTotals: t.hasAnyTotals()})
	}
}

// find gives a trace and marks it as the newest. Unless create is set, an
// unknown trace is nil.
func (l *Ledger) find(id pcommon.TraceID, create bool) *trace {
	l.mu.Lock()
	defer l.mu.Unlock()
	t := l.traces.get(id)
	if t == nil {
		if !create {
			return nil
		}
		t = &trace{id: id}
	}
	l.traces.put(t, t.place)
	return t
}
