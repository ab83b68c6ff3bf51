package lookup

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Signs is what a quick look at a span or a log record finds.
type Signs struct {
	// Dialects is empty for an ordinary record. It need not be complete: one sign
	// is enough to have the whole record gated, and migration sees every key.
	Dialects Set
	// These say what an ordinary record has: see Key.
	HasCallerMetadata, HasErrorText bool
}

// IsGenAI is false for an ordinary record.
func (s Signs) IsGenAI() bool { return !s.Dialects.IsEmpty() }

// Scope is what an instrumentation scope's name says of its records.
type Scope struct {
	identifies Set
	// suggests counts only on a span that is GenAI for another reason.
	suggests Set
	// IsLibrary is true of one of dialect.LibraryScopes.
	IsLibrary bool
}

var libraryScopes = glob.NewList(dialect.LibraryScopes...)

// Scope looks up an instrumentation scope.
func (l *Lookup) Scope(name string) (scope Scope) {
	scope.IsLibrary = libraryScopes.Match(name)
	for _, d := range l.dialects {
		if d.scopes.Match(name) {
			scope.identifies.Add(d.Self)
		}
		if slices.Contains(d.SharedScopes, name) {
			scope.suggests.Add(d.Self)
		}
	}
	return scope
}

// ByName returns the dialects that a record's name and scope identify.
func (l *Lookup) ByName(name string, scope Scope) Set {
	return scope.identifies.With(l.byNamePrefix(name))
}

// IsSign reports whether Signs says anything of a record with this key.
func (l *Lookup) IsSign(name string) bool { return l.Key(name).isSign() }

// Span recognises a span. It does not allocate.
func (l *Lookup) Span(span ptrace.Span, scope Scope) Signs {
	signs := Signs{Dialects: l.ByName(span.Name(), scope), HasErrorText: span.Status().Message() != ""}
	l.addKeys(&signs, span.Attributes())
	for _, event := range span.Events().All() {
		signs.Dialects.Add(l.byEvent(event.Name()))
		l.addKeys(&signs, event.Attributes())
	}
	for _, link := range span.Links().All() {
		l.addKeys(&signs, link.Attributes())
	}
	if signs.IsGenAI() {
		signs.Dialects.Add(scope.suggests.With(l.spanNames[span.Name()]))
	}
	return signs
}

// Log recognises a log record.
func (l *Lookup) Log(log plog.LogRecord, scope Scope) Signs {
	signs := Signs{Dialects: scope.identifies.With(l.byLogName(log))}
	l.addKeys(&signs, log.Attributes())
	signs.Dialects.Add(l.byEvent(EventName(log)))
	if body := log.Body(); body.Type() == pcommon.ValueTypeMap {
		l.addKeys(&signs, body.Map())
	}
	return signs
}

// Point recognises a data point of the named metric.
func (l *Lookup) Point(metric string, attributes pcommon.Map, scope Scope) Signs {
	signs := Signs{Dialects: l.ByName(metric, scope).With(l.Key(metric).Identifies)}
	l.addKeys(&signs, attributes)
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

func (l *Lookup) addKeys(signs *Signs, attributes pcommon.Map) {
	for name := range attributes.All() {
		if signs.IsGenAI() {
			return
		}
		if l.signSegments[firstSegment(name)] {
			key := l.Key(name)
			signs.Dialects = key.Identifies
			signs.HasCallerMetadata = signs.HasCallerMetadata || key.IsCallerMetadata
			signs.HasErrorText = signs.HasErrorText || key.IsErrorText
		}
	}
}

func (l *Lookup) byEvent(name string) Set {
	if name != "" && name != semconv.EventException {
		if event, owner := l.Event(name); event != nil && event.HoldsContent() {
			return owner
		}
	}
	return Set{}
}

func (l *Lookup) byNamePrefix(name string) (found Set) {
	for _, known := range l.namePrefixes {
		if strings.HasPrefix(name, known.prefix) {
			found.Add(known.owner)
		}
	}
	return found
}

// byLogName tries every place for a name. Rust puts a source line in the event
// name field, and some senders give the qualified name only as the body.
func (l *Lookup) byLogName(log plog.LogRecord) Set {
	found := l.byNamePrefix(log.EventName())
	if name, ok := log.Attributes().Get(semconv.EventName); ok {
		found.Add(l.byNamePrefix(name.Str()))
	}
	if body := log.Body().Str(); found.IsEmpty() && ident.Is(body) {
		return l.byNamePrefix(body)
	}
	return found
}
