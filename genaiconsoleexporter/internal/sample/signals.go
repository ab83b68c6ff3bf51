package sample

import (
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// Traces gives a copy of the spans that are taken.
func (s *Sampler) Traces(request ptrace.Traces) (ptrace.Traces, Taken) {
	weights, taken := s.choose(request.SpanCount(), func(c *choice, forGenAI bool) {
		index := 0
		for _, resource := range request.ResourceSpans().All() {
			for _, scope := range resource.ScopeSpans().All() {
				c.enter(resource.Resource(), scope.Scope())
				for _, span := range scope.Spans().All() {
					c.offer(index, record{trace: span.TraceID(), attributes: span.Attributes()}, forGenAI, func() (encoded, parts int) {
						return new(ptrace.ProtoMarshaler).SpanSize(span), span.Attributes().Len() + partsOfEvent*(span.Events().Len()+span.Links().Len())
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
			for i, weight := range weights[:scope.Spans().Len()] {
				if weight <= 0 {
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
			weights = weights[scope.Spans().Len():]
		}
	}
	return copied, taken
}

// Logs gives a copy of the records that are taken.
func (s *Sampler) Logs(request plog.Logs) (plog.Logs, Taken) {
	weights, taken := s.choose(request.LogRecordCount(), func(c *choice, forGenAI bool) {
		index := 0
		for _, resource := range request.ResourceLogs().All() {
			for _, scope := range resource.ScopeLogs().All() {
				c.enter(resource.Resource(), scope.Scope())
				for _, log := range scope.LogRecords().All() {
					c.offer(index, record{log.TraceID(), log.Attributes(), summary.IsRunFinding(log)}, forGenAI, func() (encoded, parts int) {
						return new(plog.ProtoMarshaler).LogRecordSize(log), log.Attributes().Len()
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
			for i, weight := range weights[:scope.LogRecords().Len()] {
				if weight <= 0 {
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
			weights = weights[scope.LogRecords().Len():]
		}
	}
	return copied, taken
}
