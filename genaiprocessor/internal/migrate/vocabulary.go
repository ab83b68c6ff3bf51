package migrate

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// normalize gives the one spelling of a value, or "" when it says nothing.
func normalize(id dialect.TargetID, text string) string {
	if text == "" {
		return ""
	}
	switch id {
	case idProvider:
		return dialect.Provider(text)
	case idResponseID:
		return dialect.ResponseID(text)
	case idAgentName:
		return dialect.AgentName(text)
	case idRequestModel, idResponseModel, idServerAddress, idToolCallID, idConversation, idDataSource:
		if dialect.IsPlaceholder(text) {
			return ""
		}
	case idFinishReasons:
		return message.FinishReason(text)
	case idOutcome:
		return outcome(text)
	case idGuardrailDecision, idEgressDecision:
		return decision(text)
	}
	return text
}

func outcome(text string) string {
	switch strings.ToLower(text) {
	case semconv.OutcomeCompleted, "complete", "success", "succeeded", "ok", "done":
		return semconv.OutcomeCompleted
	case semconv.OutcomeFailed, "failure", "error", "rejected":
		return semconv.OutcomeFailed
	case semconv.OutcomeCancelled, "canceled", "aborted", "interrupted":
		return semconv.OutcomeCancelled
	}
	return semconv.OutcomeIncomplete
}

func decision(text string) string {
	switch strings.ToLower(text) {
	case semconv.DecisionAllow, "allowed", "pass", "passed", "accept", "success":
		return semconv.DecisionAllow
	case semconv.DecisionBlock, "blocked", "deny", "denied", "reject", "rejected", "guardrail_intervened":
		return semconv.DecisionBlock
	case semconv.DecisionRedact, "redacted", "mask", "masked":
		return semconv.DecisionRedact
	case semconv.DecisionWarn, "warned", "warning":
		return semconv.DecisionWarn
	}
	return semconv.DecisionOther
}
