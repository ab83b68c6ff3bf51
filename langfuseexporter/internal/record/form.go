// Package record is what the exporter queues: finished observations and scores,
// stored as OTLP spans that have nothing but langfuse.* attributes. A sender
// needs no other state, whatever its protocol.
//
// Persistent queues outlive releases. Add attributes freely, but give a change
// of meaning a new version, and keep reading the old one.
// docs/langfuse-queue.md describes the form.
package record

import "go.opentelemetry.io/collector/pdata/ptrace"

// A record's scope says what kind of record it is, and in which version. The
// application's scope must not reach Langfuse, which has rules for some names.
const (
	observationScope = "otelcol-genai/langfuse/observation"
	scoreScope       = "otelcol-genai/langfuse/score"
	formVersion      = "1"
)

// AppendObservations starts a list of observation records under a resource.
func AppendObservations(resource ptrace.ResourceSpans) ptrace.SpanSlice {
	return appendList(resource, observationScope)
}

// AppendScores starts a list of score records under a resource.
func AppendScores(resource ptrace.ResourceSpans) ptrace.SpanSlice {
	return appendList(resource, scoreScope)
}

// HoldsScores tells a list of scores from a list of observations. Scores must
// not go to Langfuse's OTLP route, which would take them for spans.
func HoldsScores(list ptrace.ScopeSpans) bool { return list.Scope().Name() == scoreScope }

func appendList(resource ptrace.ResourceSpans, scope string) ptrace.SpanSlice {
	list := resource.ScopeSpans().AppendEmpty()
	list.Scope().SetName(scope)
	list.Scope().SetVersion(formVersion)
	return list.Spans()
}

// RemoveUnknown removes and counts the records that this release cannot read:
// those of a later one, or raw spans that another exporter left in the storage.
func RemoveUnknown(records ptrace.Traces) (removed int) {
	records.ResourceSpans().RemoveIf(func(resource ptrace.ResourceSpans) bool {
		resource.ScopeSpans().RemoveIf(func(list ptrace.ScopeSpans) bool {
			if (list.Scope().Name() == observationScope || HoldsScores(list)) && list.Scope().Version() == formVersion {
				return false
			}
			removed += list.Spans().Len()
			return true
		})
		return resource.ScopeSpans().Len() == 0
	})
	return removed
}
