// Package gate decides what leaves a GenAI span or log record. It keeps what
// it knows to be metadata; all else is content, and follows the policy.
package gate

import (
	"strings"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
)

// Settings hold for every record.
type Settings struct {
	// Structured writes a span's content as maps and arrays, not as JSON text.
	Structured bool
}

// Policy says what happens to one record's content.
type Policy struct {
	Modes policy.Modes
}

// Gate gates one record at a time.
type Gate struct {
	*Settings
	rec    *record.Record
	policy *Policy
}

// New returns a Gate that works on rec.
func New(rec *record.Record, settings *Settings) *Gate { return &Gate{Settings: settings, rec: rec} }

// Span gates a span whose attributes are in the record.
func (g *Gate) Span(span ptrace.Span, p *Policy) {
	g.policy = p
	g.recordAttributes()
	g.events(span.Events())
	for _, link := range span.Links().All() {
		g.attributes(link.Attributes(), nil)
	}
	g.status(span.Status())
	if name := span.Name(); !utf8.ValidString(name) {
		span.SetName(g.repaired(name))
	}
	for i := range g.rec.Contents {
		g.writeContent(&g.rec.Contents[i], g.Structured)
	}
}

// Log gates a log record whose attributes are in the record.
func (g *Gate) Log(log plog.LogRecord, p *Policy) {
	g.policy = p
	name := record.EventName(log)
	event, _ := g.rec.Lookup.Event(name)
	for i := range g.rec.Attrs {
		g.recordAttribute(&g.rec.Attrs[i], event)
	}
	g.rec.Sweep()
	g.body(log.Body(), name, event)
	if name := log.EventName(); !utf8.ValidString(name) {
		log.SetEventName(g.repaired(name))
	}
	for i := range g.rec.Contents {
		g.writeContent(&g.rec.Contents[i], true)
	}
}

func (g *Gate) recordAttributes() {
	for i := range g.rec.Attrs {
		g.recordAttribute(&g.rec.Attrs[i], nil)
	}
	g.rec.Sweep()
}

func (g *Gate) recordAttribute(a *record.Attr, in *dialect.Event) {
	switch {
	case a.Removed:
	case a.Doubtful:
		a.Removed = !g.unlisted(policy.Other, a.Value)
	default:
		a.Removed = !g.attribute(a.Key, a.Value, a.Known, in)
	}
}

func (g *Gate) attributes(attributes pcommon.Map, in *dialect.Event) {
	attributes.RemoveIf(func(key string, value pcommon.Value) bool {
		return !g.attribute(key, value, g.rec.Lookup.Key(key), in)
	})
}

func (g *Gate) events(events ptrace.SpanEventSlice) {
	events.RemoveIf(func(event ptrace.SpanEvent) bool {
		known, _ := g.rec.Lookup.Event(event.Name())
		g.attributes(event.Attributes(), known)
		if name := event.Name(); !utf8.ValidString(name) {
			event.SetName(g.repaired(name))
		}
		return known != nil && known.Moves() && !g.holdsText(event.Attributes())
	})
}

// holdsText reports whether an event still has more than metadata.
func (g *Gate) holdsText(attributes pcommon.Map) bool {
	for key, value := range attributes.All() {
		if g.rec.Rule(g.rec.Lookup.Key(key)).Treatment != dialect.Metadata && !isHarmless(value) {
			return true
		}
	}
	return false
}

func (g *Gate) status(status ptrace.Status) {
	if message := status.Message(); message != "" {
		gated, _ := g.text(policy.Errors, message)
		status.SetMessage(gated)
	}
}

// body gates a log record's body. Any word in it may be what a user typed,
// so it has no identifiers, except for the event's own name.
func (g *Gate) body(body pcommon.Value, name string, event *dialect.Event) {
	if text := body.Str(); name != "" && strings.HasSuffix(text, name) && ident.Is(text) {
		return
	}
	if event == nil || !event.HoldsContent() {
		event = &unknownEvent
	}
	keep := true
	if body.Type() == pcommon.ValueTypeMap {
		g.attributes(body.Map(), event)
	} else {
		keep = g.unlisted(classOfEvent(event), body)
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
