package genaispan

import (
	"github.com/cespare/xxhash/v2"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Marks is a set of things that a span reports besides its operation and usage.
type Marks uint8

// The members of Marks.
const (
	MarkRetry Marks = 1 << iota
	MarkFallback
	MarkFirstChunk
	MarkUtilization
	// MarkDecisions is a guardrail or egress decision on the span or its events.
	MarkDecisions
	// MarkMCP is one side of an MCP request.
	MarkMCP
	// MarkArguments is a tool call whose arguments can be compared with another's.
	MarkArguments

	// MarksOfCall are about a call, so that its duplicate spans repeat them. The
	// others are about one span.
	MarksOfCall = MarkRetry | MarkFallback | MarkFirstChunk | MarkUtilization | MarkArguments
)

// Has reports whether the set holds mark.
func (m Marks) Has(mark Marks) bool { return m&mark != 0 }

func (m *Marks) addIf(mark Marks, reported bool) {
	if reported {
		*m |= mark
	}
}

func (r *Reader) completeMarks(span ptrace.Span) {
	r.Marks.addIf(MarkRetry, r.StepKind == semconv.StepRetry)
	r.Marks.addIf(MarkFirstChunk, r.FirstChunk > 0)
	r.Marks.addIf(MarkMCP, r.MCPMethod != "")
	r.Marks.addIf(MarkDecisions, hasDecisionEvent(span))
	r.completeArguments()
	if r.StepKind == semconv.StepWrapper {
		r.Marks &^= MarksOfCall // repeats of the call below
	}
}

// completeArguments reads the arguments themselves only where no gen_ai has judged them.
func (r *Reader) completeArguments() {
	if r.Role != RoleTool {
		return
	}
	text := r.fingerprint
	if text == "" && !r.migrated && r.arguments != (pcommon.Value{}) {
		text = r.arguments.AsString()
	}
	if text != "" {
		r.Arguments = xxhash.Sum64String(text)
		r.Marks |= MarkArguments
	}
}

func isDecision(key string) bool {
	return key == semconv.GuardrailDecision || key == semconv.EgressDecision
}

func hasDecisionEvent(span ptrace.Span) bool {
	events := span.Events()
	for i := range events.Len() {
		for key := range events.At(i).Attributes().All() {
			if isDecision(key) {
				return true
			}
		}
	}
	return false
}
