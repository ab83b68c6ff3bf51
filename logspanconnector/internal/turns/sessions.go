// Package turns makes spans from log records, with one trace to a turn.
//
// A call's span is made as its record comes, from that and the notes that earlier
// records have left. The root is made when the turn ends. An agent that traces a
// turn itself has its own root, and the spans go into that trace.
//
// Read changes nothing that would give a refused request other spans when it comes
// again. Only Commit uses records up.
package turns

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	// sessionAge is how long a session is remembered after its last record.
	sessionAge = 12 * time.Hour
	// rememberedRecords is how many are known again when they are resent, at least.
	rememberedRecords = 50_000
)

// Settings configure Sessions.
type Settings struct {
	MaxBytes    int
	TurnTimeout time.Duration
	// OnRoot is given the root of each turn that has ended. It must not call back.
	OnRoot func(root ptrace.Traces, sender client.Info)
}

// Sessions is safe for concurrent use.
type Sessions struct {
	onRoot func(ptrace.Traces, client.Info)

	mu       sync.Mutex
	sessions *bounded.Map[id, *session]
	// running has the turns with calls whose root has not been sent.
	running *bounded.Map[*turn, *turn]
	seen    bounded.Recent[pcommon.SpanID, struct{}]
}

// New returns Sessions that has seen nothing.
func New(settings Settings) *Sessions {
	all := &Sessions{onRoot: settings.OnRoot, seen: bounded.Recent[pcommon.SpanID, struct{}]{Size: rememberedRecords}}
	all.sessions = bounded.New(bounded.Settings[id, *session]{
		MaxWeight: settings.MaxBytes, MaxAge: max(sessionAge, settings.TurnTimeout),
		OnForget: func(_ id, s *session, _ bounded.Cause) { all.end(s.turns...) },
	})
	all.running = bounded.New(bounded.Settings[*turn, *turn]{
		MaxAge: settings.TurnTimeout, OnForget: func(_, t *turn, _ bounded.Cause) { all.end(t) },
	})
	return all
}

// Made is the spans of one request's calls.
type Made struct {
	// Doubtful has those that probably have a real span too, and Sure the others.
	Sure, Doubtful ptrace.Traces
	// Resent counts the records that had come before.
	Resent int

	records  map[id]bool
	sessions map[id]*session
}

// Read makes the spans of a request's calls.
func (all *Sessions) Read(records Records, sender client.Info) *Made {
	// An answer's record follows its call's, so calls go last.
	isCall := map[string]int{semconv.RecordCall: 1}
	slices.SortStableFunc(records, func(a, b *record) int { return cmp.Or(isCall[a.kind]-isCall[b.kind], cmp.Compare(a.end, b.end)) })
	sure, doubtful := newWriter(), newWriter()
	made := &Made{Sure: sure.traces, Doubtful: doubtful.traces, records: map[id]bool{}, sessions: map[id]*session{}}

	all.mu.Lock()
	defer all.mu.Unlock()
	for _, r := range records {
		if _, seen := all.seen.Get(r.id.spanID()); seen || made.records[r.id] {
			made.Resent++
			continue
		}
		made.records[r.id] = true
		s := all.sessionOf(r, made)
		t := s.turnFor(r, sender)
		switch r.kind {
		case semconv.RecordCall:
			writeCall(r, s, t, sure, doubtful)
		case semconv.RecordRequest, semconv.RecordAnswer:
			s.addNote(r)
		}
		if t == nil {
			continue
		}
		if r.kind == semconv.RecordAnswer {
			t.addAnswer(r)
		}
		if t.root != nil && t.root.hasCalls {
			all.running.PutWithoutTrim(t, t, 0)
		}
	}
	for _, s := range made.sessions {
		all.sessions.PutWithoutTrim(s.id, s, s.bytes())
	}
	all.sessions.Trim()
	return made
}

// sessionOf gives a record that names no session one that is not kept.
func (all *Sessions) sessionOf(r *record, made *Made) *session {
	if r.session == (id{}) {
		return new(session)
	}
	if made.sessions[r.session] == nil {
		known, _ := all.sessions.Get(r.session)
		made.sessions[r.session] = cmp.Or(known, &session{id: r.session})
	}
	return made.sessions[r.session]
}

