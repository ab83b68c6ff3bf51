package migrate

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// normalize gives the one spelling of a value, or "" when it says nothing.
func normalize(id lookup.TargetID, text string) string {
	if text == "" {
		return ""
	}
	switch id {
	case idProvider:
		return provider(text)
	case idResponseID:
		return responseID(text)
	case idAgentName:
		return agentName(text)
	case idRequestModel, idResponseModel, idServerAddress, idToolCallID, idConversation, idDataSource:
		if containsFold(dialect.Placeholders, text) {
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

func containsFold(list []string, text string) bool {
	return slices.ContainsFunc(list, func(item string) bool { return len(item) == len(text) && strings.EqualFold(item, text) })
}

func provider(text string) string {
	name := strings.ToLower(text)
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && slices.Contains(dialect.APISuffixes, name[dot:]) {
		name = name[:dot]
	}
	if standard, ok := dialect.ProviderSpellings[name]; ok {
		return standard
	}
	return semconv.CurrentProvider(name)
}

var (
	madeUpResponseIDs = glob.NewList(dialect.MadeUpResponseIDs...)
	agentSpanNames    = glob.NewList(dialect.AgentSpanNames...)
)

// responseID keeps only what can be the provider's id. Calls are told apart by
// it: an invented one would count a call twice, and a placeholder would count
// many calls as one.
func responseID(text string) string {
	if madeUpResponseIDs.Match(text) || containsFold(dialect.PlaceholderResponseIDs, text) {
		return ""
	}
	return text
}

// agentName keeps only a name that someone chose. Frameworks call an unnamed
// agent by its random id, which would start a metric series each time.
func agentName(text string) string {
	if containsFold(dialect.Placeholders, text) || ident.IsUUID(text) {
		return ""
	}
	for _, pattern := range agentSpanNames {
		if name, ok := pattern.Capture(text); ok {
			return name
		}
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
