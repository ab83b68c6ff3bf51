package genaispan

import (
	"iter"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Spans yields every span of a request, GenAI or not, in order.
func Spans(traces ptrace.Traces) iter.Seq[ptrace.Span] {
	return func(yield func(ptrace.Span) bool) {
		for placed := range PlacedSpans(traces) {
			if !yield(placed.Span) {
				return
			}
		}
	}
}

// RemoveSpans removes the spans for which remove is true, in order, and the scopes and resources that are left empty.
func RemoveSpans(traces ptrace.Traces, remove func(ptrace.Span) bool) {
	traces.ResourceSpans().RemoveIf(func(resource ptrace.ResourceSpans) bool {
		resource.ScopeSpans().RemoveIf(func(scope ptrace.ScopeSpans) bool {
			scope.Spans().RemoveIf(remove)
			return scope.Spans().Len() == 0
		})
		return resource.ScopeSpans().Len() == 0
	})
}

// Placed is a span with its place in the request.
type Placed struct {
	Resource ptrace.ResourceSpans
	Scope    ptrace.ScopeSpans
	Span     ptrace.Span
}

// PlacedSpans is Spans with each one's place.
func PlacedSpans(traces ptrace.Traces) iter.Seq[Placed] {
	return func(yield func(Placed) bool) {
		for _, resource := range traces.ResourceSpans().All() {
			for _, scope := range resource.ScopeSpans().All() {
				for _, span := range scope.Spans().All() {
					if !yield(Placed{resource, scope, span}) {
						return
					}
				}
			}
		}
	}
}
