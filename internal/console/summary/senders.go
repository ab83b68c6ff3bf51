package summary

import (
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	senderSlots = 10
	// senderBytes and markBytes leave out the names.
	senderBytes, markBytes = 1536, 192
	// maxMarks bounds a sender's marks of one kind.
	maxMarks = 64
)

// The names that stand in place of a dialect's.
const (
	dialectUnrecognised = "unrecognised"
	dialectUnmigrated   = "not migrated"
)

// markKind is a kind of finding, or one of those below.
type markKind = advice.Kind

const (
	markDialect markKind = "dialect"
	markRemoved markKind = "removed"
	// markOpened says that the policy lets some of the sender's content through.
	markOpened markKind = "opened"
	// markKey and markEvent are the names from which a dialect is drafted.
	markKey   markKind = "key"
	markEvent markKind = "event"
)

// mark is something that has been seen of a sender.
type mark struct {
	kind       markKind
	where, key string
	isGated    bool
}

type sighting struct {
	count int64
	last  time.Time
	kinds freetext.Kinds
}

// Counts are what a sender has sent. Calls and tokens count once.
type Counts struct {
	Spans      int64 `json:"spans"`
	LogRecords int64 `json:"log_records"`
	Calls      int64 `json:"calls"`
	Tokens     int64 `json:"tokens"`
}

// Records adds up spans and log records.
func (c Counts) Records() int64 { return c.Spans + c.LogRecords }

func (c Counts) plus(other Counts) Counts {
	return Counts{c.Spans + other.Spans, c.LogRecords + other.LogRecords, c.Calls + other.Calls, c.Tokens + other.Tokens}
}

type senderID struct{ service, scope string }

type sender struct {
	senderID
	counts  timeline[Counts]
	marks   map[mark]*sighting
	perKind map[markKind]int
	// swept is the slot in which old counts and marks last went.
	swept int64
	bytes int
}

type senders struct {
	slots    slots
	reviewed freetext.Allowlist
	bySender *bounded.Map[senderID, *sender]
	crowded  time.Time
}

func newSenders(maxBytes int, window time.Duration, reviewed freetext.Allowlist) *senders {
	s := &senders{slots: slots{window, senderSlots}, reviewed: reviewed}
	s.bySender = bounded.New(bounded.Settings[senderID, *sender]{
		MaxWeight: maxBytes, MaxAge: window,
		OnForget: func(_ senderID, _ *sender, cause bounded.Cause) {
			if cause == bounded.CauseWeight {
				s.crowded = time.Now()
			}
		},
	})
	return s
}

func (s *senders) addSpans(request ptrace.Traces, weights Weights, verdicts *ledger.Batch) {
	index := 0
	for _, resource := range request.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			v := s.visit(resource.Resource(), scope.Scope())
			for _, span := range scope.Spans().All() {
				v.weight = weights.at(index)
				v.span(span, verdicts.At(index))
				index++
			}
			s.leave(v)
		}
	}
}

func (s *senders) addLogs(request plog.Logs, weights Weights) {
	index := 0
	for _, resource := range request.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			v := s.visit(resource.Resource(), scope.Scope())
			for _, record := range scope.LogRecords().All() {
				if v.weight = weights.at(index); !IsRunFinding(record) {
					v.log(record)
				}
				index++
			}
			s.leave(v)
		}
	}
}

// visit is the look at one sender's records in one request.
type visit struct {
	*sender
	scanner freetext.Scanner
	now     time.Time
	// weight and isGenAI are of the record at hand.
	weight  int64
	isGenAI bool
	added   Counts
}

func (s *senders) visit(resource pcommon.Resource, scope pcommon.InstrumentationScope) *visit {
	id := senderID{genaispan.Job(resource), clip(scope.Name())}
	from, known := s.bySender.Get(id)
	if !known {
		id = senderID{strings.Clone(id.service), strings.Clone(id.scope)}
		from = &sender{senderID: id, marks: map[mark]*sighting{}, perKind: map[markKind]int{}, bytes: senderBytes + len(id.service) + len(id.scope)}
	}
	from.sweep(s.slots)
	v := &visit{sender: from, now: time.Now(), weight: 1}
	v.scanner = freetext.Scanner{Allowed: s.reviewed, Found: v.freeText}
	v.scanner.Resource(resource)
	v.scanner.Scope(scope)
	return v
}

