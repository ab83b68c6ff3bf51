// Package outbox keeps spans whose records have been acknowledged, until they are
// due and the next component takes them.
package outbox

import (
	"context"
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
)

const firstPause, maxPause = time.Second, 30 * time.Second

// Outbox is safe for concurrent use, but only one goroutine may send.
type Outbox struct {
	next     consumer.Traces
	maxBytes int
	onLost   func(spans int)

	mu      sync.Mutex
	batches []*batch
	bytes   int
}

type batch struct {
	traces ptrace.Traces
	sender client.Info
	bytes  int
	due    time.Time
	pause  time.Duration
	// takenBy has the components that took it while another refused.
	takenBy receipt.Takers
}

// New returns an empty Outbox.
func New(next consumer.Traces, maxBytes int, onLost func(spans int)) *Outbox {
	return &Outbox{next: next, maxBytes: maxBytes, onLost: onLost}
}

// HasRoomFor leaves a quarter of the room to the spans that cannot be sent in any other way.
func (o *Outbox) HasRoomFor(traces ptrace.Traces) bool {
	bytes := weigh(traces)
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.bytes+bytes <= o.maxBytes/4*3
}

// IsFull tells the caller to take on no more work. That is the bound, since Add drops nothing.
func (o *Outbox) IsFull() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.bytes >= o.maxBytes
}

// Add keeps spans for a delay at least.
func (o *Outbox) Add(traces ptrace.Traces, sender client.Info, delay time.Duration) {
	if traces.SpanCount() == 0 {
		return
	}
	b := &batch{traces: traces, sender: sender, bytes: weigh(traces), due: time.Now().Add(delay)}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.batches, o.bytes = append(o.batches, b), o.bytes+b.bytes
}

// weigh gives about the memory that spans take.
func weigh(traces ptrace.Traces) int {
	const decodedPerEncoded, requestBytes = 3, 512
	return requestBytes + decodedPerEncoded*new(ptrace.ProtoMarshaler).TracesSize(traces)
}

// SendDue offers the spans whose time has come. Those that are refused wait again, longer each time.
func (o *Outbox) SendDue(ctx context.Context) {
	now := time.Now()
	o.send(ctx, func(b *batch) bool { return !b.due.After(now) })
}

// SendAll offers every span, and reports whether any was refused.
func (o *Outbox) SendAll(ctx context.Context) (left bool) {
	return o.send(ctx, func(*batch) bool { return true })
}

func (o *Outbox) send(ctx context.Context, isDue func(*batch) bool) (left bool) {
	o.mu.Lock()
	due := slices.DeleteFunc(slices.Clone(o.batches), func(b *batch) bool { return !isDue(b) })
	o.mu.Unlock()

	done := map[*batch]bool{}
	for _, b := range due {
		done[b] = ctx.Err() == nil && o.offer(ctx, b)
	}

	o.mu.Lock()
	defer o.mu.Unlock()
	o.batches = slices.DeleteFunc(o.batches, func(b *batch) bool {
		if done[b] {
			o.bytes -= b.bytes
		}
		return done[b]
	})
	return len(o.batches) > 0
}

func (o *Outbox) offer(ctx context.Context, b *batch) (done bool) {
	takers, err := receipt.Offer(client.NewContext(ctx, b.sender), b.takenBy, func(ctx context.Context) error {
		// A copy, since the next component may change or empty what it refuses.
		traces := ptrace.NewTraces()
		b.traces.CopyTo(traces)
		return o.next.ConsumeTraces(ctx, traces)
	})
	if consumererror.IsPermanent(err) {
		o.onLost(b.traces.SpanCount())
	} else if err != nil {
		b.pause = min(max(2*b.pause, firstPause), maxPause)
		b.due, b.takenBy = time.Now().Add(b.pause), b.takenBy.With(takers)
		return false
	}
	return true
}

// Drop gives up the spans that are left.
func (o *Outbox) Drop() {
	o.mu.Lock()
	defer o.mu.Unlock()
	spans := 0
	for _, b := range o.batches {
		spans += b.traces.SpanCount()
	}
	if o.batches, o.bytes = nil, 0; spans > 0 {
		o.onLost(spans)
	}
}
