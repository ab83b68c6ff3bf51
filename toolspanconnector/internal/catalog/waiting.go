package catalog

import (
	"slices"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

// question is what a count depends on when only later spans can tell.
type question struct {
	ask func(*ledger.Ledger, pcommon.TraceID, pcommon.SpanID) ledger.Answer
	// label is the one that gets the answer. Without it, a yes is not counted.
	label string
}

// maxWaiting bounds the counts that wait. Past it, they go by what is known.
const maxWaiting = 20_000

type waitingCount struct {
	question   *question
	instrument *aggregate.Instrument
	id         aggregate.Identity
	source     aggregate.Source
	since      time.Time
}

type waitingRoom struct {
	mu     sync.Mutex
	counts []waitingCount
}

// countOnceKnown counts 1 now, or at the first flush that has the answer.
func (o *observer) countOnceKnown(q *question) {
	r := o.recorder
	answer := q.ask(r.ledger, o.source.TraceID, o.source.SpanID)
	if answer == ledger.AnswerNotYet && r.settings.MaxWait > 0 && r.waiting.admit(q, o) {
		return
	}
	if yes := answer == ledger.AnswerYes; q.label != "" {
		o.countWith(q.label, yes)
	} else if !yes {
		o.observe(1)
	}
}

func (w *waitingRoom) admit(q *question, o *observer) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.counts) >= maxWaiting {
		return false
	}
	w.counts = append(w.counts, waitingCount{q, o.metric.instrument, o.identify(o.metric.labels).Clone(), o.source, time.Now()})
	return true
}

// Settle makes the counts that have their answer or have waited long enough, or
// all of them if final. It gives the number that went to an overflow series.
func (r *Recorder) Settle(final bool) (overflowed int64) {
	w := &r.waiting
	w.mu.Lock()
	counts := w.counts
	w.counts = nil
	w.mu.Unlock()

	now := time.Now()
	counts = slices.DeleteFunc(counts, func(c waitingCount) bool {
		answer := c.question.ask(r.ledger, c.source.TraceID, c.source.SpanID)
		if answer == ledger.AnswerNotYet && !final && now.Sub(c.since) < r.settings.MaxWait {
			return false
		}
		if yes := answer == ledger.AnswerYes; c.question.label != "" {
			c.id.AddBool(c.question.label, yes)
		} else if yes {
			return true
		}
		if _, over := c.instrument.Observe(&c.id, 1, &c.source); over {
			overflowed++
		}
		return true
	})

	w.mu.Lock()
	defer w.mu.Unlock()
	w.counts = append(w.counts, counts...)
	return overflowed
}
