package hold

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// Reason says why spans stopped waiting.
type Reason string

// The reasons.
const (
	ReasonRoot     Reason = "root"
	ReasonTimeout  Reason = "timeout"
	ReasonOverflow Reason = "overflow"
	ReasonShutdown Reason = "shutdown"
	// ReasonRejected stands for any of them when the next component says that it will never take the spans.
	ReasonRejected Reason = "rejected"
)

const (
	// tick is how often deadlines are checked and refused spans are offered again.
	tick = 100 * time.Millisecond
	// shutdownPatience bounds a shutdown, unless its own context ends sooner.
	shutdownPatience = 10 * time.Second
	// maxRequestBytes bounds a request that is put together from several batches.
	maxRequestBytes = 1 << 20
)

var errRefused = errors.New("the next component is refusing spans that waited for their trace's root; try again later")

// HolderSettings configure a Holder.
type HolderSettings struct {
	Rules    *inherit.Rules
	Wait     time.Duration
	MaxBytes int
	Next     consumer.Traces
	// OnRelease is told of spans that have left.
	OnRelease func(reason Reason, spans int)
}

// Holder is a consumer that holds spans until their trace's root has arrived.
type Holder struct {
	HolderSettings

	mu    sync.Mutex
	store store

	// sending keeps released spans in order, and makes senders wait for them.
	sending sync.Mutex
	// refused is true while the next component refuses released spans.
	refused atomic.Bool

	// stop ends the ticker after the send that it is in, and abort cancels that send.
	stop, abort context.CancelFunc
	ticker      sync.WaitGroup
}

// NewHolder returns a Holder that holds nothing yet.
func NewHolder(settings HolderSettings) *Holder {
	return &Holder{HolderSettings: settings, store: store{
		rules: settings.Rules, wait: settings.Wait, maxBytes: settings.MaxBytes, traces: map[pcommon.TraceID]*heldTrace{},
	}}
}

// Capabilities implements consumer.Traces.
func (*Holder) Capabilities() consumer.Capabilities { return consumer.Capabilities{MutatesData: true} }

// ConsumeTraces holds some of a request's spans, and hands on the rest.
func (h *Holder) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	if h.refused.Load() {
		return errRefused
	}
	batches := h.admit(ctx, traces)
	if len(batches) > 0 {
		split(traces, batches)
	}
	// Children go ahead of the root that released them.
	if !h.send(context.Background()) {
		return errRefused
	}
	if traces.ResourceSpans().Len() > 0 {
		// The sender will repeat a refused request, so nothing of it is kept.
		if err := h.Next.ConsumeTraces(ctx, traces); err != nil {
			return err
		}
	}
	for id, b := range batches {
		h.change(func(s *store, now time.Time) {
			s.hold(id, b, now)
			s.trim(now)
		})
	}
	h.send(context.Background()) // What is refused now is kept, and the ticker offers it again.
	return nil
}

// admit returns an empty batch for each trace whose spans must wait.
func (h *Holder) admit(ctx context.Context, traces ptrace.Traces) map[pcommon.TraceID]*batch {
	arrivals := map[pcommon.TraceID]*arrival{}
	for span := range genaispan.Spans(traces) {
		a := arrivals[span.TraceID()]
		if a == nil {
			a = new(arrival)
			arrivals[span.TraceID()] = a
		}
		own := h.Rules.Read(span)
		a.spans = append(a.spans, readSpan{span, own})
		a.lacks, a.offers = a.lacks || inherit.IsGenAI(span), a.offers || own != nil
	}
	delete(arrivals, pcommon.TraceID{})

	from, batches := senderOf(ctx), map[pcommon.TraceID]*batch{}
	for id, a := range arrivals {
		h.change(func(s *store, now time.Time) {
			if s.admit(id, a, now) {
				batches[id] = &batch{traces: ptrace.NewTraces(), from: from}
			}
			s.trim(now)
		})
	}
	return batches
}

func (h *Holder) change(do func(s *store, now time.Time)) {
	h.mu.Lock()
	defer h.mu.Unlock()
	do(&h.store, time.Now())
}

// send hands on the released spans, and reports whether all were taken.
func (h *Holder) send(ctx context.Context) bool {
	h.sending.Lock()
	defer h.sending.Unlock()
	var batches []*batch
	h.change(func(s *store, _ time.Time) { batches, s.released = s.released, nil })
	// The order matters only within a trace, and then little between senders.
	slices.SortStableFunc(batches, func(a, b *batch) int { return strings.Compare(a.from.identity, b.from.identity) })
	for len(batches) > 0 {
		request, taken := merge(batches)
		err := h.Next.ConsumeTraces(client.NewContext(ctx, batches[0].from.info), request)
		if err != nil && !consumererror.IsPermanent(err) {
			h.change(func(s *store, _ time.Time) { s.released = append(batches, s.released...) })
			h.refused.Store(true)
			return false
		}
		for _, b := range batches[:taken] {
			if err != nil {
				b.reason = ReasonRejected
			}
			h.OnRelease(b.reason, b.traces.SpanCount())
		}
		batches = batches[taken:]
	}
	h.refused.Store(false)
	return true
}

// Start begins to release spans whose time is up.
func (h *Holder) Start() {
	var ticking, sending context.Context
	ticking, h.stop = context.WithCancel(context.Background())
	sending, h.abort = context.WithCancel(context.Background())
	h.ticker.Go(func() {
		for sleep(ticking) {
			h.change((*store).expire)
			h.send(sending)
		}
	})
}

// Shutdown releases every span, and waits for the next component to take them.
func (h *Holder) Shutdown(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, shutdownPatience)
	defer cancel()
	if h.stop != nil {
		h.stop()
		// A send that is cancelled may have arrived, and would be repeated below.
		context.AfterFunc(ctx, h.abort)
	}
	h.ticker.Wait()
	h.change((*store).releaseAll)
	for !h.send(ctx) {
		if !sleep(ctx) {
			left := 0
			h.change(func(s *store, _ time.Time) {
				for _, b := range s.released {
					left += b.traces.SpanCount()
				}
			})
			return fmt.Errorf("%d held spans are lost: the next component refused them until the end of shutdown", left)
		}
	}
	return nil
}

// sleep waits for a tick, and reports false if ctx ends first.
func sleep(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(tick):
		return true
	}
}
