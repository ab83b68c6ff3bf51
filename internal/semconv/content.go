package semconv

import (
	"slices"
	"strings"
)

var contentKeys = slices.Concat(ErrorText, Invocation, []string{
	InputMessages + "*", OutputMessages + "*", SystemInstructions + "*", ToolDefinitions + "*",
	ToolDescription, ToolCallArguments, ToolCallResult, PromptVariables, RetrievalQueryText, RetrievalDocuments,
	MemoryQueryText, MemoryRecords, AgentDescription, MainAgentDescription, SkillDescription, SkillSourceURI,
	EvaluationExplanation, MCPResourceURI, Input, Output, RequestExtras, ResponseExtras,
	LegacyPrompt, LegacyCompletion, LegacyCompletion + ".*", LegacyPromptVariablePrefix + "*", LegacyEventContent,
})

// HoldsContent reports whether the conventions put content under a key, which
// must then never be a metric label.
func HoldsContent(key string) bool {
	if rest, ok := strings.CutPrefix(key, LegacyPrompt+"."); ok && rest != "" && rest[0] >= '0' && rest[0] <= '9' {
		return true
	}
	return slices.ContainsFunc(contentKeys, func(pattern string) bool {
		prefix, open := strings.CutSuffix(pattern, "*")
		return key == pattern || open && strings.HasPrefix(key, prefix)
	})
}
