package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// conventions is every version of the GenAI conventions since v1.26, with the
// near misses that many libraries share. It applies to every GenAI record.
var conventions = Dialect{
	Name:    "semconv",
	Title:   "OpenTelemetry GenAI conventions, v1.26 and later",
	Tried:   OwnRecording,
	Markers: []string{semconv.Namespace + "*", semconv.Dialect},
	// An agent's span may have only ambient keys.
	NamePrefixes: []string{semconv.OpInvokeAgent + " ", semconv.OpInvokeWorkflow + " "},
	Ambient: []string{
		semconv.ConversationID, semconv.AgentID, semconv.AgentName, semconv.AgentVersion,
		semconv.MainAgentID, semconv.MainAgentName, semconv.LegacyWorkflowName,
		"gen_ai.task.id", "gen_ai.session.id", "gen_ai.user.id",
	},
	Namespaces: []string{semconv.Namespace + "*", semconv.AgenticNamespace + "*"},
	Operations: slices.Concat(
		synonyms(semconv.OpChat, "chat.completions", "chat.streaming_completions", "chat_completion", "chat_completions",
			"responses", "generate", "call_llm", "llm_call", "llm_request", "llm"),
		synonyms(semconv.OpTextCompletion, "completion", "text_completions", "text.completions", "text.streaming_completions"),
		synonyms(semconv.OpEmbeddings, "embedding", "embed"),
		synonyms(semconv.OpImageGeneration, "image"),
		synonyms(semconv.OpRetrieval, "retrieve", "vector_db_retrieve"),
		[]Operation{
			{When: is(semconv.OperationName, "agent_step"), Step: semconv.StepTurn},
			{When: is(semconv.OperationName, "*handoff"), Step: semconv.StepHandoff},
			{When: is(semconv.OperationName, "guardrail*"), Step: semconv.StepGuardrail},
		}),
	Mappings: slices.Concat(retiredNames, []Mapping{
		{From: semconv.SessionID, To: semconv.ConversationID},
		{From: "gen_ai.session.id", To: semconv.ConversationID},
		{From: "gen_ai.response.finish_reason", To: semconv.ResponseFinishReasons},
		{From: "gen_ai.response.finish_reasons.0", To: semconv.ResponseFinishReasons},
		{From: "gen_ai.client.operation.time_to_first_chunk", To: semconv.ResponseTimeToFirstChunk},
		{From: "gen_ai.request.n", To: semconv.RequestChoiceCount},
		{From: "gen_ai.request.reasoning_effort", To: semconv.RequestReasoningLevel},
		{From: "gen_ai.request.service_tier", To: semconv.OpenAIRequestServiceTier},
		{From: "gen_ai.response.service_tier", To: semconv.OpenAIResponseServiceTier},
		{From: "gen_ai.request.speed", To: semconv.RequestSpeed},
		{From: "gen_ai.usage.input_tokens.cache_write_1h", To: semconv.UsageHourWrite},
		{From: "gen_ai.handoff.to_agent", To: semconv.TransferTargetName},
		{From: "gen_ai.usage.total_tokens", To: TotalTokens},
		{From: "gen_ai.response.prompt_tokens", To: semconv.UsageInput},
		{From: "gen_ai.response.completion_tokens", To: semconv.UsageOutput},
	},
		oneOf(semconv.UserID, "enduser.id", "gen_ai.user.id", "gen_ai.user", "gen_ai.request.user"),
		oneOf(semconv.RequestStream, "gen_ai.is_streaming", "gen_ai.request.is_stream", "gen_ai.response.is_streaming"),
		oneOf(semconv.UsageCacheRead, "gen_ai.usage.cache_read_input_tokens", "gen_ai.usage.cache_read_tokens",
			"gen_ai.usage.cached_tokens", "gen_ai.usage.input_tokens.cached", "gen_ai.usage.prompt_tokens_details.cached_tokens"),
		oneOf(semconv.UsageCacheWrite, "gen_ai.usage.cache_creation_input_tokens", "gen_ai.usage.cache_write_input_tokens",
			"gen_ai.usage.cache_write_tokens", "gen_ai.usage.cache_creation_tokens", "gen_ai.usage.input_tokens.cache_write"),
		oneOf(semconv.UsageCost, "gen_ai.usage.total_cost"),
		oneOf(semconv.StatedCost, "gen_ai.cost.total_cost"),
		oneOf(semconv.UsageReasoning, "gen_ai.usage.reasoning_tokens", "gen_ai.usage.output_tokens.reasoning",
			"gen_ai.usage.completion_tokens_details.reasoning_tokens"),
	),
	Content:  slices.Concat(standardContent, coreContent),
	Metadata: slices.Concat(standardMetadata, coreMetadata),
	Caller:   []string{semconv.ExceptionType, "gen_ai.task.id", "gen_ai.handoff.from_agent"},
	Events: []Event{
		{Name: semconv.EventSystemMessage, Role: message.RoleSystem},
		{Name: semconv.EventUserMessage, Role: message.RoleUser},
		{Name: semconv.EventAssistantMessage, Role: message.RoleAssistant},
		{Name: semconv.EventToolMessage, Role: message.RoleTool},
		{Name: semconv.EventChoice, Role: message.RoleAssistant, Choice: true},
		{Name: semconv.EventPrompt, OfSpan: true},
		{Name: semconv.EventCompletion, OfSpan: true},
		{Name: semconv.EventInferenceDetails, OfSpan: true},
		{Name: semconv.Namespace + "*.message", Role: message.RoleUser},
		{Name: semconv.Namespace + "*.exception", Opaque: true, Class: policy.Errors},
		{Name: semconv.Namespace + "*", Opaque: true},
	},
	// OpenTelemetry's instrumentation of botocore, and OpenLLMetry's of Bedrock, pass on Bedrock's input count.
	Quirk: func(s Span) {
		if scope, _ := s.Scope(); strings.HasPrefix(scope, "opentelemetry.instrumentation.botocore") || scope == "opentelemetry.instrumentation.bedrock" {
			s.InputExcludesCache(standardInput...)
		}
	},
}

