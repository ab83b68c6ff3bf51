package merge

import (
	"cmp"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

// observationBytes is about what an observation takes besides its texts and fields.
const observationBytes = 512

// waiting is when the first and the last event of something arrived.
type waiting struct{ since, touched time.Time }

func (w *waiting) touch(now time.Time) {
	if w.touched = now; w.since.IsZero() {
		w.since = now
	}
}

// dueAfter is the end of a quiet period, within the bound on age.
func (w *waiting) dueAfter(quiet time.Duration, set *Settings) time.Time {
	return w.since.Add(min(w.touched.Sub(w.since)+quiet, set.MaxAge))
}

// observation is what the events with one id have said so far.
type observation struct {
	record
	waiting
	id           string
	kind         string
	kindRank     int
	name, parent stated[string]
	start, end   stated[pcommon.Timestamp]
	// firstAt stands in for a start that no event has.
	firstAt             pcommon.Timestamp
	isCreated, hasUsage bool
}

func (o *observation) apply(e *event.Event) {
	at := stampOf(e)
	o.merge(e)
	o.name.keepLast(e.Name, at)
	o.parent.keepLast(e.Parent, at)
	o.start.keepFirst(e.Start, at)
	o.end.keepLast(e.End, at)
	o.firstAt = min(cmp.Or(o.firstAt, e.At), e.At)
	o.isCreated = o.isCreated || !e.IsUpdate
	o.hasUsage = o.hasUsage || e.HasUsage()
	if rank := rankOfType(e); rank > o.kindRank {
		o.kind, o.kindRank = e.Type, rank
	}
}

// rankOfType is low for updates, since spans and generations lend theirs to all other types.
func rankOfType(e *event.Event) int {
	switch {
	case e.Type == event.TypeSpan:
		return 1
	case e.IsUpdate:
		return 2
	}
	return 3
}

func (o *observation) size() int {
	return observationBytes + len(o.id) + len(o.name.value) + len(o.parent.value) + o.bytes
}

func (o *observation) hasEnded() bool { return o.end.value != 0 || o.kind == event.TypeEvent }

func (o *observation) isCall() bool {
	return o.kind == event.TypeGeneration || o.kind == event.TypeEmbedding
}

func (o *observation) due(set *Settings) time.Time {
	lacksUsage := o.isCall() && !o.hasUsage && o.text(event.KeyLevel) != event.LevelError
	switch {
	case o.hasEnded() && o.isCreated && !lacksUsage:
		return o.dueAfter(set.Wait, set)
	// Many applications log a finished call in one event, without an end.
	case o.hasEnded(), o.text(event.KeyOutput) != "" && !lacksUsage:
		return o.dueAfter(set.LateWait, set)
	}
	return o.dueAfter(set.MaxAge, set)
}

// unbilledCall is a model call that went on before it had its end or its usage.
type unbilledCall struct{ kind, model string }

// lateUsage makes an observation below the call of an event that has its usage.
// The ledger takes the two for one call, and counts only what the second adds.
func (c unbilledCall) lateUsage(e *event.Event) *event.Event {
	below, at := *e, cmp.Or(e.End, e.At)
	below.ID, below.Parent, below.Type, below.Name = e.ID+":usage", e.ID, c.kind, "usage update"
	below.IsUpdate, below.Start, below.End = false, at, at
	if c.model != "" {
		below.Fields = append([]event.Field{event.Attribute(event.KeyModel, c.model)}, e.Fields...)
	}
	return &below
}

func (o *observation) times() (start, end pcommon.Timestamp) {
	start = cmp.Or(o.start.value, o.end.value, o.firstAt)
	return start, max(start, o.end.value)
}
