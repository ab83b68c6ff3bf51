package record

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Signs is what a quick look at a span or a log record finds.
type Signs struct {
	// Dialects is empty for an ordinary span.
	Dialects dialect.Set
	// Roams says that an ordinary span has caller metadata of a dialect, and
	// Quotes that it has error text.
	Roams, Quotes bool
}

// SpanSigns looks at a span whose scope identifies the dialects in scope. It
// does not allocate.
func SpanSigns(lookup *dialect.Lookup, span ptrace.Span, scope dialect.Set) Signs {
	signs := Signs{Dialects: scope | lookup.NamePrefix(span.Name())}
	signs.attributes(lookup, span.Attributes())
	for _, event := range span.Events().All() {
		signs.event(lookup, event.Name())
		signs.attributes(lookup, event.Attributes())
	}
	for _, link := range span.Links().All() {
		signs.attributes(lookup, link.Attributes())
	}
	signs.Quotes = signs.Quotes || span.Status().Message() != ""
	return signs
}

// LogSigns is SpanSigns for a log record.
func LogSigns(lookup *dialect.Lookup, log plog.LogRecord, scope dialect.Set) Signs {
	signs := Signs{Dialects: scope | logNames(lookup, log)}
	signs.attributes(lookup, log.Attributes())
	signs.event(lookup, EventName(log))
	if body := log.Body(); body.Type() == pcommon.ValueTypeMap {
		signs.attributes(lookup, body.Map())
	}
	return signs
}

// EventName reads a log record's event name, which used to be an attribute.
func EventName(log plog.LogRecord) string {
	if name := log.EventName(); name != "" {
		return name
	}
	if name, ok := log.Attributes().Get(semconv.EventName); ok {
		return name.Str()
	}
	return ""
}

// attributes stops at the first sign of a dialect, which is enough to have the
// whole record gated. Record.Read finds the other signs among its own keys.
func (s *Signs) attributes(lookup *dialect.Lookup, attributes pcommon.Map) {
	if s.Dialects != 0 {
		return
	}
	for key := range attributes.All() {
		if !lookup.MayTell(key) {
			continue
		}
		known := lookup.TellingKey(key)
		if known == nil {
			continue
		}
		if s.Dialects = known.Marks; s.Dialects != 0 {
			return
		}
		s.Roams, s.Quotes = s.Roams || known.Roams, s.Quotes || known.Quotes
	}
}

func (s *Signs) event(lookup *dialect.Lookup, name string) {
	if name == "" || name == semconv.EventException {
		return
	}
	if event, owner := lookup.Event(name); event != nil && event.HoldsContent() {
		s.Dialects |= owner
	}
}

// logNames returns the dialects that a log record's name identifies. Rust puts
// a source line in the event name field, so the attribute counts too, and
// Claude Code gives the qualified name only as the body.
func logNames(lookup *dialect.Lookup, log plog.LogRecord) dialect.Set {
	found := lookup.NamePrefix(log.EventName())
	if name, ok := log.Attributes().Get(semconv.EventName); ok {
		found |= lookup.NamePrefix(name.Str())
	}
	if body := log.Body().Str(); found == 0 {
		if named := lookup.NamePrefix(body); named != 0 && ident.Is(body) {
			return named
		}
	}
	return found
}
