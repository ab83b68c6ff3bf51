package merge

import (
	"cmp"
	"errors"
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

// The room for what is only remembered, and for how long.
const (
	seenBytes     = 16 << 20
	restingBytes  = 16 << 20
	traceOfBytes  = 4 << 20
	unbilledBytes = 2 << 20
	harnIDsBytes  = 1 << 20
	ownersBytes   = 4 << 20
	memoryAge     = 24 * time.Hour
)

// ErrNoRoom says that nothing of a request was taken.
var ErrNoRoom = errors.New("the collector has no room for more events: try again later")

// Settings are the receiver's options of the same names.
type Settings struct {
	Wait, LateWait, MaxAge time.Duration
	MaxBytes               int
}

// Store is safe for concurrent use.
type Store struct {
	set Settings

	mu     sync.Mutex
	active map[key]*trace
	strays map[key]*stray
	ready  []Span
	// bytes is the size of those three, and of the spans that are taken and not released.
	bytes    int
	isClosed bool

	// seen has the events that were applied, and the observations that have gone on.
	seen     *bounded.Map[otelid.Digest, struct{}]
	resting  *bounded.Map[key, *trace]
	unbilled *bounded.Map[otelid.Digest, unbilledCall]
	// traceOf has an observation's trace, which an update or a score need not name.
	traceOf *bounded.Map[otelid.Digest, string]
	// harnIDs has the ids of Harn's calls and sessions, which a score alone does not give.
	harnIDs *bounded.Map[otelid.Digest, otelid.IDs]
	// owners has the public key that used a trace id first.
	owners *bounded.Map[pcommon.TraceID, otelid.Digest]
}

// stray holds the updates of an observation whose trace is unknown.
type stray struct {
	waiting
	updates []event.Event
	bytes   int
}

// New returns an empty Store.
func New(set Settings) *Store {
	return &Store{
		set: set, active: map[key]*trace{}, strays: map[key]*stray{},
		seen:     bounded.New(bounded.Settings[otelid.Digest, struct{}]{MaxWeight: seenBytes, MaxAge: memoryAge}),
		resting:  bounded.New(bounded.Settings[key, *trace]{MaxWeight: restingBytes, MaxAge: memoryAge}),
		unbilled: bounded.New(bounded.Settings[otelid.Digest, unbilledCall]{MaxWeight: unbilledBytes, MaxAge: memoryAge}),
		traceOf:  bounded.New(bounded.Settings[otelid.Digest, string]{MaxWeight: traceOfBytes, MaxAge: memoryAge}),
		harnIDs:  bounded.New(bounded.Settings[otelid.Digest, otelid.IDs]{MaxWeight: harnIDsBytes, MaxAge: memoryAge}),
		owners:   bounded.New(bounded.Settings[pcommon.TraceID, otelid.Digest]{MaxWeight: ownersBytes, MaxAge: memoryAge}),
	}
}

// Dropped counts the events that came before, and those whose observation had already gone on.
type Dropped struct{ Repeats, Late int }

func eventKey(publicKey string, e *event.Event) otelid.Digest {
	return otelid.DigestOf(publicKey, string(e.Digest[:]))
}

// Add takes all the events but the scores, or none.
func (s *Store) Add(publicKey string, events []event.Event, now time.Time) (dropped Dropped, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	hasRoom := s.bytes < s.set.MaxBytes && !s.isClosed
	for i := range events {
		e := &events[i]
		if e.Kind == event.KindScore {
			continue
		}
		if !hasRoom {
			return Dropped{}, ErrNoRoom
		}
		digest := eventKey(publicKey, e)
		if _, seen := s.seen.Get(digest); seen {
			dropped.Repeats++
			continue
		}
		s.seen.Put(digest, struct{}{}, bounded.EntryBytes)
		switch e.Kind {
		case event.KindTrace:
			s.change(key{publicKey, e.Trace}, func(t *trace) { t.applyOwn(e, now) })
		case event.KindHarnCall:
			dropped.Repeats += s.addHarnCall(publicKey, e)
		default:
			dropped.Late += s.addObservation(publicKey, e, now)
		}
	}
	return dropped, nil
}

// change keeps the books around a change to a trace.
func (s *Store) change(k key, change func(*trace)) {
	t := s.active[k]
	if t != nil {
		s.bytes -= t.size()
	} else if t, _ = s.resting.Get(k); t == nil {
		t = newTrace(k, s.claim(k, event.TraceID(k.id)))
	}
	change(t)
	if t.owesSpan() || len(t.observations) > 0 {
		s.resting.Delete(k)
		s.active[k] = t
		s.bytes += t.size()
		return
	}
	delete(s.active, k)
	t.observations = map[string]*observation{} // A map keeps the room that it once needed.
	s.resting.Put(k, t, t.size())
}

// claim gives a trace another id if a second project has chosen the same one, or later
// components would take the two for one. An OpenTelemetry id stays, since OTLP has it too.
func (s *Store) claim(k key, id pcommon.TraceID) pcommon.TraceID {
	claimant := otelid.DigestOf(k.publicKey)
	if owner, found := s.owners.Get(id); found && owner != claimant && id.String() != k.id {
		return pcommon.TraceID(otelid.DigestOf(k.publicKey, k.id))
	}
	s.owners.Put(id, claimant, bounded.EntryBytes)
	return id
}

func (s *Store) addHarnCall(publicKey string, e *event.Event) (repeats int) {
	e.IDs.Trace = s.claim(key{publicKey, e.Trace}, e.IDs.Trace)
	call := otelid.DigestOf(publicKey, string(e.IDs.Span[:]))
	if _, gone := s.seen.Get(call); gone {
		return 1
	}
	s.seen.Put(call, struct{}{}, bounded.EntryBytes)
	s.harnIDs.Put(otelid.DigestOf(publicKey, e.Trace, e.ID), e.IDs, bounded.EntryBytes)
	s.harnIDs.Put(otelid.DigestOf(publicKey, e.Trace, ""), otelid.IDs{Trace: e.IDs.Trace}, bounded.EntryBytes)
	span := harnSpan(publicKey, e)
	s.ready = append(s.ready, span)
	s.bytes += span.Bytes()
	return 0
}

func (s *Store) addObservation(publicKey string, e *event.Event, now time.Time) (late int) {
	k := key{publicKey, e.ID}
	known, _ := s.traceOf.Get(otelid.DigestOf(publicKey, e.ID))
	traceID := cmp.Or(e.Trace, known)
	switch {
	// As in Langfuse, an observation that is created without a trace has one of its own, and stays in it.
	case known == e.ID, traceID == "" && !e.IsUpdate:
		traceID = e.ID
	case traceID == "":
		s.keepStray(k, e, now)
		return 0
	}
	at := otelid.DigestOf(publicKey, traceID, e.ID)
	if call, isUnbilled := s.unbilled.Get(at); isUnbilled && e.HasUsage() {
		below := call.lateUsage(e)
		below.Trace = traceID
		return s.addObservation(publicKey, below, now)
	}
	if _, gone := s.seen.Get(at); gone {
		return 1
	}
	s.place(k, traceID)
	s.change(key{publicKey, traceID}, func(t *trace) { t.applyObservation(e, now) })
	return 0
}

func (s *Store) keepStray(k key, e *event.Event, now time.Time) {
	held := s.strays[k]
	if held == nil {
		held = &stray{}
		s.strays[k] = held
	}
	held.touch(now)
	held.updates = append(held.updates, *e)
	held.bytes += e.Bytes()
	s.bytes += e.Bytes()
}

// place gives an observation its trace, and applies the updates that waited for that.
func (s *Store) place(k key, traceID string) {
	s.traceOf.Put(otelid.DigestOf(k.publicKey, k.id), traceID, bounded.EntryBytes+len(traceID))
	held := s.strays[k]
	if held == nil {
		return
	}
	delete(s.strays, k)
	s.bytes -= held.bytes
	s.change(key{k.publicKey, traceID}, func(t *trace) {
		for i := range held.updates {
			t.applyObservation(&held.updates[i], held.touched)
		}
	})
}

// Take gives the spans that are due by then, those of a trace together. They count against the bound until Release.
func (s *Store) Take(by time.Time) []Span {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.take(by)
}

func (s *Store) take(by time.Time) []Span {
	for k, held := range s.strays {
		if !held.dueAfter(s.set.LateWait, &s.set).After(by) {
			s.place(k, k.id)
		}
	}
	spans, counted := s.ready, len(s.ready)
	s.ready = nil
	for k, t := range s.active {
		if !t.hasDue(by, &s.set) {
			continue
		}
		var gone []*observation
		s.change(k, func(t *trace) { spans, gone = t.take(spans, by, &s.set) })
		for _, o := range gone {
			s.rememberGone(otelid.DigestOf(k.publicKey, k.id, o.id), o)
		}
	}
	for i := counted; i < len(spans); i++ {
		s.bytes += spans[i].Bytes()
	}
	return spans
}

func (s *Store) rememberGone(at otelid.Digest, o *observation) {
	s.seen.Put(at, struct{}{}, bounded.EntryBytes)
	if o.isCall() && (!o.hasUsage || !o.hasEnded()) {
		call := unbilledCall{o.kind, o.text(event.KeyModel)}
		s.unbilled.Put(at, call, bounded.EntryBytes+len(call.model))
	}
}

// IsCrowded reports whether it is time to call TakeEarly, which leaves room for the requests that come meanwhile.
func (s *Store) IsCrowded() bool { return s.Bytes() > s.set.MaxBytes/4*3 }

// TakeEarly gives the spans that would be due soonest, until the rest fill about half the room.
func (s *Store) TakeEarly() []Span {
	s.mu.Lock()
	defer s.mu.Unlock()
	type share struct {
		due   time.Time
		bytes int
	}
	var shares []share
	for _, held := range s.strays {
		shares = append(shares, share{held.dueAfter(s.set.LateWait, &s.set), held.bytes})
	}
	for _, t := range s.active {
		for _, o := range t.observations {
			shares = append(shares, share{o.due(&s.set), o.size()})
		}
		if t.owesSpan() {
			shares = append(shares, share{t.due(&s.set), traceBytes + t.bytes})
		}
	}
	slices.SortFunc(shares, func(a, b share) int { return a.due.Compare(b.due) })
	var by time.Time
	for i, left := 0, s.bytes; i < len(shares) && left > s.set.MaxBytes/2; i++ {
		by, left = shares[i].due, left-shares[i].bytes
	}
	return s.take(by)
}

// Close gives all that waits, and makes Add refuse.
func (s *Store) Close(now time.Time) []Span {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.isClosed = true
	return s.take(now.Add(s.set.MaxAge))
}

// Release frees the room of spans that were taken.
func (s *Store) Release(spans []Span) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range spans {
		s.bytes -= spans[i].Bytes()
	}
}

// Bytes is what counts against the bound.
func (s *Store) Bytes() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bytes
}