func (s *senders) leave(v *visit) {
	if v.added != (Counts{}) {
		v.counts = v.counts.add(s.slots.now(), v.added)
		s.bySender.Put(v.senderID, v.sender, v.bytes)
	}
}

func (s *sender) sweep(of slots) {
	if s.swept == of.now() {
		return
	}
	s.swept, s.counts = of.now(), s.counts.dropBefore(of.oldest())
	for m, seen := range s.marks {
		if !isWithin(of.window, seen.last) {
			delete(s.marks, m)
			s.perKind[m.kind]--
			s.bytes -= markBytes + len(m.key)
		}
	}
}

func (v *visit) span(span ptrace.Span, verdict *ledger.Entry) {
	v.added.Spans += v.weight
	v.record(freetext.WhereSpan, span.Attributes())
	v.scanner.Span(span)
	if verdict == nil {
		return
	}
	v.added.Tokens += v.weight * verdict.Adds.Total()
	if !verdict.Counts || verdict.Facts.Role != genaispan.RoleModel {
		return
	}
	v.added.Calls += v.weight
	if verdict.Facts.RequestModel == "" && verdict.Facts.ResponseModel == "" {
		v.mark(mark{kind: advice.NoModel})
	}
	if verdict.Facts.Kind == semconv.KindInference && genaispan.ConversationOf(span.Attributes()) == "" {
		v.mark(mark{kind: advice.NoSession})
	}
}

func (v *visit) log(record plog.LogRecord) {
	v.added.LogRecords += v.weight
	v.record(freetext.WhereLog, record.Attributes())
	v.scanner.Log(record)
	if _, uncounted := record.Attributes().Get(semconv.UncountedUsage); uncounted {
		v.mark(mark{kind: markEvent, key: eventNameOf(record)})
	}
}

// record reads what gen_ai has written on a span or a log record.
func (v *visit) record(where string, attributes pcommon.Map) {
	for class := range genaispan.RemovedClasses(attributes) {
		v.mark(mark{kind: markRemoved, key: class})
	}
	if v.isGenAI = IsGenAI(attributes); !v.isGenAI {
		return
	}
	dialect, uncounted := genaispan.TextOf(attributes, semconv.Dialect), genaispan.TextOf(attributes, semconv.UncountedUsage)
	if _, isUnrecognised := attributes.Get(semconv.Unrecognised); isUnrecognised && dialect == "" {
		dialect = dialectUnrecognised
	} else if dialect == "" {
		dialect = dialectUnmigrated
	}
	v.mark(mark{kind: markDialect, key: dialect})
	if uncounted != "" && !v.scanner.Allowed.Allows(where, uncounted) {
		v.mark(mark{kind: advice.UncountedUsage, where: where, key: uncounted})
	}
	if uncounted != "" || dialect == dialectUnrecognised {
		for key := range attributes.All() {
			if advice.IsOfUse(key) {
				v.mark(mark{kind: markKey, key: key})
			}
		}
	}
}

func (v *visit) freeText(hit freetext.Hit) {
	kind := advice.FreeText
	switch {
	case v.isGenAI && (advice.IsOurs(hit.Key) && semconv.HoldsContent(hit.Key) || isMessage(hit)):
		v.mark(mark{kind: markOpened})
		kind = advice.AllowedText
	case hit.Allowed, v.isGenAI && advice.IsErrorText(hit.Key):
		kind = advice.AllowedText
	case v.isGenAI && hit.Kinds.IsOnlyProse() && strings.HasSuffix(hit.Key, "name"):
		kind = advice.WordyName
	}
	v.mark(mark{kind, hit.Where, hit.Key, v.isGenAI}).kinds |= hit.Kinds
}

// isMessage is true of where older conventions have what was said.
func isMessage(hit freetext.Hit) bool {
	return hit.Key == freetext.KeyBody || hit.Where == freetext.WhereEvent && (hit.Key == "content" || hit.Key == "message")
}

func (v *visit) mark(m mark) *sighting {
	m.key = clip(m.key)
	seen := v.marks[m]
	if seen == nil && v.perKind[m.kind] >= maxMarks {
		m.key = freetext.KeyOthers
		seen = v.marks[m]
	}
	if seen == nil {
		m.key, seen = strings.Clone(m.key), new(sighting)
		v.marks[m] = seen
		v.perKind[m.kind]++
		v.bytes += markBytes + len(m.key)
	}
	seen.count, seen.last = seen.count+v.weight, v.now
	return seen
}
