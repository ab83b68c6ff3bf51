// Package join keeps the content of log records for the spans that they belong to.
// It has only what has passed the gate, and writes to no record but in Fill.
package join

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// longestCall is how long a prompt's record may come before its span.
const longestCall = 10 * time.Minute

// Memory is safe for concurrent use.
type Memory struct {
	mu      sync.Mutex
	records *bounded.Map[owner, *pieces]
	wants   *bounded.Map[spanKey, Want]
	// additions counts the requests that have brought something.
	additions atomic.Uint64
	senders   bounded.Recent[nearby.Origin, habit]
}

// New returns a Memory of maxBytes for spans that are held for up to wait.
func New(maxBytes int, wait time.Duration) *Memory {
	ofWants := maxBytes / 8
	return &Memory{
		senders: bounded.Recent[nearby.Origin, habit]{Size: rememberedSenders},
		records: bounded.New(bounded.Settings[owner, *pieces]{MaxWeight: maxBytes - ofWants, MaxAge: wait + longestCall}),
		wants:   bounded.New(bounded.Settings[spanKey, Want]{MaxWeight: ofWants, MaxAge: wait + longestCall}),
	}
}

type spanKey struct {
	trace pcommon.TraceID
	span  pcommon.SpanID
}

// owner says whose content a record has: that of a span of one kind, by its span id or by another.
type owner struct {
	spanKey
	kind semconv.OperationKind
	id   string
}

// idKeys have those other ids. An agent writes its records within whichever of its spans is current.
var idKeys = map[semconv.OperationKind]string{
	semconv.KindInference: semconv.RequestID, semconv.KindTool: semconv.ToolCallID, semconv.KindAgent: semconv.ConversationID,
}

func ownerByID(trace pcommon.TraceID, kind semconv.OperationKind, attributes pcommon.Map) owner {
	return owner{spanKey{trace: trace}, kind, strings.Clone(genaispan.TextOf(attributes, idKeys[kind]))}
}

// Want is a span that lacks content.
type Want struct {
	// Policy is the span's own, which what joins it must pass too.
	Policy policy.Policy
	// Has lists the content keys that the span came with. Records never add to those.
	Has []string
	// Outdone is true of a span that should leave after the one that is made from its records.
	Outdone bool

	// start and end are the span's.
	start, end pcommon.Timestamp
	owners     [2]owner
	// waits is true of a span that is worth a delay. That ends with its answer, unless it failed.
	waits, failed bool
}

// Expect notes that a span would take content from records.
func (m *Memory) Expect(sender nearby.Origin, span ptrace.Span, kind semconv.OperationKind, want Want) {
	at, attributes := spanKey{span.TraceID(), span.SpanID()}, span.Attributes()
	byID := ownerByID(at.trace, kind, attributes)
	want.owners = [...]owner{{spanKey: at, kind: kind}, byID}
	hasMessages := slices.Contains(want.Has, semconv.InputMessages) || slices.Contains(want.Has, semconv.OutputMessages)
	want.waits = kind == semconv.KindInference && !hasMessages && m.maySendRecords(sender)
	want.start, want.end = span.StartTimestamp(), span.EndTimestamp()
	want.failed = span.Status().Code() == ptrace.StatusCodeError

	const wantBytes = bounded.EntryBytes + 240
	m.mu.Lock()
	defer m.mu.Unlock()
	m.wants.Put(at, want, wantBytes+len(byID.id))
}

// Awaits reports whether records of a span are likely to be on their way.
func (m *Memory) Awaits(trace pcommon.TraceID, span pcommon.SpanID) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	want, _ := m.wants.Get(spanKey{trace, span})
	isLast := func(p *piece) bool { return p.key == semconv.OutputMessages || want.failed }
	return want.Outdone || want.waits && !slices.ContainsFunc(m.piecesFor(&want), isLast)
}

// Additions changes whenever Awaits may have.
func (m *Memory) Additions() uint64 { return m.additions.Load() }

// piecesFor gives those with the span's id, or else those with its other id. That may be
// used again, so such a piece must be of the span's time, and goes to one span only.
func (m *Memory) piecesFor(want *Want) (list []*piece) {
	own := want.owners[0]
	if found, ok := m.records.Get(own); ok {
		return slices.Clone(found.list)
	}
	if found, ok := m.records.Get(want.owners[1]); ok {
		for _, p := range found.list {
			if p.at+genaispan.ClockSlack >= want.start && p.at <= want.end+genaispan.RecordDelay && (p.takenBy.IsEmpty() || p.takenBy == own.span) {
				list = append(list, p)
			}
		}
	}
	if own.kind == semconv.KindTool && len(list) > 0 {
		// A tool has one record, which is written as it ends.
		gap := func(p *piece) pcommon.Timestamp { return max(p.at, want.end) - min(p.at, want.end) }
		at := slices.MinFunc(list, func(a, b *piece) int { return cmp.Compare(gap(a), gap(b)) }).at
		list = slices.DeleteFunc(list, func(p *piece) bool { return p.at != at })
	}
	return list
}

// Fill gives a span the content of its records, as JSON text. The caller must
// gate the span with the policy that it returns, if it reports true.
func (m *Memory) Fill(span ptrace.Span) (_ policy.Policy, filled bool) {
	m.mu.Lock()
	want, found := m.wants.Get(spanKey{span.TraceID(), span.SpanID()})
	var list []*piece
	if found && !want.Policy.Closed() {
		list = m.piecesFor(&want)
	}
	for _, p := range list {
		p.takenBy = span.SpanID()
	}
	m.mu.Unlock()

	for _, key := range contentKeys {
		if slices.Contains(want.Has, key) {
			continue
		}
		if text := joined(list, key); text != "" {
			span.Attributes().PutStr(key, text)
			filled = true
		}
	}
	return want.Policy, filled
}
