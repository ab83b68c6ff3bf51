// Package gate decides what leaves a GenAI span or log record. It keeps what
// it knows to be metadata; all else is content, and follows the policy.
package gate

import (
	"hash/maphash"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/memo"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// Settings hold for every record.
type Settings struct {
	// Structured writes a span's content as maps and arrays, not as JSON text.
	Structured bool
	// AsEvents writes a span's messages as one span event each.
	AsEvents bool
	// MaxBytes bounds each content value as it is written.
	MaxBytes int
	// Strict removes every value that no table lists.
	Strict bool
	// Pseudonymize replaces what identifies a user with its digest.
	Pseudonymize bool
	HashKey      string
	Redactor     *redact.Redactor
}

// Gate gates one record at a time.
type Gate struct {
	*Settings
	rec    *record.Record
	hasher *digest.Hasher
	modes  policy.Modes
	buffer []byte

	identifiers identifierMemo
	repeats     memo.Texts[cleaned]
	redactions  []int64
}

// New returns a Gate that works on rec.
func New(rec *record.Record, settings *Settings) *Gate {
	rec.Tally.Redactions = make([]int64, len(settings.Redactor.Names()))
	return &Gate{Settings: settings, rec: rec, hasher: digest.New(settings.HashKey), identifiers: identifierMemo{seed: maphash.MakeSeed()}}
}

// Attributes gates what a span has so far. Span gates those that are added later.
func (g *Gate) Attributes(modes policy.Modes) {
	g.modes = modes
	g.recordAttributes(nil)
}

// Span gates a span whose attributes are in the record.
func (g *Gate) Span(span ptrace.Span, modes policy.Modes) {
	g.Attributes(modes)
	g.events(span.Events())
	for _, link := range span.Links().All() {
		g.attributes(link.Attributes(), nil)
	}
	g.status(span.Status())
	if name := span.Name(); !validtext.Is(name) {
		span.SetName(g.repaired(name))
	}
	if g.AsEvents {
		g.writeEvents(span)
	}
	for i := range g.rec.Contents {
		g.writeContent(&g.rec.Contents[i], g.Structured)
	}
}

// Log gates a log record whose attributes are in the record.
func (g *Gate) Log(log plog.LogRecord, modes policy.Modes) {
	g.modes = modes
	name := record.EventName(log)
	event, _ := g.rec.Lookup.Event(name)
	g.recordAttributes(event)
	g.body(log.Body(), name, event)
	if name := log.EventName(); !validtext.Is(name) {
		log.SetEventName(g.repaired(name))
	}
	for i := range g.rec.Contents {
		g.writeContent(&g.rec.Contents[i], true)
	}
}

func (g *Gate) recordAttributes(in *dialect.Event) {
	g.rec.Sweep(func(a *record.Attr) bool {
		switch {
		case a.Doubtful:
			return g.pseudonymize(a.Key, a.Value) || g.unlisted(policy.Other, a.Key, a.Value)
		case a.Metadata && in == nil && !g.Pseudonymize: // Most are.
			return g.metadata(a.Key, a.Value)
		case a.Hidden && a.Valid:
			return g.content(g.classOfUnlisted(a.Key), a.Name, a.Value)
		}
		return g.attribute(a.Key, a.Value, in)
	})
}

func (g *Gate) attributes(attributes pcommon.Map, in *dialect.Event) {
	attributes.RemoveIf(func(name string, value pcommon.Value) bool {
		return !g.attribute(g.rec.Keys.Get(name), value, in)
	})
}

func (g *Gate) events(events ptrace.SpanEventSlice) {
	events.RemoveIf(func(event ptrace.SpanEvent) bool {
		known, _ := g.rec.Lookup.Event(event.Name())
		modes := g.modes
		if known != nil && known.FirstChunk {
			// What is still here could not be joined. No detector finds half an
			// address, and the digests of single tokens are a cipher that counting breaks.
			g.modes.Close(policy.Redact)
			g.modes.Close(policy.Hash)
		}
		g.attributes(event.Attributes(), known)
		g.modes = modes
		if name := event.Name(); !validtext.Is(name) {
			event.SetName(g.repaired(name))
		}
		return known != nil && known.Moves() && !g.holdsText(event.Attributes())
	})
}

// holdsText reports whether an event still has more than metadata.
func (g *Gate) holdsText(attributes pcommon.Map) bool {
	for key, value := range attributes.All() {
		if g.rec.Rule(g.rec.Keys.Get(key)).Treatment != dialect.Metadata && !isHarmless(value) {
			return true
		}
	}
	return false
}

func (g *Gate) status(status ptrace.Status) {
	if message := status.Message(); message != "" {
		status.SetMessage(g.text(policy.Errors, message))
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
	switch kind := body.Type(); {
	case kind == pcommon.ValueTypeEmpty:
	case kind == pcommon.ValueTypeMap && !hasProseKeys(body.Map()):
		g.attributes(body.Map(), event)
	case g.Strict:
		g.holdBack(classOfEvent(event), sizeOfValue(body))
		keep = false
	case event.Moves():
		keep = g.content(classOfEvent(event), "", body)
	default:
		keep = g.unlisted(classOfEvent(event), g.rec.Keys.Get(""), body)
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