// synonyms maps operation names that the conventions do not have.
func synonyms(operation string, names ...string) []Operation {
	rows := make([]Operation, len(names))
	for i, name := range names {
		rows[i] = Operation{When: is(semconv.OperationName, name), Operation: operation}
	}
	return rows
}

var retiredNames = []Mapping{
	{From: semconv.LegacySystem, To: semconv.ProviderName, Retired: true},
	{From: semconv.LegacyUsagePrompt, To: semconv.UsageInput, Retired: true},
	{From: semconv.LegacyUsageCompletion, To: semconv.UsageOutput, Retired: true},
	{From: semconv.LegacyUsageCacheCreation, To: semconv.UsageCacheWrite, Retired: true},
	{From: semconv.LegacyWorkflowName, To: semconv.AgentName, Retired: true},
	{From: semconv.LegacyOpenAISeed, To: semconv.RequestSeed, Retired: true},
	{
		From: semconv.LegacyOpenAIResponseFormat, To: semconv.OutputType, Retired: true,
		Values: map[string]string{"json_object": "json", "json_schema": "json"},
	},
	{From: semconv.LegacyOpenAIRequestServiceTier, To: semconv.OpenAIRequestServiceTier, Retired: true},
	{From: semconv.LegacyOpenAIResponseServiceTier, To: semconv.OpenAIResponseServiceTier, Retired: true},
	{From: semconv.LegacyOpenAISystemFingerprint, To: semconv.OpenAISystemFingerprint, Retired: true},
	{From: semconv.LegacyAzureNamespace, To: semconv.AzureResourceProvider, Retired: true},
	{From: semconv.LegacyTokenType, To: nowhere, Retired: true},
	{From: semconv.LegacyRPCStatusCode, To: semconv.RPCStatusCode, Retired: true},
	{From: semconv.RequestTopK, To: semconv.RetrievalTopK, On: semconv.OpRetrieval, Retired: true},
}

