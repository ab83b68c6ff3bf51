package hold

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Reason says why spans stopped waiting.
type Reason string

// The reasons.
const (
	ReasonRoot     Reason = "root"
	ReasonTimeout  Reason = "timeout"
	ReasonOverflow Reason = "overflow"
	ReasonShutdown Reason = "shutdown"
	// ReasonUnheld is for spans that could not begin to wait, since others were being refused.
	ReasonUnheld Reason = "unheld"
	// ReasonRejected stands for any of them when the next component says that it will never take the spans.
	ReasonRejected Reason = "rejected"
)

var errNoRoom = errors.New("the next component is refusing spans, and no more can wait for their root")

// Settings configure a Holder.
type Settings struct {
	Rules *inherit.Rules
	// Review, if set, sees each span before it takes what it inherits from other
	// requests, and may gate it again. It is called again for a span that was refused.
	Review func(ctx context.Context, span genaispan.Placed, inherited *inherit.Values)
	// AwaitsReview, if set, makes a trace wait though none of its new spans can inherit.
	AwaitsReview func(pcommon.TraceID) bool
	// Records, if set, keeps a trace a little past its root, for the log records that
	// its spans await. Join then sees each span as it leaves, before Review.
	Records Records
	Join    func(ctx context.Context, span genaispan.Placed)
	Wait    time.Duration
	// MaxBytes bounds the memory of the waiting traces and the refused spans.
	MaxBytes int
	// MaxRequestBytes bounds the request in which a trace is put together.
	MaxRequestBytes int
	Next            consumer.Traces
	// OnRelease is told of spans that have left.
	OnRelease func(reason Reason, spans int)
}

// Records knows which spans await log records.
type Records interface {
	Awaits(pcommon.TraceID, pcommon.SpanID) bool
	// Additions changes whenever a span may have stopped awaiting.
	Additions() uint64
}

// Holder is a consumer that holds spans until their trace's root has arrived.
type Holder struct {
	Settings

	mu    sync.Mutex
	store *store

	// stop ends the ticker after the send that it is in, and abort cancels that send.
	stop, abort context.CancelFunc
	ticker      sync.WaitGroup
}

// New returns a Holder that holds nothing yet.
func New(settings Settings) *Holder {
	return &Holder{Settings: settings, store: newStore(&settings)}
}

// Capabilities implements consumer.Traces.
func (*Holder) Capabilities() consumer.Capabilities { return consumer.Capabilities{MutatesData: true} }

// ConsumeTraces holds some of a request's spans, and hands on the rest.
func (h *Holder) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	arrivals := h.read(traces)
	released := h.change(func(s *store) {
		for _, a := range arrivals {
			s.admit(a)
		}
	})
	for _, a := range arrivals {
		for _, s := range a.spans {
			h.fill(ctx, s.Placed, s.inherited, a.fate != waits)
		}
	}
	cut(traces, arrivals, senderOf(ctx))

	err := h.sendFor(ctx, released)
	if traces.SpanCount() > 0 {
		err = worse(err, h.Next.ConsumeTraces(ctx, traces))
	}
	if slices.ContainsFunc(arrivals, func(a *arrival) bool { return a.fate == turnedAway }) {
		err = worse(err, errNoRoom)
	}
	if err != nil {
		// The sender will repeat the request, so none of it is kept. It may give up,
		// though, so the components that do take spans get these too.
		return worse(err, h.sendFor(ctx, releaseOfUnheld(arrivals)))
	}

	unheld := 0
	released = h.change(func(s *store) {
		for _, a := range arrivals {
			if a.fate == waits {
				s.hold(a)
			} else if a.canInherit {
				s.backlog.refusing = false // It has just taken them.
			}
			if a.fate == passesUnheld {
				unheld += len(a.spans)
			}
		}
	})
	if unheld > 0 {
		h.OnRelease(ReasonUnheld, unheld)
	}
	return h.sendFor(ctx, released)
}

func (h *Holder) fill(ctx context.Context, span genaispan.Placed, inherited *inherit.Values, leaves bool) {
	if leaves && h.Records != nil && inherit.IsGenAI(span.Span) {
		h.Join(ctx, span)
	}
	if h.Review != nil {
		h.Review(ctx, span, inherited)
	}
	h.Rules.Fill(span.Span, inherited)
}

// read groups a request's spans by trace, in the order of their first spans.
func (h *Holder) read(traces ptrace.Traces) (arrivals []*arrival) {
	byTrace := map[pcommon.TraceID]*arrival{}
	for placed := range genaispan.PlacedSpans(traces) {
		span := placed.Span
		id := span.TraceID()
		if id.IsEmpty() {
			continue
		}
		a := byTrace[id]
		if a == nil {
			a = &arrival{id: id, awaitsReview: h.AwaitsReview != nil && h.AwaitsReview(id)}
			byTrace[id], arrivals = a, append(arrivals, a)
		}
		own := h.Rules.Read(span)
		a.spans = append(a.spans, arrivedSpan{Placed: placed, own: own})
		isGenAI := inherit.IsGenAI(span)
		a.canInherit = a.canInherit || isGenAI && (len(h.Rules.Keys) > 0 || !isOfLoggedTurn(span))
		a.canHandDown = a.canHandDown || own != nil
		if isGenAI && h.Records != nil && h.Records.Awaits(id, span.SpanID()) {
			a.awaiting = append(a.awaiting, span.SpanID())
		}
	}
	return arrivals
}

// isOfLoggedTurn is true of a span that was made from an agent's log records. It has
// what a root could give, and that comes long after its turn.
func isOfLoggedTurn(span ptrace.Span) bool {
	attributes := span.Attributes()
	fromLog, ok := attributes.Get(semconv.FromLog)
	return ok && fromLog.Bool() && genaispan.TextOf(attributes, semconv.ConversationID) != "" && genaispan.TextOf(attributes, semconv.AgentName) != ""
}

// change runs do under the lock, and returns what that released. The caller must send it.
func (h *Holder) change(do func(*store)) *release {
	h.mu.Lock()
	defer h.mu.Unlock()
	do(h.store)
	return h.store.takeRelease()
}

// worse prefers the error that makes a sender try again, so that it drops nothing that could be taken.
func worse(a, b error) error {
	if b != nil && consumererror.IsPermanent(a) {
		return b
	}
	return cmp.Or(a, b)
}
