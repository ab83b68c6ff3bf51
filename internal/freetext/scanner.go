package freetext

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// The values of Hit.Where.
const (
	WhereResource = "resource"
	WhereScope    = "scope"
	WhereSpan     = "span"
	WhereEvent    = "event"
	WhereLink     = "link"
	WhereLog      = "log"
)

var wheres = []string{WhereResource, WhereScope, WhereSpan, WhereEvent, WhereLink, WhereLog}

// The values of Hit.Key for what is not an attribute's value.
const (
	KeyName       = "@name"
	KeyStatus     = "@status_message"
	KeyBody       = "@body"
	KeyTraceState = "@trace_state"
	KeySeverity   = "@severity_text"
	KeyItself     = "@key"
	// KeyOthers is for those who collect hits: it stands for the keys past their bound.
	KeyOthers = "@other_keys"
)

// IsField is true of a Hit.Key that stands for a field of the record.
func IsField(key string) bool {
	return key == KeyName || key == KeyStatus || key == KeyBody || key == KeyTraceState || key == KeySeverity
}

// Hit is one value that is free text.
type Hit struct {
	// Key has * for the indexes of a flattened list.
	Where, Key string
	Kinds      Kinds
	Bytes      int
	Allowed    bool
}

// Scanner looks at every part of a record, GenAI or not.
type Scanner struct {
	Allowed Allowlist
	Found   func(Hit)
}

// Resource scans a resource.
func (s *Scanner) Resource(resource pcommon.Resource) {
	s.attributes(WhereResource, resource.Attributes())
}

// Scope scans a scope.
func (s *Scanner) Scope(scope pcommon.InstrumentationScope) {
	s.name(WhereScope, scope.Name())
	s.attributes(WhereScope, scope.Attributes())
}

// Span scans a span, with its events and links.
func (s *Scanner) Span(span ptrace.Span) {
	s.name(WhereSpan, span.Name())
	s.text(WhereSpan, KeyStatus, span.Status().Message())
	s.text(WhereSpan, KeyTraceState, span.TraceState().AsRaw())
	s.attributes(WhereSpan, span.Attributes())
	for _, event := range span.Events().All() {
		s.name(WhereEvent, event.Name())
		s.attributes(WhereEvent, event.Attributes())
	}
	for _, link := range span.Links().All() {
		s.text(WhereLink, KeyTraceState, link.TraceState().AsRaw())
		s.attributes(WhereLink, link.Attributes())
	}
}

// Log scans a log record.
func (s *Scanner) Log(record plog.LogRecord) {
	s.name(WhereLog, record.EventName())
	s.text(WhereLog, KeySeverity, record.SeverityText())
	s.value(WhereLog, KeyBody, record.Body())
	s.attributes(WhereLog, record.Attributes())
}

func (s *Scanner) attributes(where string, attributes pcommon.Map) {
	for key, value := range attributes.All() {
		// A key that is itself free text must not reach the report.
		if found := judgePlain(key, proseWords); found != 0 {
			s.record(where, KeyItself, found|judgeValue(value, place{}), len(key)+sizeOf(value))
			continue
		}
		if key == semconv.OriginalName && value.Type() == pcommon.ValueTypeStr {
			s.record(where, key, judgePlain(value.Str(), proseWordsInName), len(value.Str()))
			continue
		}
		s.value(where, key, value)
	}
}

func (s *Scanner) name(where, name string) {
	s.record(where, KeyName, judgePlain(name, proseWordsInName), len(name))
}

func (s *Scanner) text(where, key, text string) {
	s.record(where, key, judgeString(text, place{}), len(text))
}

func (s *Scanner) value(where, key string, value pcommon.Value) {
	if found := judgeValue(value, place{}); found != 0 {
		s.record(where, key, found, sizeOf(value))
	}
}

func (s *Scanner) record(where, key string, found Kinds, size int) {
	if found != 0 {
		general := WithoutIndexes(key)
		s.Found(Hit{where, general, found, size, s.Allowed.Allows(where, key) || s.Allowed.Allows(where, general)})
	}
}

// WithoutIndexes gives the members of a flattened list one key.
func WithoutIndexes(key string) string {
	parts := strings.Split(key, ".")
	for i, part := range parts {
		if part != "" && strings.Trim(part, "0123456789") == "" {
			parts[i] = "*"
		}
	}
	return strings.Join(parts, ".")
}

// sizeOf measures a map or a list as JSON.
func sizeOf(value pcommon.Value) int {
	if value.Type() == pcommon.ValueTypeBytes {
		return value.Bytes().Len()
	}
	return len(value.AsString())
}
