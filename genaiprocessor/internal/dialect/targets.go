package dialect

import (
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Type is the type of a target attribute.
type Type uint8

// The types. A count is an int that cannot be negative.
const (
	TypeString Type = iota
	TypeStrings
	TypeInt
	TypeCount
	TypeDouble
	TypeBool
)

// Targets that steer the sums of tokens and are never written.
const (
	// TotalTokens is the source's own total, which shows what its parts leave out.
	TotalTokens = "total_tokens"
	// UncachedTokens is the input that was neither read from nor written to cache.
	UncachedTokens = "uncached_tokens"
)

// nowhere is the target of a retired name that has no successor.
const nowhere = "nowhere"

// Target is an attribute that mappings can fill.
type Target struct {
	Key  string
	Type Type
	// Internal targets are never written.
	Internal bool
}

// Targets lists them all.
var Targets = func() (all []Target) {
	add := func(t Type, keys ...string) {
		for _, key := range keys {
			all = append(all, Target{Key: key, Type: t, Internal: key == TotalTokens || key == UncachedTokens || key == nowhere})
		}
	}
	add(TypeString,
		semconv.OperationName, semconv.ProviderName, semconv.RequestModel, semconv.ResponseModel, semconv.ResponseID,
		semconv.ResponseStatus, semconv.OutputType, semconv.RequestReasoningLevel, semconv.RequestPreviousResponse,
		semconv.AgentName, semconv.AgentID, semconv.AgentVersion, semconv.ConversationID, semconv.UserID,
		semconv.ToolName, semconv.ToolCallID, semconv.ToolType, semconv.ToolFingerprint, semconv.DataSourceID,
		semconv.PromptName, semconv.PromptVersion, semconv.SkillName, semconv.TransferTargetName,
		semconv.EvaluationName, semconv.EvaluationScoreLabel, semconv.ErrorType, semconv.ServerAddress,
		semconv.A2AMethodName, semconv.MCPMethodName, semconv.RPCStatusCode, semconv.AzureResourceProvider,
		semconv.OpenAIRequestServiceTier, semconv.OpenAIResponseServiceTier, semconv.OpenAISystemFingerprint, semconv.RequestSpeed,
		semconv.Dialect, semconv.StepKind, semconv.OriginalName, semconv.OriginalEventName,
		semconv.CorrelationID, semconv.InvocationID, semconv.RequestID, semconv.RecordKind, semconv.TurnID,
		semconv.RunOutcome, semconv.GuardrailDecision, semconv.GuardrailName, semconv.GuardrailStage, semconv.EgressDecision, nowhere)
	add(TypeCount,
		semconv.UsageInput, semconv.UsageOutput, semconv.UsageCacheRead, semconv.UsageCacheWrite, semconv.UsageReasoning,
		semconv.UsageTextInput, semconv.UsageTextOutput, semconv.UsageTextCacheRead,
		semconv.UsageImageInput, semconv.UsageImageOutput, semconv.UsageImageCacheRead,
		semconv.UsageAudioInput, semconv.UsageAudioOutput, semconv.UsageAudioCacheRead, semconv.UsageHourWrite, TotalTokens, UncachedTokens,
		semconv.RequestChoiceCount, semconv.RetrievalTopK, semconv.EmbeddingsDimensions, semconv.MemoryRecordCount,
		semconv.RunTurns, semconv.Attempt)
	add(TypeInt, semconv.RequestMaxTokens, semconv.RequestTopK, semconv.RequestSeed)
	add(TypeDouble,
		semconv.RequestTemperature, semconv.RequestTopP, semconv.RequestFrequencyPenalty, semconv.RequestPresencePenalty,
		semconv.ResponseTimeToFirstChunk, semconv.EvaluationScoreValue, semconv.ContextUtilization, semconv.UsageCost,
		semconv.StatedCost, semconv.RecordDuration)
	add(TypeBool, semconv.RequestStream, semconv.ConversationCompacted, semconv.OwnUsage, semconv.CumulativeUsage, semconv.Subagent, semconv.FallbackUsed,
		semconv.FromLog, semconv.Housekeeping)
	add(TypeStrings,
		semconv.ResponseFinishReasons, semconv.RequestStopSequences, semconv.RequestEncodingFormats,
		semconv.RequestedToolNames, semconv.RequestedToolIDs)
	return all
}()

// ContentTargets lists the attributes that content can move to.
var ContentTargets = []string{
	semconv.InputMessages, semconv.OutputMessages, semconv.SystemInstructions, semconv.ToolDefinitions,
	semconv.ToolDescription, semconv.ToolCallArguments, semconv.ToolCallResult, semconv.PromptVariables,
	semconv.RetrievalQueryText, semconv.RetrievalDocuments, semconv.MemoryRecords, semconv.Input, semconv.Output,
}
