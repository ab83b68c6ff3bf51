// Package inherit copies the session, the user and the agent's name to a GenAI
// span from its ancestors.
package inherit

import (
	"maps"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Rules say what is inherited.
type Rules struct {
	// Keys are inherited besides the session, the user and the agent's name.
	Keys []string
	// Aliases maps other names of the session and the user to the conventions'.
	// Ordinary spans are not migrated, so they may use those.
	Aliases map[string]string
	// MayCopy reports whether a span's value is metadata whatever its policy.
	MayCopy func(from ptrace.Span, key string, value pcommon.Value) bool
}

// AllKeys lists each key under which an ancestor may have what is inherited.
func (r *Rules) AllKeys() []string {
	return slices.AppendSeq(append([]string{semconv.ConversationID, semconv.UserID, semconv.AgentName}, r.Keys...), maps.Keys(r.Aliases))
}

// IsGenAI is true of a span that the processor has migrated. Only those inherit.
func IsGenAI(span ptrace.Span) bool {
	_, migrated := span.Attributes().Get(semconv.Dialect)
	return migrated
}

// WithinRequest fills the GenAI spans of a request from the ancestors that are in it.
func (r *Rules) WithinRequest(traces ptrace.Traces, genAI []ptrace.Span) {
	trees := map[pcommon.TraceID]*Tree{}
	for _, span := range genAI {
		if id := span.TraceID(); !id.IsEmpty() && !span.ParentSpanID().IsEmpty() && trees[id] == nil {
			trees[id] = new(Tree)
		}
	}
	if len(trees) == 0 {
		return
	}
	isParent := make(map[pcommon.SpanID]bool, len(genAI))
	for span := range genaispan.Spans(traces) {
		isParent[span.ParentSpanID()] = true
	}
	for span := range genaispan.Spans(traces) {
		if !isParent[span.SpanID()] && !span.ParentSpanID().IsEmpty() {
			continue // Most spans are leaves, which have no one to hand down to.
		}
		if tree := trees[span.TraceID()]; tree != nil {
			tree.Add(span, r.Read(span))
		}
	}
	for _, span := range genAI {
		if tree := trees[span.TraceID()]; tree != nil {
			r.Fill(span, tree.From(span.ParentSpanID()))
		}
	}
}
