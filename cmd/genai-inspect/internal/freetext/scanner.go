package freetext

import (
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// The values of Finding.Where.
const (
	whereResource = "resource"
	whereScope    = "scope"
	whereSpan     = "span"
	whereEvent    = "event"
	whereLink     = "link"
	whereLog      = "log"
)

var wheres = []string{whereResource, whereScope, whereSpan, whereEvent, whereLink, whereLog}

// The values of Finding.Key for what is not an attribute's value.
const (
	keyName       = "@name"
	keyStatus     = "@status_message"
	keyBody       = "@body"
	keyTraceState = "@trace_state"
	keySeverity   = "@severity_text"
	keyItself     = "@key"
	keyOthers     = "@other_keys"
)

// Scanner collects free text by key. It is safe for concurrent use.
type Scanner struct {
	allowed Allowlist
	mutex   sync.Mutex
	tallies map[location]tally
}

// NewScanner gives a Scanner that marks findings on the list as allowed.
func NewScanner(allowed Allowlist) *Scanner {
	return &Scanner{allowed: allowed, tallies: map[location]tally{}}
}

// Traces scans every span, GenAI or not.
func (s *Scanner) Traces(traces ptrace.Traces) {
	for _, resource := range traces.ResourceSpans().All() {
		s.attributes(whereResource, resource.Resource().Attributes())
		for _, scope := range resource.ScopeSpans().All() {
			s.scope(scope.Scope())
			for _, span := range scope.Spans().All() {
				s.span(span)
			}
		}
	}
}

// Logs scans every log record, GenAI or not.
func (s *Scanner) Logs(logs plog.Logs) {
	for _, resource := range logs.ResourceLogs().All() {
		s.attributes(whereResource, resource.Resource().Attributes())
		for _, scope := range resource.ScopeLogs().All() {
			s.scope(scope.Scope())
			for _, record := range scope.LogRecords().All() {
				s.name(whereLog, record.EventName())
				s.text(whereLog, keySeverity, record.SeverityText())
				s.value(whereLog, keyBody, record.Body())
				s.attributes(whereLog, record.Attributes())
			}
		}
	}
}

func (s *Scanner) scope(scope pcommon.InstrumentationScope) {
	s.name(whereScope, scope.Name())
	s.attributes(whereScope, scope.Attributes())
}

func (s *Scanner) span(span ptrace.Span) {
	s.name(whereSpan, span.Name())
	s.text(whereSpan, keyStatus, span.Status().Message())
	s.text(whereSpan, keyTraceState, span.TraceState().AsRaw())
	s.attributes(whereSpan, span.Attributes())
	for _, event := range span.Events().All() {
		s.name(whereEvent, event.Name())
		s.attributes(whereEvent, event.Attributes())
	}
	for _, link := range span.Links().All() {
		s.text(whereLink, keyTraceState, link.TraceState().AsRaw())
		s.attributes(whereLink, link.Attributes())
	}
}

func (s *Scanner) attributes(where string, attributes pcommon.Map) {
	for key, value := range attributes.All() {
		// A key that is itself free text must not reach the report.
		if found := judgePlain(key, proseWords); found != 0 {
			s.record(where, keyItself, found|judgeValue(value, place{}), len(key)+sizeOf(value))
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
	s.record(where, keyName, judgePlain(name, proseWordsInName), len(name))
}

func (s *Scanner) text(where, key, text string) {
	s.record(where, key, judgeString(text, place{}), len(text))
}

func (s *Scanner) value(where, key string, value pcommon.Value) {
	if found := judgeValue(value, place{}); found != 0 {
		s.record(where, key, found, sizeOf(value))
	}
}

// sizeOf measures a map or a list as JSON.
func sizeOf(value pcommon.Value) int {
	if value.Type() == pcommon.ValueTypeBytes {
		return value.Bytes().Len()
	}
	return len(value.AsString())
}
