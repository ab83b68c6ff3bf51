package mapping

import (
	"cmp"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// observationType prefers the application's choice, unless that would make a
// call out of a span that is known to be none, or hide one that is billed.
func (m *mapper) observationType(entry *ledger.Entry) record.Type {
	derived := derivedType(entry)
	chosen := record.Type(strings.ToLower(m.source.peek(fieldType)))
	if !chosen.Valid() {
		mayBeChain := derived == record.TypeSpan && entry.Facts.Role == genaispan.RoleStep || entry.Facts.Operation == semconv.OpInvokeWorkflow
		if mayBeChain && strings.EqualFold(strings.Trim(m.source.peek(fieldOwnKind), `"`), string(record.TypeChain)) {
			return record.TypeChain
		}
		return derived
	}
	m.source.take(fieldType)
	switch {
	case entry.Facts.Role == genaispan.RoleNone:
		return chosen
	case derived.IsModelCall(), chosen.IsModelCall(), chosen == record.TypeSpan, isRepeatedTool(entry):
		return derived
	}
	return chosen
}

func derivedType(entry *ledger.Entry) record.Type {
	facts := &entry.Facts
	switch {
	case entry.IsBilled() && facts.Kind == semconv.KindEmbeddings:
		return record.TypeEmbedding
	case entry.IsBilled() && facts.Role == genaispan.RoleModel:
		return record.TypeGeneration
	case facts.Role == genaispan.RoleTool && !isRepeatedTool(entry):
		return record.TypeTool
	case facts.Role == genaispan.RoleAgent, facts.Operation == semconv.OpCreateAgent:
		return record.TypeAgent
	case facts.Kind == semconv.KindRetrieval:
		return record.TypeRetriever
	case facts.StepKind == semconv.StepGuardrail:
		return record.TypeGuardrail
	case facts.StepKind == semconv.StepEvaluation:
		return record.TypeEvaluator
	}
	return record.TypeSpan
}

func isRepeatedTool(entry *ledger.Entry) bool {
	return entry.Facts.Role == genaispan.RoleTool && !entry.Primary
}

var levelOf = map[string]record.Level{
	"DEBUG": record.LevelDebug, "TRACE": record.LevelDebug,
	"DEFAULT": record.LevelDefault, "INFO": record.LevelDefault,
	"WARNING": record.LevelWarning, "WARN": record.LevelWarning,
	"ERROR": record.LevelError, "FATAL": record.LevelError,
}

// outcome falls back on the error's type, since the gate removes its message.
func (m *mapper) outcome(status ptrace.Status, facts *genaispan.Facts) (level record.Level, message string) {
	level, chosen := levelOf[strings.ToUpper(m.source.peek(fieldLevel))]
	switch {
	case chosen:
		m.source.take(fieldLevel)
	case facts.Failed, status.Code() == ptrace.StatusCodeError:
		level = record.LevelError
	}
	return level, cmp.Or(m.source.text(fieldStatusMessage), validtext.Repair(status.Message()), facts.ErrorType)
}