// turnFor finds or begins a record's turn. It is nil if nothing says which that is.
func (s *session) turnFor(r *record, sender client.Info) *turn {
	if s.id == (id{}) {
		return nil
	}
	t, isPrompt := s.turnOf(r), r.kind == semconv.RecordPrompt
	switch {
	case t == nil && r.turnID != "" && (isPrompt || r.place.isEmpty()):
		t = newTurn(r, s.id.with(r.turnID), sender)
		s.addTurn(t)
	case isPrompt && (t == nil || t.hasPrompt && t.start != r.start): // It has no name, or the name is used again.
		t = newTurn(r, r.id, sender)
		s.addTurn(t)
	}
	if isPrompt {
		t.addPrompt(r)
	}
	return t
}

func writeCall(r *record, s *session, t *turn, sure, doubtful *writer) {
	var request, answer *note
	start, within := r.start, r.place
	if !r.isTool() {
		request, answer = s.takeRequest(r), s.takeAnswer(r)
	}
	if request != nil {
		within = cmp.Or(within, request.place)
		if !r.hasDuration {
			start = request.start
		}
	}

	parent, w := within, doubtful
	switch {
	case t != nil && !t.isTraced:
		parent, w = t.top, sure
	case !within.isEmpty():
	case t != nil:
		parent = t.top
	case start != r.end:
		w = sure
	}
	span := w.newSpan(r)
	span.SetTraceID(cmp.Or(parent.trace, pcommon.TraceID(r.id)))
	span.SetSpanID(r.id.spanID())
	span.SetParentSpanID(parent.span)
	span.SetStartTimestamp(start)
	span.SetEndTimestamp(r.end)
	if parent != within && !within.isEmpty() {
		link := span.Links().AppendEmpty()
		link.SetTraceID(within.trace)
		link.SetSpanID(within.span)
	}

	copyAttributes(r, span)
	for _, n := range []*note{request, answer} {
		if n == nil {
			continue
		}
		for _, key := range contentKeys {
			offer(n.content, span.Attributes(), key)
		}
	}
	describe(span, r.operation)
	if t != nil {
		t.addCall(r, span)
	}
}

// Commit is for a request whose spans have been taken. It ends the turns that a later prompt has followed.
func (all *Sessions) Commit(made *Made) {
	all.mu.Lock()
	defer all.mu.Unlock()
	for record := range made.records {
		all.seen.Put(record.spanID(), struct{}{}, nil)
	}
	for _, s := range made.sessions {
		if kept, _ := all.sessions.Get(s.id); kept != s {
			continue
		}
		s.notes = slices.DeleteFunc(s.notes, func(n *note) bool { return made.records[n.takenBy] })
		s.notes = slices.Delete(s.notes, 0, max(len(s.notes)-maxNotes, 0))
		isFollowed := false
		for i, t := range slices.Backward(s.turns) {
			if made.records[t.firstCall] {
				t.prompt.Clear()
			}
			if len(s.turns)-i > maxTurns || isFollowed {
				all.end(t)
			}
			isFollowed = isFollowed || t.hasPrompt
		}
		s.turns = slices.Delete(s.turns, 0, max(len(s.turns)-maxTurns, 0))
		all.sessions.Put(s.id, s, s.bytes())
	}
}

// Expire ends the turns whose time is up.
func (all *Sessions) Expire() {
	all.mu.Lock()
	defer all.mu.Unlock()
	all.running.Trim()
	all.sessions.Trim()
}

// EndAll ends every turn.
func (all *Sessions) EndAll() {
	all.mu.Lock()
	defer all.mu.Unlock()
	all.end(all.running.Values()...)
}

// end sends the roots of those turns that have calls. Later calls still go below them.
func (all *Sessions) end(turns ...*turn) {
	for _, t := range turns {
		if t.root == nil || !t.root.hasCalls {
			continue
		}
		describe(t.root.Span, semconv.OpInvokeAgent)
		all.onRoot(t.root.request, t.root.sender)
		all.running.Delete(t)
		t.root = nil
	}
}
