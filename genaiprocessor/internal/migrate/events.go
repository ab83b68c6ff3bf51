package migrate

import (
	"cmp"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// takeEventsOfSpan moves to the span the attributes of events that only stand in for it.
func (r *Reader) takeEventsOfSpan(span ptrace.Span, seen lookup.Set) {
	if span.Events().Len() == 0 || genaispan.TextOf(span.Attributes(), semconv.Dialect) != "" {
		return // What an earlier pass left in an event belongs there.
	}
	span.Events().RemoveIf(func(event ptrace.SpanEvent) bool {
		known, owner := r.Lookup.Event(event.Name())
		if known == nil || !known.OfSpan && (known.Under == "" || !owner.Meets(seen)) {
			return false
		}
		event.Attributes().RemoveIf(func(key string, value pcommon.Value) bool {
			key = known.Under + key
			// Elsewhere an unknown key might pass for the application's own.
			if _, taken := span.Attributes().Get(key); taken || r.Lookup.Key(key) == lookup.Unknown {
				return false
			}
			value.MoveTo(span.Attributes().PutEmpty(key))
			return true
		})
		return !known.OfSpan && event.Attributes().Len() == 0 // The gate sees to the others.
	})
}

// readEvents reads the metadata in a span's events.
func (r *Reader) readEvents(span ptrace.Span) {
	var choices []message.Message
	for _, event := range span.Events().All() {
		known, owner := r.Lookup.Event(event.Name())
		if known == nil {
			continue
		}
		if known.FirstChunk && !r.meta.migrated && r.start != 0 && event.Timestamp() >= r.start {
			r.offerFirstChunk(time.Duration(event.Timestamp() - r.start))
		}
		switch attributes := event.Attributes(); {
		case known.Chunk != "":
			if details, ok := attributes.Get(known.Details); ok && !r.has(idFinishReasons) && r.isAnswer() {
				tree, _ := r.parse(details)
				r.offerName(idFinishReasons, tree.Get("finish_reason").String())
			}
		case known.Response != "":
			if piece, ok := attributes.Get(known.Response); ok && r.isAnswer() && strings.Contains(piece.Str(), `_tokens"`) {
				tree, _ := r.parse(piece)
				r.ReadUsage(cmp.Or(tree.Get("usage"), tree.Path("response.usage")))
			}
		case known.Choice && r.wantsAnswer():
			if choice, _, ok := r.messageOfEvent(known, attributes); ok {
				choices = append(choices, choice)
			}
		case owner.Meets(r.meta.Dialects):
			annotate(known, attributes)
		}
	}
	r.readChoices(choices)
}

const rankOfEvents = lookup.RankLast + 1

// offerFirstChunk keeps the earliest, since events need not be in order.
func (r *Reader) offerFirstChunk(elapsed time.Duration) {
	s := &r.slots[idFirstChunk]
	if !s.set || s.rank == rankOfEvents && elapsed.Seconds() < s.double {
		r.set(idFirstChunk, value{double: elapsed.Seconds()}, rankOfEvents)
	}
}

func annotate(known *dialect.Event, attributes pcommon.Map) {
	if known.Set[0] != "" {
		attributes.PutStr(known.Set[0], known.Set[1])
	}
	if from, ok := attributes.Get(known.Copy[0]); ok && known.Copy[0] != "" && ident.Is(from.Str()) {
		attributes.PutStr(known.Copy[1], from.Str())
	}
}

// readMessageLog reads the metadata in a log record that is one message. Those
// events are retired, so the latest mode gives it the name of their successor.
func (r *Reader) readMessageLog(log plog.LogRecord, event *dialect.Event) {
	if event.Choice && r.wantsAnswer() {
		if choice, ok := r.messageOfLog(event, log.Body()); ok {
			r.readChoices([]message.Message{choice})
		}
	}
	if r.Latest {
		r.offerText(idOriginalEventName, r.meta.name)
		log.SetEventName(semconv.EventInferenceDetails)
		if a := r.find(semconv.EventName); a != nil {
			a.removed = true
		}
	}
}
