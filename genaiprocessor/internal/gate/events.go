package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

func (c *check) events(events ptrace.SpanEventSlice) {
	events.RemoveIf(func(event ptrace.SpanEvent) bool {
		known, _ := c.Lookup.Event(event.Name())
		ofEvent := *c
		if known != nil && known.FirstChunk {
			// What is still here could not be joined. No detector finds half an
			// address, and the digests of single tokens are a cipher that counting breaks.
			ofEvent.modes.Close(policy.Redact)
			ofEvent.modes.Close(policy.Hash)
		}
		ofEvent.attributes(event.Attributes(), known)
		event.SetName(c.name(c.repaired(event.Name())))
		return known != nil && known.Moves() && !c.holdsText(event.Attributes())
	})
}

// holdsText reports whether an event still has more than metadata.
func (c *check) holdsText(attributes pcommon.Map) bool {
	for name, value := range attributes.All() {
		if c.key(name).rule.Category != lookup.CategoryMetadata && !isHarmless(value) {
			return true
		}
	}
	return false
}

// body gates a log record's body. Any word in it may be what a user typed,
// so it has no identifiers, except for the event's own name.
func (c *check) body(body pcommon.Value, name string, event *dialect.Event) {
	if text := body.Str(); name != "" && strings.HasSuffix(text, name) && ident.Is(text) {
		return
	}
	if event == nil || !event.HoldsContent() {
		event = &unknownEvent
	}
	keep := true
	switch kind := body.Type(); {
	case kind == pcommon.ValueTypeEmpty:
	case kind == pcommon.ValueTypeMap && !hasProseKeys(body.Map()):
		c.attributes(body.Map(), event)
	case c.Strict:
		c.countRemoved(classOfEvent(event), sizeOfValue(body))
		keep = false
	case event.Moves():
		keep = c.content(classOfEvent(event), "", body)
	default:
		keep = c.textIsContent(classOfEvent(event), "", body)
	}
	if !keep {
		pcommon.NewValueEmpty().CopyTo(body)
	}
}

var unknownEvent = dialect.Event{Opaque: true}

// classOfEvent is the class of an event's text that no table lists.
func classOfEvent(event *dialect.Event) policy.Class {
	if event.Moves() {
		return policy.Mixed
	}
	return event.Class
}
