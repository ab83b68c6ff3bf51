package ledger

import (
	"cmp"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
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

	// mu guards the fields below and each trace's weight. It is held for one
	// lookup at a time: the work on a trace is done under the trace's own lock.
	mu     sync.Mutex
	traces *bounded.Map[pcommon.TraceID, *trace]
	// evicted counts the traces that had to make room, until enter reports them.
	evicted int
}

// New gives an empty ledger.
func New(settings Settings) *Ledger {
	settings.MaxSpans = cmp.Or(settings.MaxSpans, DefaultMaxSpans)
	l := &Ledger{settings: settings}
	l.traces = bounded.New(bounded.Settings[pcommon.TraceID, *trace]{
		MaxWeight: settings.MaxSpans,
		MaxAge:    cmp.Or(settings.MaxAge, DefaultMaxAge),
		OnForget: func(_ pcommon.TraceID, _ *trace, cause bounded.Cause) {
			if cause == bounded.CauseWeight {
				l.evicted++
			}
		},
	})
	return l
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
func (l *Ledger) Expire() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.traces.Trim()
}

func (l *Ledger) isEmpty() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.traces.Len() == 0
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
	// It may have been forgotten since the request found it.
	if known, _ := l.traces.Get(t.id); known == t {
		t.weight = t.size() + traceWeight
		l.traces.Put(t.id, t, t.weight)
	}
	evicted, l.evicted = evicted+l.evicted, 0
	return evicted
}

// find gives a trace and marks it as the newest. Unless create is set, an
// unknown trace is nil.
func (l *Ledger) find(id pcommon.TraceID, create bool) *trace {
	l.mu.Lock()
	defer l.mu.Unlock()
	t, found := l.traces.Get(id)
	if !found {
		if !create {
			return nil
		}
		t = &trace{id: id}
	}
	l.traces.PutWithoutTrim(id, t, t.weight)
	return t
}
