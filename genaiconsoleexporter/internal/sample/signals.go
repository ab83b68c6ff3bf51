package sample

import (
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// Traces gives a copy of the spans that are taken.
func (s *Sampler) Traces(request ptrace.Traces) (ptrace.Traces, Taken) {
	verdicts, taken := s.choose(signalTraces, request.SpanCount(), func(c *choice, forGenAI bool) {
		index := 0
		for _, resource := range request.ResourceSpans().All() {
			for _, scope := range resource.ScopeSpans().All() {
				c.enter(resource.Resource(), scope.Scope())
				for _, span := range scope.Spans().All() {
					c.offer(index, record{trace: span.TraceID(), attributes: span.Attributes()}, forGenAI, func() (encoded, values int) {
						return new(ptrace.ProtoMarshaler).SpanSize(span), valuesInSpan(span)
					})
					index++
				}
			}
		}
	})
	copied := ptrace.NewTraces()
	for _, resource := range request.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			var into ptrace.ScopeSpans
			for i, v := range verdicts[:scope.Spans().Len()] {
				if !v.isTaken {
					continue
				}
				if into == (ptrace.ScopeSpans{}) {
					own := copied.ResourceSpans().AppendEmpty()
					into = own.ScopeSpans().AppendEmpty()
					resource.Resource().CopyTo(own.Resource())
					scope.Scope().CopyTo(into.Scope())
				}
				scope.Spans().At(i).CopyTo(into.Spans().AppendEmpty())
			}
			verdicts = verdicts[scope.Spans().Len():]
		}
	}
	return copied, taken
}

func valuesInSpan(span ptrace.Span) int {
	const perPart = 2
	count := valuesIn(span.Attributes())
	for _, event := range span.Events().All() {
		count += perPart + valuesIn(event.Attributes())
	}
	for _, link := range span.Links().All() {
		count += perPart + valuesIn(link.Attributes())
	}
	return count
}

// Logs gives a copy of the records that are taken.
func (s *Sampler) Logs(request plog.Logs) (plog.Logs, Taken) {
	verdicts, taken := s.choose(signalLogs, request.LogRecordCount(), func(c *choice, forGenAI bool) {
		index := 0
		for _, resource := range request.ResourceLogs().All() {
			for _, scope := range resource.ScopeLogs().All() {
				c.enter(resource.Resource(), scope.Scope())
				for _, log := range scope.LogRecords().All() {
					c.offer(index, record{log.TraceID(), log.Attributes(), summary.IsRunFinding(log)}, forGenAI, func() (encoded, values int) {
						return new(plog.ProtoMarshaler).LogRecordSize(log), valuesIn(log.Attributes()) + valuesOf(log.Body())
					})
					index++
				}
			}
		}
	})
	copied := plog.NewLogs()
	for _, resource := range request.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			var into plog.ScopeLogs
			for i, v := range verdicts[:scope.LogRecords().Len()] {
				if !v.isTaken {
					continue
				}
				if into == (plog.ScopeLogs{}) {
					own := copied.ResourceLogs().AppendEmpty()
					into = own.ScopeLogs().AppendEmpty()
					resource.Resource().CopyTo(own.Resource())
					scope.Scope().CopyTo(into.Scope())
				}
				scope.LogRecords().At(i).CopyTo(into.LogRecords().AppendEmpty())
			}
			verdicts = verdicts[scope.LogRecords().Len():]
		}
	}
	return copied, taken
}
