package hold

import (
	"context"
	"slices"
	"time"

	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/consumer/consumererror"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
)

const (
	// tick is how often deadlines are checked, and the first pause after a refusal.
	tick = 100 * time.Millisecond
	// maxPause bounds the pause between tries. Each try repeats spans to the
	// components beside the one that refuses, unless they use package receipt.
	maxPause = time.Second
	// patience bounds a shutdown, and a send whose caller has given up.
	patience = 10 * time.Second
)

// send offers each released span once, even after a refusal, so that the components
// that do take spans get them on time. Its error is for the spans that never waited.
func (h *Holder) send(ctx context.Context, released *release) (unanswered error) {
	if released == nil {
		return nil
	}
	defer close(released.offered)
	for _, earlier := range released.after {
		select {
		case <-earlier:
		case <-ctx.Done():
		}
	}
	requests := released.pack(h.MaxRequestBytes)
	released.traces = nil
	for i, r := range requests {
		requests[i] = nil // The next component makes its own copy, so ours goes as it is sent.
		err := h.offer(ctx, r)
		if err == nil {
			continue
		}
		all := len(r.parts)
		if r.parts = slices.DeleteFunc(r.parts, func(p *part) bool { return p.reason == "" }); len(r.parts) < all {
			unanswered = worse(unanswered, err)
		}
		if len(r.parts) > 0 && !consumererror.IsPermanent(err) {
			h.mu.Lock()
			h.store.backlog.add(r.parts)
			h.mu.Unlock()
		}
	}
	return unanswered
}

// sendFor is send on behalf of a request. The spans are other senders' too, so they
// do not get its deadline. They still end soon after it, or a shutdown would wait for ever.
func (h *Holder) sendFor(ctx context.Context, released *release) error {
	if released == nil {
		return nil
	}
	detached, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() {
		sleep(detached, patience)
		cancel()
	})()
	return h.send(detached, released)
}

// offer hands a request to the next component, and reports the held spans that are done with.
func (h *Holder) offer(ctx context.Context, r *request) error {
	takers, err := receipt.Offer(client.NewContext(ctx, commonInfo(r.parts)), r.takenBy(), func(ctx context.Context) error {
		traces, err := r.decode(func(span genaispan.Placed, inherited *inherit.Values) { h.fill(ctx, span, inherited, true) })
		if err != nil {
			return consumererror.NewPermanent(err)
		}
		return h.Next.ConsumeTraces(ctx, traces)
	})
	if err != nil && !consumererror.IsPermanent(err) {
		for _, p := range r.parts {
			p.takenBy = p.takenBy.With(takers)
		}
		return err
	}
	spans := map[Reason]int{}
	for _, p := range r.parts {
		if p.reason != "" && err != nil {
			spans[ReasonRejected] += len(p.parents)
		} else if p.reason != "" {
			spans[p.reason] += len(p.parents)
		}
	}
	for reason, count := range spans {
		h.OnRelease(reason, count)
	}
	return err
}

// retry offers the backlog until a request is refused again, and returns the pause to
// make after the one that it was given, or zero if nothing is left. Only one goroutine calls it.
func (h *Holder) retry(ctx context.Context, pause time.Duration) time.Duration {
	for ; ; pause = 0 {
		h.mu.Lock()
		r := h.store.backlog.next(min(mergeBytes, h.MaxRequestBytes))
		h.mu.Unlock()
		if r == nil {
			return 0
		}
		err := h.offer(ctx, r)

		h.mu.Lock()
		if err != nil && !consumererror.IsPermanent(err) {
			h.store.backlog.refused(r)
			h.mu.Unlock()
			return min(max(2*pause, tick), maxPause)
		}
		h.store.backlog.done(r)
		h.mu.Unlock()
	}
}

// Start begins to release spans whose time is up, and to retry those that were refused.
func (h *Holder) Start() {
	var ticking, sending context.Context
	ticking, h.stop = context.WithCancel(context.Background())
	sending, h.abort = context.WithCancel(context.Background())
	h.ticker.Go(func() {
		var pause time.Duration
		var nextTry time.Time
		for sleep(ticking, tick) {
			_ = h.send(sending, h.change((*store).releaseAnswered)) // All of them waited, so it has no error.
			if !time.Now().Before(nextTry) {
				pause = h.retry(sending, pause)
				nextTry = time.Now().Add(pause)
			}
		}
	})
}

// Shutdown releases every span, and returns how many the next component did not take in time.
func (h *Holder) Shutdown(ctx context.Context) (lost int) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if h.stop != nil {
		h.stop()
		// A send that is cancelled may have arrived, and would be repeated below.
		context.AfterFunc(ctx, h.abort)
	}
	h.ticker.Wait()
	_ = h.send(ctx, h.change((*store).releaseAll)) // All of them waited, so it has no error.
	for pause := h.retry(ctx, 0); pause > 0 && sleep(ctx, pause); {
		pause = h.retry(ctx, pause)
	}

	h.mu.Lock()
	defer h.mu.Unlock()
	return h.store.backlog.drop()
}

// sleep reports false if ctx ends first.
func sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}
