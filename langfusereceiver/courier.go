package langfusereceiver

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/merge"
)

const (
	// requestBytes is the size past which no span is added to a request.
	requestBytes = 1 << 20
	// flushTimeout is how long a shutdown goes on offering what the next component refuses.
	flushTimeout = 10 * time.Second
	// The courier looks for due spans five times in a wait, within these.
	minPause, maxPause = 10 * time.Millisecond, time.Second
)

// courier takes spans from the store to the next component. They have been
// acknowledged, so it offers them again until they are taken.
type courier struct {
	store     *merge.Store
	telemetry *telemetry
	send      func(context.Context, ptrace.Traces) error
	// outbox is by source, so that one project's full queue does not hold up the others.
	outbox map[merge.Source][]merge.Span

	crowded, stopping, done chan struct{}
	abort                   context.CancelFunc
}

func startCourier(store *merge.Store, wait time.Duration, own *telemetry, send func(context.Context, ptrace.Traces) error) *courier {
	ctx, abort := context.WithCancel(context.Background())
	c := &courier{
		store: store, telemetry: own, send: send, outbox: map[merge.Source][]merge.Span{},
		crowded: make(chan struct{}, 1), stopping: make(chan struct{}), done: make(chan struct{}), abort: abort,
	}
	go c.run(ctx, min(max(wait/5, minPause), maxPause))
	return c
}

// wakeIfCrowded makes room before the store has to refuse.
func (c *courier) wakeIfCrowded() {
	if c.store.IsCrowded() {
		select {
		case c.crowded <- struct{}{}:
		default:
		}
	}
}

// stop returns when all that waited has gone on, or is given up.
func (c *courier) stop(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, flushTimeout)
	defer cancel()
	context.AfterFunc(ctx, c.abort)
	close(c.stopping)
	<-c.done
}

func (c *courier) run(ctx context.Context, pause time.Duration) {
	defer close(c.done)
	ticker := time.NewTicker(pause)
	defer ticker.Stop()
	for {
		crowded := c.crowded
		if len(c.outbox) > 0 {
			crowded = nil // Only the next component can make room, and it needs a pause.
		}
		select {
		case <-ticker.C:
		case <-crowded:
		case <-c.stopping:
			c.flush(ctx, ticker.C)
			return
		}
		c.deliver(ctx, c.store.Take(time.Now()))
		if len(c.outbox) == 0 && c.store.IsCrowded() {
			early := c.store.TakeEarly()
			c.telemetry.wentEarly(ctx, len(early))
			c.deliver(ctx, early)
		}
		c.telemetry.builder.ReceiverLangfuseWaitingBytes.Record(ctx, int64(c.store.Bytes()))
	}
}

func (c *courier) flush(ctx context.Context, ticks <-chan time.Time) {
	c.deliver(ctx, c.store.Close(time.Now()))
	for len(c.outbox) > 0 {
		select {
		case <-ticks:
			c.deliver(ctx, nil)
		case <-ctx.Done():
			for _, spans := range c.outbox {
				c.telemetry.lost(ctx, len(spans), "The next component still refuses them at shutdown.")
			}
			return
		}
	}
}

// deliver offers what is in the outbox, with more spans behind it.
func (c *courier) deliver(ctx context.Context, more []merge.Span) {
	for i := range more {
		c.outbox[more[i].Source] = append(c.outbox[more[i].Source], more[i])
	}
	for source, spans := range c.outbox {
		if c.outbox[source] = c.offer(ctx, spans); len(c.outbox[source]) == 0 {
			delete(c.outbox, source)
		}
	}
}

// offer returns the spans from the first refusal on.
func (c *courier) offer(ctx context.Context, spans []merge.Span) []merge.Span {
	for len(spans) > 0 {
		count := 0
		for size := 0; count < len(spans) && size < requestBytes; count++ {
			size += spans[count].Bytes()
		}
		switch err := c.send(ctx, merge.Traces(spans[:count])); {
		case consumererror.IsPermanent(err):
			c.telemetry.lost(ctx, count, "The next component rejected them.")
		case err != nil:
			c.telemetry.warn("The next component refuses spans. They are kept, within batch::max_bytes, and offered again.")
			return spans
		}
		c.store.Release(spans[:count])
		clear(spans[:count])
		spans = spans[count:]
	}
	return nil
}
