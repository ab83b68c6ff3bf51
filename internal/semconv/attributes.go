// Package semconv is the only place that spells a convention's name: those of
// semantic-conventions-genai 0.1.0, the retired ones that backends still read,
// and ours under "agentic.".
package semconv

// Namespace starts every key of the GenAI conventions proper.
const Namespace = "gen_ai."

// Metadata attributes of the target.
const (
	OperationName = "gen_ai.operation.name"
	ProviderName  = "gen_ai.provider.name"
	OutputType    = "gen_ai.output.type"

	AgentID               = "gen_ai.agent.id"
	AgentName             = "gen_ai.agent.name"
	AgentVersion          = "gen_ai.agent.version"
	MainAgentID           = "gen_ai.main_agent.id"
	MainAgentName         = "gen_ai.main_agent.name"
	ConversationID        = "gen_ai.conversation.id"
	ConversationCompacted = "gen_ai.conversation.compacted"
	DataSourceID          = "gen_ai.data_source.id"
	EmbeddingsDimensions  = "gen_ai.embeddings.dimension.count"
	EvaluationName        = "gen_ai.evaluation.name"
	EvaluationScoreLabel  = "gen_ai.evaluation.score.label"
	EvaluationScoreValue  = "gen_ai.evaluation.score.value"
	MemoryRecordCount     = "gen_ai.memory.record.count"
	MemoryRecordID        = "gen_ai.memory.record.id"
	MemoryStoreID         = "gen_ai.memory.store.id"
	PromptName            = "gen_ai.prompt.name"
	PromptVersion         = "gen_ai.prompt.version"
	RealtimeSessionID     = "gen_ai.realtime_session.id"
	RetrievalTopK         = "gen_ai.retrieval.top_k"
	SkillName             = "gen_ai.skill.name"
	SkillResourceName     = "gen_ai.skill.resource.name"
	TokenModality         = "gen_ai.token.modality"
	ToolCallID            = "gen_ai.tool.call.id"
	ToolName              = "gen_ai.tool.name"
	ToolType              = "gen_ai.tool.type"
	TransferMode          = "gen_ai.transfer.mode"
	TransferTargetName    = "gen_ai.transfer.target.name"

	RequestChoiceCount      = "gen_ai.request.choice.count"
	RequestEncodingFormats  = "gen_ai.request.encoding_formats"
	RequestFrequencyPenalty = "gen_ai.request.frequency_penalty"
	RequestMaxTokens        = "gen_ai.request.max_tokens"
	RequestModel            = "gen_ai.request.model"
	RequestPresencePenalty  = "gen_ai.request.presence_penalty"
	RequestPreviousResponse = "gen_ai.request.previous_response.id"
	RequestReasoningLevel   = "gen_ai.request.reasoning.level"
	RequestSeed             = "gen_ai.request.seed"
	RequestStopSequences    = "gen_ai.request.stop_sequences"
	RequestStream           = "gen_ai.request.stream"
	RequestStreamCursor     = "gen_ai.request.stream_cursor"
	RequestTemperature      = "gen_ai.request.temperature"
	RequestTopK             = "gen_ai.request.top_k"
	RequestTopP             = "gen_ai.request.top_p"

	ResponseFinishReasons    = "gen_ai.response.finish_reasons"
	ResponseID               = "gen_ai.response.id"
	ResponseModel            = "gen_ai.response.model"
	ResponseStatus           = "gen_ai.response.status"
	ResponseTimeToFirstChunk = "gen_ai.response.time_to_first_chunk"

	UsageInput          = "gen_ai.usage.input_tokens"
	UsageOutput         = "gen_ai.usage.output_tokens"
	UsageCacheRead      = "gen_ai.usage.cache_read.input_tokens"
	UsageCacheWrite     = "gen_ai.usage.cache_write.input_tokens"
	UsageReasoning      = "gen_ai.usage.reasoning.output_tokens"
	UsageTextInput      = "gen_ai.usage.text.input_tokens"
	UsageTextOutput     = "gen_ai.usage.text.output_tokens"
	UsageTextCacheRead  = "gen_ai.usage.text.cache_read.input_tokens"
	UsageImageInput     = "gen_ai.usage.image.input_tokens"
	UsageImageOutput    = "gen_ai.usage.image.output_tokens"
	UsageImageCacheRead = "gen_ai.usage.image.cache_read.input_tokens"
	UsageAudioInput     = "gen_ai.usage.audio.input_tokens"
	UsageAudioOutput    = "gen_ai.usage.audio.output_tokens"
	UsageAudioCacheRead = "gen_ai.usage.audio.cache_read.input_tokens"

	A2AMessageID              = "a2a.message.id"
	A2AMessageReferenceTasks  = "a2a.message.reference_task_ids"
	A2AMethodName             = "a2a.method.name"
	A2AProtocolVersion        = "a2a.protocol.version"
	A2ATaskID                 = "a2a.task.id"
	A2ATaskState              = "a2a.task.state"
	A2ATenant                 = "a2a.tenant"
	BedrockGuardrailID        = "aws.bedrock.guardrail.id"
	BedrockKnowledgeBaseID    = "aws.bedrock.knowledge_base.id"
	AzureResourceProvider     = "azure.resource_provider.namespace"
	MCPMethodName             = "mcp.method.name"
	MCPProtocolVersion        = "mcp.protocol.version"
	MCPSessionID              = "mcp.session.id"
	OpenAIAPIType             = "openai.api.type"
	OpenAIRequestServiceTier  = "openai.request.service_tier"
	OpenAIResponseServiceTier = "openai.response.service_tier"
	OpenAISystemFingerprint   = "openai.response.system_fingerprint"
)

