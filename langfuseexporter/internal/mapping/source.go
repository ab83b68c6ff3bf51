package mapping

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// attribute is one of a span's, or of its events'.
type attribute struct {
	key   string
	value pcommon.Value
	rank  int
	// taken is true once the value has a place in the record. The rest is metadata.
	taken bool
	// langfuse is true for a key in Langfuse's namespace, which few spans use.
	langfuse bool
	// isAside is true of usage that gen_ai has set aside. It has its former key here.
	isAside bool
}

// event is a span event with its part of source.all.
type event struct {
	ptrace.SpanEvent
	attributes []attribute
	taken      bool
}

// source is a span's attributes, walked once and indexed by field.
type source struct {
	// all has the span's own attributes first, then those of its events.
	all, own []attribute
	events   []event
	best     [fieldCount]*attribute
	// borrowed are priceFields from other spans of the call.
	borrowed [len(priceFields)]attribute
}

func (s *source) read(span ptrace.Span) {
	s.collect(span.Attributes())
	for _, e := range span.Events().All() {
		s.collect(e.Attributes())
	}
	// Only now has s.all stopped moving.
	rest := s.all
	s.own, rest = rest[:span.Attributes().Len()], rest[span.Attributes().Len():]
	s.index(s.own, 0)
	for _, e := range span.Events().All() {
		n := e.Attributes().Len()
		s.events = append(s.events, event{SpanEvent: e, attributes: rest[:n]})
		if name := e.Name(); name == semconv.EventInferenceDetails || name == semconv.EventPrompt || name == semconv.EventCompletion {
			s.index(rest[:n], len(placeOf))
		}
		rest = rest[n:]
	}
}

func (s *source) collect(attrs pcommon.Map) {
	first, hasSetAside := len(s.all), false
	for key, value := range attrs.All() {
		key, isAside := genaispan.SentKey(key)
		s.all = append(s.all, attribute{key: key, value: value, langfuse: strings.HasPrefix(key, record.Namespace), isAside: isAside})
		hasSetAside = hasSetAside || isAside
	}
	if hasSetAside && genaispan.HasShare(attrs) {
		for i := first; i < len(s.all); i++ {
			s.all[i].taken = !s.all[i].isAside && genaispan.IsCountKey(s.all[i].key)
		}
	}
}

// borrow fills the priceFields that the span lacks.
func (s *source) borrow(attrs pcommon.Map) {
	for i, f := range priceFields {
		for _, key := range keysOf[f] {
			if s.best[f] != nil {
				break
			}
			if value, ok := genaispan.SentValue(attrs, key); ok && !isBlank(value) {
				s.borrowed[i] = attribute{key: key, value: value}
				s.best[f] = &s.borrowed[i]
			}
		}
	}
}

// index ranks attributes from firstRank, so that an event's come after the span's.
func (s *source) index(attributes []attribute, firstRank int) {
	for i := range attributes {
		a := &attributes[i]
		at, known := placeOf[a.key]
		if !known || isBlank(a.value) {
			continue
		}
		a.rank = firstRank + at.rank
		if best := s.best[at.field]; best == nil || a.rank < best.rank {
			s.best[at.field] = a
		}
	}
}

func (s *source) reset() {
	*s = source{all: emptied(s.all), events: emptied(s.events)}
}

// peek gives a field that is a string or an integer, or "".
func (s *source) peek(f field) string {
	if s.best[f] == nil {
		return ""
	}
	return genaispan.Text(s.best[f].value)
}

// text is peek, and takes the field if it has a value.
func (s *source) text(f field) string {
	value := s.peek(f)
	if value != "" {
		s.take(f)
	}
	return value
}

func (s *source) take(f field) { s.best[f].taken = true }

func isBlank(v pcommon.Value) bool {
	return v.Type() == pcommon.ValueTypeEmpty || v.Type() == pcommon.ValueTypeStr && v.Str() == ""
}
