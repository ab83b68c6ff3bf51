// Package shape recognises GenAI records that no dialect knows, by what they hold:
// messages, token counts, a known model's name, a tool call or a prompt. It goes by
// the words of keys and never by their namespace, and looks at a bounded part of each value.
package shape

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// The bounds of the look at one value.
const (
	maxTextBytes = 4096
	maxItems     = 64
	maxDepth     = 8
	// maxLead is how much text may stand before the JSON or the repr in an attribute.
	maxLead = 64
)

// Finder looks at one record after another, and does not allocate. The zero value is ready.
type Finder struct {
	// known spares reading a key's words again: a request has few keys, many times.
	known [128]struct {
		key  string
		hint hint
	}
	found hints
	// items is how many more members of the value at hand may be looked at.
	items int
}

// Span reports whether a span has the shape of a GenAI one.
func (f *Finder) Span(span ptrace.Span) bool {
	f.found = 0
	if operation, subject, ok := strings.Cut(span.Name(), " "); ok {
		f.spanName(operation, subject)
	}
	f.attributes(span.Attributes())
	for _, event := range span.Events().All() {
		f.eventName(event.Name())
		f.attributes(event.Attributes())
	}
	return f.found.suffice()
}

// Log is Span for a log record.
func (f *Finder) Log(log plog.LogRecord) bool {
	f.found = 0
	f.eventName(log.EventName())
	f.attributes(log.Attributes())
	if body := log.Body(); body.Type() == pcommon.ValueTypeStr && IsStructured(body) {
		f.text(body.Str())
	} else {
		f.items = maxItems
		f.nested(body, 0)
	}
	return f.found.suffice()
}

// Point is Span for a data point of the named metric.
func (f *Finder) Point(metric string, attributes pcommon.Map) bool {
	f.found = 0
	f.pair(metric, scalar{isNumber: true}, new(neighbours))
	f.attributes(attributes)
	return f.found.suffice()
}

// IsStructured is true of a map, a list, and a line of text with JSON or a repr in it.
func IsStructured(body pcommon.Value) bool {
	text := body.Str()
	_, inside, _ := strings.Cut(text[:min(len(text), maxTextBytes)], "{")
	return strings.ContainsAny(inside, ":=") || body.Type() == pcommon.ValueTypeMap || body.Type() == pcommon.ValueTypeSlice
}

func (f *Finder) attributes(attributes pcommon.Map) {
	var beside neighbours
	for key, value := range attributes.All() {
		f.items = maxItems
		f.member(key, value, &beside, 0)
	}
}

func (f *Finder) member(key string, value pcommon.Value, beside *neighbours, depth int) {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		f.pair(key, scalar{text: value.Str()}, beside)
	case pcommon.ValueTypeInt, pcommon.ValueTypeDouble:
		f.pair(key, scalar{isNumber: true}, beside)
		return
	case pcommon.ValueTypeMap, pcommon.ValueTypeSlice:
		f.pair(key, scalar{text: "{"}, beside)
	}
	f.nested(value, depth)
}

func (f *Finder) nested(value pcommon.Value, depth int) {
	if f.items--; f.items < 0 || depth > maxDepth {
		return
	}
	switch value.Type() {
	case pcommon.ValueTypeStr:
		if text := value.Str(); len(text) >= len(`{"prompt":"a b"}`) && opensStructure(text[:min(len(text), maxLead)]) {
			f.text(text)
		}
	case pcommon.ValueTypeSlice:
		for i := range min(value.Slice().Len(), maxItems) {
			f.nested(value.Slice().At(i), depth+1)
		}
	case pcommon.ValueTypeMap:
		var beside neighbours
		left := maxItems
		for key, member := range value.Map().All() {
			if left--; left < 0 {
				break
			}
			f.member(key, member, &beside, depth+1)
		}
	}
}

func opensStructure(lead string) bool { return lead[0] == '[' || strings.IndexByte(lead, '{') >= 0 }

func (f *Finder) hintOf(key string) hint {
	if key == "" {
		return hintNone
	}
	n := uint(len(key))
	slot := &f.known[(n*31+uint(key[0])*7+uint(key[n/2])*3+uint(key[n-1]))%uint(len(f.known))]
	if slot.key != key {
		slot.key, slot.hint = key, readKey(key)
	}
	return slot.hint
}
