package turns

import (
	"slices"
	"sort"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	// maxTurns and maxNotes are per session, between requests.
	maxTurns, maxNotes = 8, 32
	// neighbours bounds the turns or notes on each side in time that a record is compared with.
	neighbours = 64
	// maxStartGap is how far a request's record may be from the start that its call's record gives.
	maxStartGap = pcommon.Timestamp(2 * time.Second)
)

// session has the latest turns of one conversation in one process.
type session struct {
	id id
	// Both are in the order of their starts.
	turns []*turn
	notes []*note
}

// note is what the record of a request or an answer adds to a call.
type note struct {
	id, follows      id
	kind             string
	model, requestID string
	start            pcommon.Timestamp
	place            place
	content          pcommon.Map
	// takenBy is its call, or zero.
	takenBy id
}

// contentKeys are what a call takes from its notes.
var contentKeys = []string{semconv.InputMessages, semconv.SystemInstructions, semconv.ToolDefinitions, semconv.OutputMessages}

type timed interface{ began() pcommon.Timestamp }

func (t *turn) began() pcommon.Timestamp { return t.start }
func (n *note) began() pcommon.Timestamp { return n.start }

func firstAfter[T timed](list []T, at pcommon.Timestamp) int {
	return sort.Search(len(list), func(i int) bool { return list[i].began() > at })
}

// around keeps a large request from costing more for each record than a small one.
func around[T timed](list []T, at pcommon.Timestamp) []T {
	i := firstAfter(list, at)
	return list[max(i-neighbours, 0):min(i+neighbours, len(list))]
}

func (s *session) addNote(r *record) {
	if slices.ContainsFunc(around(s.notes, r.start), func(n *note) bool { return n.id == r.id }) {
		return
	}
	n := &note{
		id: r.id, follows: r.follows, kind: r.kind, model: r.text(semconv.RequestModel), requestID: r.text(semconv.RequestID),
		start: r.start, place: r.place, content: pcommon.NewMap(),
	}
	for _, key := range contentKeys {
		offer(r.Attributes(), n.content, key)
	}
	s.notes = slices.Insert(s.notes, firstAfter(s.notes, n.start), n)
}

// takeRequest gives the request that began closest to a model call's start, or nil.
// A call without a duration thus gets the last one before its end.
func (s *session) takeRequest(call *record) (best *note) {
	gap := func(n *note) pcommon.Timestamp { return max(n.start, call.start) - min(n.start, call.start) }
	model := call.text(semconv.RequestModel)
	for _, n := range around(s.notes, call.start) {
		if n.kind != semconv.RecordRequest || n.start > call.end || n.model != model || call.hasDuration && gap(n) > maxStartGap {
			continue
		}
		if n.takenBy == call.id {
			return n
		}
		if n.takenBy == (id{}) && (best == nil || gap(n) < gap(best)) {
			best = n
		}
	}
	if best != nil {
		best.takenBy = call.id
	}
	return best
}

// takeAnswer gives a model call's answer, or nil.
func (s *session) takeAnswer(call *record) *note {
	requestID := call.text(semconv.RequestID)
	for _, n := range around(s.notes, call.end) {
		if n.kind == semconv.RecordAnswer && n.requestID == requestID && (requestID != "" || n.follows == call.id) {
			n.takenBy = call.id
			return n
		}
	}
	return nil
}

// turnOf gives the last turn of a record's name that began before it. A turn that is
// known by its name takes earlier records too. It is nil if there is none.
func (s *session) turnOf(r *record) (found *turn) {
	for _, t := range around(s.turns, r.end) {
		if t.name == r.turnID && (t.start <= r.end || found == nil && t.name != "") {
			found = t
		}
	}
	return found
}

func (s *session) addTurn(t *turn) {
	s.turns = slices.Insert(s.turns, firstAfter(s.turns, t.start), t)
}

func (s *session) bytes() int {
	const noteBytes = 192
	bytes := bounded.EntryBytes
	for _, t := range s.turns {
		bytes += t.bytes()
	}
	for _, n := range s.notes {
		bytes += noteBytes + len(n.model) + len(n.requestID) + mapBytes(n.content)
	}
	return bytes
}
