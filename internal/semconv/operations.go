package semconv

import "strings"

// Values of OperationName.
const (
	OpChat              = "chat"
	OpGenerateContent   = "generate_content"
	OpTextCompletion    = "text_completion"
	OpRealtimeInference = "realtime_inference"
	OpEmbeddings        = "embeddings"
	OpRetrieval         = "retrieval"
	OpFetchResponse     = "fetch_response"
	OpUserSpeech        = "user_speech"
	OpCreateAgent       = "create_agent"
	OpInvokeAgent       = "invoke_agent"
	OpInvokeWorkflow    = "invoke_workflow"
	OpExecuteTool       = "execute_tool"
	OpPlan              = "plan"

	// Model calls that the conventions have no value for.
	OpRerank          = "rerank"
	OpImageGeneration = "image_generation"
	OpSpeech          = "speech"
	OpTranscription   = "transcription"
	OpTranslation     = "translation"
)

// Values of ErrorType.
const (
	ErrorTypeOther = "_OTHER"
	ErrorTypeTool  = "tool_error"
)

// MCPMethodCallTool is the value of MCPMethodName that counts as a tool call.
const MCPMethodCallTool = "tools/call"

// Values of ResponseFinishReasons.
const (
	FinishStop       = "stop"
	FinishLength     = "length"
	FinishFilter     = "content_filter"
	FinishToolCall   = "tool_call"
	FinishError      = "error"
	FinishCompaction = "compaction"
)

// OperationKind groups the operations that are named and counted alike.
type OperationKind uint8

// The kinds of operation. Unknown names, and none, are KindUnknown.
const (
	KindUnknown OperationKind = iota
	KindInference
	KindEmbeddings
	// KindOtherModel is a model call that is neither of the two above.
	KindOtherModel
	KindTool
	// KindAgent is a run: an agent, a workflow or any other invoke_*.
	KindAgent
	KindRetrieval
	// KindAuxiliary is the rest of the conventions: memory, plan and so on.
	KindAuxiliary
)

// KindOf classifies a value of OperationName.
func KindOf(operation string) OperationKind {
	switch operation {
	case OpChat, OpGenerateContent, OpTextCompletion, OpRealtimeInference:
		return KindInference
	case OpEmbeddings:
		return KindEmbeddings
	case OpRerank, OpImageGeneration, OpSpeech, OpTranscription, OpTranslation:
		return KindOtherModel
	case OpExecuteTool:
		return KindTool
	case OpRetrieval:
		return KindRetrieval
	case OpCreateAgent, OpFetchResponse, OpPlan, OpUserSpeech:
		return KindAuxiliary
	}
	switch {
	case strings.HasSuffix(operation, "_memory"), strings.HasSuffix(operation, "_memory_store"):
		return KindAuxiliary
	case strings.HasPrefix(operation, "invoke_"):
		return KindAgent
	}
	return KindUnknown
}

// IsModelCall reports whether the operation is one request to a model.
func (k OperationKind) IsModelCall() bool {
	return k == KindInference || k == KindEmbeddings || k == KindOtherModel
}
