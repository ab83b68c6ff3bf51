package event

// The attributes that Langfuse's OpenTelemetry SDKs write. The gen_ai
// processor's langfuse dialect says which of them are content.
const (
	KeyType          = "langfuse.observation.type"
	KeyLevel         = "langfuse.observation.level"
	KeyInput         = "langfuse.observation.input"
	KeyOutput        = "langfuse.observation.output"
	KeyMetadata      = "langfuse.observation.metadata"
	KeyModel         = "langfuse.observation.model.name"
	KeyEnvironment   = "langfuse.environment"
	KeyTraceName     = "langfuse.trace.name"
	KeyTraceOutput   = "langfuse.trace.output"
	KeyTraceMetadata = "langfuse.trace.metadata"

	keyStatusMessage   = "langfuse.observation.status_message"
	keyParameters      = "langfuse.observation.model.parameters"
	keyUsage           = "langfuse.observation.usage_details"
	keyCost            = "langfuse.observation.cost_details"
	keyCompletionStart = "langfuse.observation.completion_start_time"
	keyPromptName      = "langfuse.observation.prompt.name"
	keyPromptVersion   = "langfuse.observation.prompt.version"
	keyRelease         = "langfuse.release"
	keyVersion         = "langfuse.version"
	keyTags            = "langfuse.trace.tags"
	keyPublic          = "langfuse.trace.public"
)

// What a score has besides the conventions' evaluation result. The langfuse exporter reads these.
const (
	KeyScoreMetadata = "langfuse.score.metadata"

	keyScoreID     = "langfuse.score.id"
	keyScoreType   = "langfuse.score.data_type"
	keyScoreConfig = "langfuse.score.config_id"
	keyScoreText   = "langfuse.score.text"
)

// LevelError is the KeyLevel of an observation that failed.
const LevelError = "ERROR"
