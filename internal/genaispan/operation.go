package genaispan

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

var (
	// callStems are in the operation names that libraries give to model calls.
	callStems = []string{"chat", "completion", "generat", "embed", "inference", "llm", "model"}
	// rollUpWords are in the names of work that holds model calls.
	rollUpWords = words.NewSet(`agent agents subagent workflow chain graph crew team swarm pipeline flow orchestrate orchestration orchestrator
		run step turn task node loop cycle iteration session conversation interaction framework tool tools total summary`)
)

// NamesCall reports whether a span with an unknown operation says that it calls a model.
func NamesCall(span ptrace.Span, operation string) bool {
	operation = strings.ToLower(operation)
	return span.Kind() == ptrace.SpanKindClient || slices.ContainsFunc(callStems, func(stem string) bool { return strings.Contains(operation, stem) })
}

// NamesRollUp reports whether a span with an unknown operation says that it holds
// model calls, so that its usage repeats theirs.
func NamesRollUp(span ptrace.Span, operation string) bool {
	for word := range words.Backward(operation) {
		if rollUpWords.Lookup(word) {
			return !NamesCall(span, operation)
		}
	}
	return false
}