// Attributes of the target that hold content, free text or a way to reach them.
const (
	InputMessages         = "gen_ai.input.messages"
	OutputMessages        = "gen_ai.output.messages"
	SystemInstructions    = "gen_ai.system_instructions"
	ToolDefinitions       = "gen_ai.tool.definitions"
	ToolDescription       = "gen_ai.tool.description"
	ToolCallArguments     = "gen_ai.tool.call.arguments"
	ToolCallResult        = "gen_ai.tool.call.result"
	PromptVariables       = "gen_ai.prompt.variables"
	RetrievalQueryText    = "gen_ai.retrieval.query.text"
	RetrievalDocuments    = "gen_ai.retrieval.documents"
	MemoryQueryText       = "gen_ai.memory.query.text"
	MemoryRecords         = "gen_ai.memory.records"
	AgentDescription      = "gen_ai.agent.description"
	MainAgentDescription  = "gen_ai.main_agent.description"
	SkillDescription      = "gen_ai.skill.description"
	SkillSourceURI        = "gen_ai.skill.source.uri"
	EvaluationExplanation = "gen_ai.evaluation.explanation"
	MCPResourceURI        = "mcp.resource.uri"

	InputMessagesRef      = "gen_ai.input.messages_ref"
	OutputMessagesRef     = "gen_ai.output.messages_ref"
	SystemInstructionsRef = "gen_ai.system_instructions_ref"
	ToolDefinitionsRef    = "gen_ai.tool.definitions_ref"
)

// Attributes retired between v1.26 and the target.
const (
	LegacySystem                    = "gen_ai.system"
	LegacyPrompt                    = "gen_ai.prompt"
	LegacyCompletion                = "gen_ai.completion"
	LegacyPromptVariablePrefix      = "gen_ai.prompt.variable."
	LegacyEventContent              = "gen_ai.event.content"
	LegacyTokenType                 = "gen_ai.token.type"
	LegacyWorkflowName              = "gen_ai.workflow.name"
	LegacyUsagePrompt               = "gen_ai.usage.prompt_tokens"
	LegacyUsageCompletion           = "gen_ai.usage.completion_tokens"
	LegacyUsageCacheCreation        = "gen_ai.usage.cache_creation.input_tokens"
	LegacyOpenAISeed                = "gen_ai.openai.request.seed"
	LegacyOpenAIResponseFormat      = "gen_ai.openai.request.response_format"
	LegacyOpenAIRequestServiceTier  = "gen_ai.openai.request.service_tier"
	LegacyOpenAIResponseServiceTier = "gen_ai.openai.response.service_tier"
	LegacyOpenAISystemFingerprint   = "gen_ai.openai.response.system_fingerprint"
	LegacyAzureNamespace            = "az.namespace"
	LegacyRPCStatusCode             = "rpc.response.status_code"
)

// Attributes of the core conventions.
const (
	ErrorType              = "error.type"
	ErrorMessage           = "error.message"
	EventName              = "event.name"
	ExceptionEscaped       = "exception.escaped"
	ExceptionType          = "exception.type"
	ExceptionMessage       = "exception.message"
	ExceptionStacktrace    = "exception.stacktrace"
	HTTPResponseStatusCode = "http.response.status_code"
	LegacyHTTPStatusCode   = "http.status_code"
	RPCStatusCode          = "rpc.status_code"
	ServerAddress          = "server.address"
	ServerPort             = "server.port"
	ServiceName            = "service.name"
	ServiceNamespace       = "service.namespace"
	ServiceInstanceID      = "service.instance.id"
	ServiceVersion         = "service.version"
	SessionID              = "session.id"
	UserID                 = "user.id"
	UserEmail              = "user.email"
)

// ProcessIdentity lists the resource attributes that tell one process from another.
var ProcessIdentity = []string{
	ServiceName, ServiceNamespace, ServiceInstanceID, "process.pid", "host.name", "container.id", "k8s.pod.name", "k8s.pod.uid",
}

// UnknownService is the ServiceName of a resource that has none.
const UnknownService = "unknown_service"

// Events, sent as span events or as log records.
const (
	EventInferenceDetails = "gen_ai.client.inference.operation.details"
	EventEvaluationResult = "gen_ai.evaluation.result"
	EventException        = "exception"

	EventSystemMessage    = "gen_ai.system.message"
	EventUserMessage      = "gen_ai.user.message"
	EventAssistantMessage = "gen_ai.assistant.message"
	EventToolMessage      = "gen_ai.tool.message"
	EventChoice           = "gen_ai.choice"
	EventPrompt           = "gen_ai.content.prompt"
	EventCompletion       = "gen_ai.content.completion"
)
