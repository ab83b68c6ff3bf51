package migrate

import (
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// readFailedExecution fails a span whose events say that the tool that ran in
// it failed. Below the tool's own span, that makes it the tool's execution.
func (m *Migrator) readFailedExecution(span ptrace.Span) {
	if span.Events().Len() == 0 {
		return
	}
	isTool := m.Operation() == semconv.OpExecuteTool
	if !isTool && m.text(idStep) != semconv.StepGeneric {
		return
	}
	for d := range m.rec.Lookup.Each(m.rec.Dialects) {
		if d.FailedToolEvent != nil && hasEvent(span, d.FailedToolEvent) {
			m.failed = true
			if !isTool {
				m.SetStep(semconv.StepToolExecution)
			}
		}
	}
}

// hasEvent reports whether one event has all the values.
func hasEvent(span ptrace.Span, values []dialect.Condition) bool {
	for _, event := range span.Events().All() {
		met := 0
		for _, want := range values {
			if value, ok := event.Attributes().Get(want.Key); ok && value.AsString() == want.Is {
				met++
			}
		}
		if met == len(values) {
			return true
		}
	}
	return false
}