var standardContent = slices.Concat([]Content{
	{Key: semconv.InputMessages, Class: policy.Mixed, To: semconv.InputMessages},
	{Key: semconv.OutputMessages, Class: policy.Mixed, To: semconv.OutputMessages},
	{Key: semconv.SystemInstructions, Class: policy.System, To: semconv.SystemInstructions},
	{Key: semconv.ToolDefinitions, Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
	{Key: semconv.ToolDescription, Class: policy.ToolDefinitions, To: semconv.ToolDescription},
	{Key: semconv.ToolCallArguments, Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	{Key: semconv.ToolCallResult, Class: policy.ToolResults, To: semconv.ToolCallResult},
	{Key: semconv.PromptVariables, Class: policy.Input, To: semconv.PromptVariables},
	{Key: semconv.RetrievalQueryText, Class: policy.Documents, To: semconv.RetrievalQueryText},
	{Key: semconv.RetrievalDocuments, Class: policy.Documents, To: semconv.RetrievalDocuments},
	{Key: semconv.MemoryRecords, Class: policy.Documents, To: semconv.MemoryRecords},
	{Key: semconv.Input, Class: policy.Input},
	{Key: semconv.Output, Class: policy.Output},

	{Key: semconv.LegacyPromptVariablePrefix + "*", Class: policy.Input, To: semconv.PromptVariables},
	{Key: semconv.LegacyPrompt + ".*", Class: policy.Mixed, To: semconv.InputMessages},
	{Key: semconv.LegacyCompletion + ".*", Class: policy.Mixed, To: semconv.OutputMessages},
	{Key: semconv.LegacyPrompt, Class: policy.Input, To: semconv.Input},
	{Key: semconv.LegacyCompletion, Class: policy.Output, To: semconv.Output},
	{Key: "gen_ai.input", Class: policy.Input, To: semconv.Input},
	{Key: "gen_ai.output", Class: policy.Output, To: semconv.Output},
	{Key: "gen_ai.tool.args", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	{Key: "gen_ai.tool.input", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	{Key: "gen_ai.tool.parameters", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	{Key: "gen_ai.tool.output", Class: policy.ToolResults, To: semconv.ToolCallResult},
	{Key: "gen_ai.tool.result", Class: policy.ToolResults, To: semconv.ToolCallResult},
},
	classed(policy.Mixed, semconv.RequestExtras, semconv.ResponseExtras, semconv.InputMessagesRef, semconv.OutputMessagesRef,
		semconv.InputMessages+".*", semconv.OutputMessages+".*"),
	classed(policy.System, semconv.AgentDescription, semconv.MainAgentDescription, semconv.SystemInstructionsRef),
	classed(policy.ToolDefinitions, semconv.SkillDescription, semconv.SkillSourceURI, semconv.ToolDefinitionsRef),
	classed(policy.Documents, semconv.MemoryQueryText),
	classed(policy.Output, semconv.EvaluationExplanation),
	anywhere(classed(policy.ToolArguments, semconv.MCPResourceURI)),
	anywhere(classed(policy.Documents, "db.query.retrieved_documents")),
)

// standardMetadata is what the conventions have besides Targets.
var standardMetadata = []string{
	semconv.MainAgentID, semconv.MainAgentName, semconv.MemoryRecordID, semconv.MemoryStoreID, semconv.RealtimeSessionID,
	semconv.SkillResourceName, semconv.TransferMode, semconv.RequestStreamCursor, semconv.TokenModality,
	semconv.A2AMessageID, semconv.A2AMessageReferenceTasks, semconv.A2AProtocolVersion, semconv.A2ATaskID,
	semconv.A2ATaskState, semconv.A2ATenant, semconv.BedrockGuardrailID, semconv.BedrockKnowledgeBaseID,
	semconv.MCPProtocolVersion, semconv.MCPSessionID, semconv.OpenAIAPIType, semconv.DroppedMessages, semconv.RemovedClasses,
	semconv.Unrecognised, semconv.UncountedUsage,
}
